#include "app/hardware/last_sent.h"
#include "app/hardware/serial_hardware.h"
#include "engine/link/words/patch_words.h"
#include "tests/hardware/pty_module.h"
#include "tests/module/rig/random_patch.h"

#include <gmock/gmock.h>

namespace timbrel::app {
namespace {

class EditorLink : public testing::Test {
protected:
    EditorLink()
    {
        std::filesystem::remove(lastSentPath());
        hardware.emplace();
        hardware->choose({module.port(), test::PtyModule::kTimeScale});
    }

    /// A key that goes down while the module is loading is dropped, so a player would press it again.
    bool playsNote(MidiMessage note, int onChannel)
    {
        int tries = 0;
        return module.waitUntil([&](test::StandInModule& standIn) {
            if (tries++ % 50 == 0)
                hardware->forward(note);
            return std::ranges::any_of(standIn.engine().tones(), [&](const module::ToneState& tone) {
                return tone.active && tone.note == note.data1 && tone.channel == onChannel;
            });
        });
    }

    bool holds(const Sound& sound)
    {
        const module::PatchWords words = link::wordsOf(sound.instruments[0]);
        return module.waitUntil(
            [&](test::StandInModule& standIn) { return standIn.engine().patchOf(0) == words; });
    }

    Library library = test::smallLibrary();
    test::PtyModule module;
    std::optional<SerialHardware> hardware;
};

TEST_F(EditorLink, TheModuleFollowsEditsAndIsLeftWithNoNoteHeld)
{
    Sound sound = soundOf(library, library.patches[0]);
    hardware->follow(sound);
    hardware->setLive(true);
    ASSERT_TRUE(holds(sound));
    ASSERT_TRUE(playsNote(MidiMessage::noteOn(9, 60, 100), 0));
    sound.instruments[0].patch.splitKey = 40;
    hardware->follow(sound);
    EXPECT_TRUE(holds(sound));
    hardware.reset();
    for (const module::ToneState& tone : module.finish().engine().tones())
        EXPECT_TRUE(!tone.active || tone.section == module::kRelease);
    EXPECT_THAT(module.finish().hazards(), testing::IsEmpty());
}

TEST_F(EditorLink, APerformancePlaysLiveOnceItHasBeenStored)
{
    library.performances[0].keyboardRouting = true;
    library.performances[0].parts[1].lowKey = 60;
    hardware->follow(soundOf(library, library.performances[0]));
    hardware->setLive(true);
    EXPECT_TRUE(test::eventually(
        [&] { return hardware->status().message.find("store a PatchSet") != std::string::npos; }));
    hardware->send(library, ItemKind::PatchSet, 0);
    ASSERT_TRUE(test::eventually([&] { return !hardware->status().isSending; }));
    EXPECT_EQ(hardware->lastSent(), library);
    EXPECT_TRUE(playsNote(MidiMessage::noteOn(0, 72, 100), 1));
    hardware->follow(soundOf(library, library.patchSets[0], 1));
    EXPECT_TRUE(module.waitUntil(
        [](test::StandInModule& standIn) { return standIn.engine().selectedPerformance() == 1; }));
    hardware.reset();
    EXPECT_THAT(module.finish().hazards(), testing::IsEmpty());
}

TEST_F(EditorLink, APulledCableSwitchesTheLinkOffWithAdvice)
{
    module.unplugAfter(1);
    hardware->follow(soundOf(library, library.patches[0]));
    hardware->setLive(true);
    ASSERT_TRUE(test::eventually([&] {
        hardware->forward(MidiMessage::control(0, cc::kModWheel, 1));
        return hardware->status().hasFailed;
    }));
    EXPECT_FALSE(hardware->status().isLive);
    EXPECT_THAT(hardware->status().message, testing::HasSubstr("Plug the module in again"));
}

} // namespace
} // namespace timbrel::app
