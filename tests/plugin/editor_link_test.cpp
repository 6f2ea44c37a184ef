// The editor's end and the plug-in's, over a real socket.

#include "app/plugin/window/remote_synth.h"
#include "engine/studio/sources/partials/starts.h"
#include "tests/plugin/sounds.h"

#include <gmock/gmock.h>
#include <sys/socket.h>

namespace timbrel::test {
namespace {

class EditorLink : public testing::Test {
protected:
    EditorLink()
    {
        host.restoreSound(ownSound());
        open();
    }

    void open()
    {
        std::array<int, 2> sockets{};
        ASSERT_EQ(socketpair(AF_UNIX, SOCK_STREAM, 0, sockets.data()), 0);
        host.editorSocket().attach(sockets[0]);
        editor.emplace(sockets[1]);
        adopt();
    }

    void adopt()
    {
        editor->adopt(true, [&](const plugin::RemoteSynth::Adoption& adoption) {
            shown = adoption;
            editor->setSound(shown.project.setup.sound, shown.project.setup.engine);
        });
    }

    /// All that was sent before it has then arrived.
    instrument::News exchange()
    {
        editor->awaitAnswer();
        editor->poll();
        editor->ask();
        editor->awaitAnswer();
        return editor->poll();
    }

    Host host;
    std::optional<plugin::RemoteSynth> editor;
    plugin::RemoteSynth::Adoption shown;
};

TEST_F(EditorLink, OpeningChangesNothingAndAnEditOutlivesTheEditor)
{
    EXPECT_EQ(shown.project.setup.sound, ownSound().sound);
    exchange();
    host.play({{}, 0.01});
    EXPECT_FALSE(host.wasToldOfChange);

    Sound sound = ownSound().sound;
    sound.instruments[0].patch.unison.voices = 3;
    editor->setSound(sound, EngineKind::Studio);
    editor->send(MidiMessage::noteOn(0, 60, 100));
    editor.reset();
    host.editorSocket().attach(-1);
    EXPECT_EQ(projectIn(host).setup.sound, sound);
    host.play({{}, 0.5});
    EXPECT_TRUE(host.wasToldOfChange);
    open();
    EXPECT_EQ(shown.project.setup.sound, sound);
    EXPECT_EQ(exchange().engine.voiceCount, 0) << "the key that it held is let go";
}

TEST_F(EditorLink, AKnobWritesAutomationWhoseEchoDoesNotPullItBack)
{
    Sound sound = ownSound().sound;
    std::vector<float> written;
    for (const double value : {0.5, 0.75}) {
        sound.instruments[0].patch.macros[0].value = value;
        editor->setSound(sound, EngineKind::Studio);
        exchange();
        const auto moved = host.editorSocket().takeMovedControls();
        EXPECT_EQ(std::ranges::count(moved, std::optional<float>()), moved.size() - 1);
        written.push_back(moved[1].value_or(0));
    }
    EXPECT_EQ(written, (std::vector{0.5F, 0.75F}));
    host.control("macro1") = 0.5;
    host.play({{}, 0.01});
    EXPECT_EQ(projectIn(host).setup.sound, sound);

    host.control("macro1") = 0.125;
    host.play({{}, 0.01});
    EXPECT_THAT(exchange().moves, testing::ElementsAre(testing::Field(&instrument::Move::value, 0.125)));
}

TEST_F(EditorLink, AnEditThatCrossesTheNewsOfAutomationDoesNotUndoIt)
{
    exchange();
    host.control("macro2") = 0.5;
    host.play({{}, 0.01});
    editor->ask();
    Sound sound = ownSound().sound;
    sound.instruments[0].patch.gainDb = -30;
    editor->setSound(sound, EngineKind::Studio);
    exchange();
    sound.instruments[0].patch.macros[1].value = 0.5;
    EXPECT_EQ(projectIn(host).setup.sound, sound);
    EXPECT_EQ(host.editorSocket().takeMovedControls()[2], std::nullopt);
}

TEST_F(EditorLink, AnEditOnItsWayDoesNotSpillIntoAPreset)
{
    exchange();
    host.restoreSound({factorySound("Sine"), EngineKind::Studio});
    Sound stale = ownSound().sound;
    stale.instruments[0].patch.gainDb = -30;
    editor->setSound(stale, EngineKind::Studio);
    adopt();
    EXPECT_EQ(shown.project.setup.sound, factorySound("Sine"));
    EXPECT_EQ(projectIn(host).setup.sound, factorySound("Sine"));
}

TEST_F(EditorLink, MegabytesGetThroughAndStayWhileKnobsTurn)
{
    PartialZone zone{.frames = std::vector<PartialFrame>(64)};
    for (int partial = 1; partial <= 512; ++partial)
        zone.ratios.push_back(static_cast<float>(partial));
    for (std::size_t frame = 0; frame < zone.frames.size(); ++frame)
        zone.frames[frame] = {static_cast<float>(10 * frame),
                              std::vector<float>(512, -30.0F - static_cast<float>(frame % 2))};
    PartialSet set{.name = "Large"};
    for (zone.key = 40; zone.key < 52; ++zone.key)
        set.zones.add(zone);
    Sound sound = soundOf(studio::partials::plainInstrument(set));
    for (const double gainDb : {-10, -11}) {
        sound.instruments[0].patch.gainDb = gainDb;
        editor->setSound(sound, EngineKind::Studio);
        EXPECT_THAT(exchange().notices, testing::IsEmpty());
    }
    EXPECT_TRUE(projectIn(host).setup.sound == sound);
}

} // namespace
} // namespace timbrel::test
