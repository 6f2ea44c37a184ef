#include "engine/render/song_fit.h"
#include "tests/plugin/sounds.h"
#include "tests/support/paths.h"

#include <dlfcn.h>
#include <gmock/gmock.h>

namespace timbrel::test {
namespace {

using plugin::kRefusedStateUri;
using plugin::kStateUri;

render::Audio rendered(const render::Setup& setup, Song song, int rateHz = 48000)
{
    render::fitSong(song, setup);
    render::Audio audio =
        render::renderToMemory({.setup = setup, .song = song, .rateHz = rateHz, .tailSeconds = 0});
    EXPECT_GT(Signal(audio.left, rateHz).peak(), 0.003);
    return audio;
}

TEST(Hosted, GivesTheSamplesOfRenderAtAnyRateAndBlockSizeAndNeverAllocates)
{
    const Library& factory = files::factoryLibrary();
    for (const render::Setup& setup : {ownSound(), render::Setup{factorySound("Flute")},
                                       render::Setup{soundOf(factory, factory.patchSets[0], 7)}})
        for (const int rateHz : {44100, 96000}) {
            Host host(rateHz);
            host.restoreSound(setup);
            const render::Audio played = host.play(phrase(), {1, 37, 0, 4096, 128});
            const render::Audio expected = rendered(setup, phrase(), rateHz);
            EXPECT_TRUE(played.left == expected.left && played.right == expected.right)
                << setup.sound.instruments[0].patch.name;
            EXPECT_EQ(host.heapCallsInRun, 0);
        }
}

TEST(Hosted, ANoteStartsOnItsFrameAfterTheLatencyThatIsReported)
{
    for (const EngineKind engine : {EngineKind::Studio, EngineKind::Module}) {
        Host host;
        host.restoreSound({factorySound("Saw"), engine});
        const std::vector<float> left =
            host.play({{{1000 / 48000.0, MidiMessage::noteOn(0, 81, 127)}}, 0.1}).left;
        const auto onset =
            std::ranges::find_if(left, [](float sample) { return std::abs(sample) > 1e-5F; }) - left.begin();
        // The module takes up a note at its next tick, which comes every millisecond, and then builds its
        // table.
        EXPECT_NEAR(static_cast<float>(onset), 1000 + host.control("latency"),
                    engine == EngineKind::Studio ? 2 : 100);
    }
}

TEST(Hosted, FollowsTheHostsTempo)
{
    Song slow = phrase();
    slow.events[0].message.value = 150;
    Host host;
    host.restoreSound(ownSound());
    const render::Audio played = host.play(slow);
    EXPECT_TRUE(played.left == rendered(ownSound(), slow).left);
    EXPECT_FALSE(played.left == rendered(ownSound(), phrase()).left);
}

TEST(Hosted, AProjectComesBackWithItsSoundAndItsControls)
{
    render::Setup setup = ownSound();
    setup.stage = {.volumeDb = -3, .tuningHz = 432, .mpeZone = MpeZone::Lower};
    setup.tuning.keyHz[60] = 250;
    Host first;
    first.restoreSound(setup);
    first.control("filter_resonance") = 0.5;
    first.play({{}, 0.01});
    const std::string project = first.saveProject();
    EXPECT_THAT(project, testing::Not(testing::HasSubstr("factoryItems")))
        << "it must not depend on the factory library";

    Host second;
    second.openProject(project);
    setup.sound.instruments[0].patch.filter.resonance = 0.5;
    EXPECT_EQ(projectIn(second).setup.sound, setup.sound);
    EXPECT_TRUE(second.play(phrase()).left == rendered(setup, phrase()).left);
}

TEST(Hosted, TheFrozenStateOfVersion1OpensWhole)
{
    Host host;
    ASSERT_TRUE(host.restore({{kStateUri, textOf(sourcePath("tests/plugin/samples/state-1.json"))}}));
    const plugin::Project project = projectIn(host);
    EXPECT_EQ(project.setup.sound.performance, 1);
    EXPECT_EQ(project.setup.sound.instruments.at(0).patch.filter.cutoffHz, 700);
    EXPECT_EQ(project.setup.stage.reverbMix, 0.25);
    EXPECT_EQ(project.setup.tuning.keyHz[69], 432);
    EXPECT_EQ(project.learned.at("macro1"), 21);
    EXPECT_EQ(project.ports.at("macro1"), 0.5);
    EXPECT_NEAR(Signal(host.play(render::oneNote(69, 100, 0.3, 0.3)).left, 48000).strongestHz(), 216, 0.5);
}

TEST(Hosted, DamagedOrNewerStateIsRefusedAndKept)
{
    const std::string good = Host().save().at(kStateUri);
    const auto with = [&](const std::string& from, const std::string& to) {
        return std::string(good).replace(good.find(from), from.size(), to);
    };
    for (const std::string& bad :
         {good.substr(0, good.size() / 2), std::string(), std::string("[1]"), std::string(100'000, '['),
          with("\"version\":1", "\"version\":2"), with("\"version\": 2", "\"version\": 99"),
          with("\"engine\"", "\"stage\":{\"tuningHz\":-1},\"engine\"")}) {
        Host host;
        EXPECT_FALSE(host.restore({{kStateUri, bad}}));
        host.control("volume") = -6;
        EXPECT_GT(Signal(host.play(phrase()).left, 48000).peak(), 0.001);
        EXPECT_EQ(host.save(), (Host::State{{kStateUri, bad}}));
        host.restoreSound(ownSound());
        EXPECT_EQ(host.save().at(kRefusedStateUri), bad);
    }
}

TEST(Hosted, AutomationMovesTheSoundWithOrWithoutAWorker)
{
    for (const bool hasWorker : {true, false}) {
        Host host(48000, hasWorker);
        host.restoreSound(ownSound());
        host.control("filter_cutoff") = 5000;
        host.control("macro1") = 1;
        host.control("delay_mix") = 0.75;
        host.control("chorus_mix") = 1; // The patch has none.
        host.play({{}, 0.01});
        render::Setup wanted = ownSound();
        Patch& patch = wanted.sound.instruments[0].patch;
        patch.filter.cutoffHz = 5000;
        patch.macros[0].value = 1;
        patch.effects[0].values[DelayParam::Mix] = 0.75;
        EXPECT_EQ(projectIn(host).setup.sound, wanted.sound);
        EXPECT_EQ(host.heapCallsInRun, 0);
        const double loud = Signal(host.play(render::oneNote(60, 100, 0.1, 0.1)).left, 48000).peak();
        host.control("volume") = -60;
        host.play({{}, 0.01});
        host.save(); // Without a worker, this waits for the move.
        EXPECT_LT(Signal(host.play(render::oneNote(60, 100, 0.3, 0.3)).left, 48000).between(0.2, 0.3).peak(),
                  loud / 1000);
    }
}

TEST(Hosted, EveryFactoryPatchIsAPreset)
{
    Host host;
    const auto presets = host.presetsByLabel();
    const Library& factory = files::factoryLibrary();
    ASSERT_EQ(presets.size(), factory.patches.size());
    for (std::size_t i = 0; i < factory.patches.size(); i += 11) {
        host.choosePreset(presets.at(factory.patches[i].name));
        host.play({{}, 0.001});
        EXPECT_TRUE(projectIn(host).setup.sound == soundOf(factory, factory.patches[i]))
            << factory.patches[i].name;
    }
}

TEST(Hosted, EightInstancesKeepTheirOwnSounds)
{
    const Library& factory = files::factoryLibrary();
    std::array<Host, 8> hosts;
    const auto setupOf = [&](std::size_t i) {
        return render::Setup{soundOf(factory, factory.patches[10 * i]), EngineKind::Studio};
    };
    for (std::size_t i = 0; i < hosts.size(); ++i)
        hosts[i].restoreSound(setupOf(i));
    for (std::size_t i = 0; i < hosts.size(); ++i)
        EXPECT_TRUE(hosts[i].play(phrase()).left == rendered(setupOf(i), phrase()).left) << i;
}

TEST(Hosted, TheLibrariesThatAHostLoadsBringNoQtAndNoDevice)
{
    for (const char* name : {TIMBREL_BUNDLE "/timbrel.so", TIMBREL_BUNDLE "/timbrel_ui.so"}) {
        const std::unique_ptr<void, int (*)(void*)> library(dlopen(name, RTLD_NOW | RTLD_LOCAL), dlclose);
        ASSERT_TRUE(library) << dlerror();
        // A handle finds what the library and all that it needs have.
        EXPECT_NE(dlsym(library.get(), "malloc"), nullptr);
        for (const char* symbol :
             {"qVersion", "snd_pcm_open", "jack_client_open", "pa_simple_new", "XOpenDisplay"})
            EXPECT_EQ(dlsym(library.get(), symbol), nullptr) << name << ' ' << symbol;
    }
}

} // namespace
} // namespace timbrel::test
