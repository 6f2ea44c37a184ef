// What holds for Sieve, Beeper and Morph alike.

#include "engine/files/library_file.h"
#include "engine/model/library_edits.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/studio/sources/morph/gestures.h"
#include "engine/studio/sources/registry.h"
#include "engine/studio/sources/sieve/sieve_source.h"
#include "tests/sources/matchers.h"
#include "tests/sources/rig.h"
#include "tests/support/heap_watch.h"

#include <hwy/targets.h>

#include <random>

namespace timbrel::test {
namespace {

class EverySource : public testing::TestWithParam<std::string_view> {
protected:
    static const SourceSpec& spec() { return *findSource(studio::sourceCatalog(), GetParam()); }

    /// Every parameter anywhere in its range, often at an end, and the matrix full of deep routes.
    static Patch wildPatch(std::mt19937& random)
    {
        const auto between = [&](double low, double high) {
            return std::uniform_real_distribution(low, high)(random);
        };
        Patch patch = patchOf(GetParam());
        for (const ParamSpec& parameter : spec().parameters)
            setSourceValue(patch, parameter, parameter.constrain(parameter.valueAt(between(-0.2, 1.2))));
        const std::vector<StudioParameter> targets = modTargetsOf(patch, spec());
        for (std::size_t count = random() % (kMaxModRoutes + 1); count > 0; --count)
            patch.modulation.push_back({.source = static_cast<ModSource>(random() % kModSourceCount),
                                        .depth = between(-1, 1),
                                        .target = targets[random() % targets.size()].key});
        patch.voiceMode = static_cast<VoiceMode>(random() % 3);
        patch.bendSemitones = 48;
        return patch;
    }

    /// Notes, controllers and gestures at random, with a few hundred frames after each.
    template <typename Render>
    static void improvise(studio::StudioEngine& engine, unsigned seed, const Render& render)
    {
        std::mt19937 random(seed);
        const auto below = [&](int limit) { return static_cast<int>(random() % limit); };
        for (int step = 0; step < 10; ++step) {
            engine.handle(MidiMessage::noteOn(0, below(128), 1 + below(127)));
            engine.handle(MidiMessage::control(0, below(21), below(128)));
            engine.handle(MidiMessage::bend(0, below(16384)));
            engine.handle(Gesture{static_cast<Gesture::Kind>(below(2)), static_cast<std::uint16_t>(below(20)),
                                  static_cast<float>(below(201) - 100) / 100});
            engine.handle(step == 5 ? studio::sieve::kResetGesture
                                    : touchGesture(studio::morph::Touch::Pad, step % 2));
            render(100 + below(400));
        }
    }
};

TEST_P(EverySource, StaysFiniteAndNeverAllocatesWhateverItsSettings)
{
    std::mt19937 random(6);
    for (const double rateHz : {kLowestRateHz, 48000.0, kHighestRateHz}) {
        std::deque<studio::PreparedSound> sounds;
        studio::StudioEngine engine(rateHz, module::standInRom());
        for (unsigned round = 0; round < 25; ++round) {
            engine.provide(sounds.emplace_back(soundOf(Instrument{wildPatch(random)})).needs);
            std::vector<float> left(5000);
            std::vector<float> right(left.size());
            std::size_t done = 0;
            EngineState state;
            EXPECT_EQ(heapCallsDuring([&] {
                          engine.load(sounds.back());
                          improvise(engine, round, [&](std::size_t frames) {
                              engine.render(StereoBlock{left, right}.part(done, frames));
                              done += frames;
                          });
                          engine.snapshot(state);
                          engine.panic();
                      }),
                      0);
            ASSERT_TRUE(Signal(left, rateHz).isFinite() && Signal(right, rateHz).isFinite())
                << rateHz << ' ' << round;
        }
    }
}

TEST_P(EverySource, DoesNotDependOnTheBlockSize)
{
    std::mt19937 random(7);
    double heard = 0;
    for (unsigned round = 0; round < 4; ++round) {
        const Patch patch = wildPatch(random);
        const auto played = [&](std::size_t blockFrames) {
            Rig rig(patch);
            std::vector<float> all;
            improvise(rig.engine(), round, [&](int frames) {
                std::ranges::copy(rig.take(frames / 48000.0, blockFrames).right.samples(),
                                  std::back_inserter(all));
            });
            return all;
        };
        const std::vector<float> whole = played(512);
        EXPECT_TRUE(whole == played(7)) << round;
        heard += Signal(whole, 48000).rms();
    }
    EXPECT_GT(heard, 0.01);
}

TEST_P(EverySource, IsAboutAsLoudAsAWaveSetAndSilentAfterItsRelease)
{
    Rig rig(patchOf(GetParam()));
    const Signal sine =
        Rig(soundOf({patchOf(kWaveSetSource), uniformWaveSet("Sine", {1})})).press(60).settled();
    EXPECT_NEAR(decibels(rig.press(60).settled().rms() / sine.rms()), 0, 6);
    rig.lift(60).take(0.3);
    EXPECT_TRUE(rig.engine().isSilent());
    EXPECT_EQ(rig.listen(0.05).peak(), 0);
}

TEST_P(EverySource, FollowsTheTuningAndTheAmplitudeEnvelope)
{
    Patch patch = patchOf(GetParam());
    patch.envelopes[EnvelopeId::Amplitude].segments[SectionId::Sustain].target = 0.25;
    Rig rig(patch);
    rig.engine().setStage({.tuningHz = 432.7});
    const Signal note = rig.press(69).listen(0.4);
    EXPECT_NEAR(note.between(0.2, 0.4).strongestHz(), 432.7, 0.15);
    EXPECT_NEAR(note.between(0.2, 0.4).amplitudeAt(432.7) / note.between(0.03, 0.1).amplitudeAt(432.7), 0.25,
                0.005);
}

TEST_P(EverySource, LayersWithAWaveSetInAPerformanceThatOnlyStudioPlays)
{
    Library library{.patches = {patchOf(GetParam())}};
    addInstrument(library, {patchOf(kWaveSetSource), uniformWaveSet("Sine", {1})});
    const Sound sound =
        soundOf(library, Performance{.name = "Both", .parts = {{.patch = "Test 2"}, {.patch = "Test"}}});
    EXPECT_EQ(reasonsForStudio(sound).size(), 1U);
    const Signal both = Rig(sound).press(50).send(MidiMessage::noteOn(1, 69, 127)).settled();
    EXPECT_NEAR(both.amplitudeAt(keyToHz(50)), 0.5, 0.01);
    EXPECT_NEAR(both.amplitudeAt(440), Rig(library.patches[0]).press(69).settled().amplitudeAt(440), 0.01);
}

TEST_P(EverySource, ComesBackFromJsonUnchanged)
{
    std::mt19937 random(8);
    const Library library{.patches = {wildPatch(random)}};
    const files::LoadedLibrary loaded = files::libraryFromJson(files::libraryToJson(library), "test");
    EXPECT_TRUE(loaded.library == library);
    EXPECT_TRUE(loaded.warnings.empty());
}

INSTANTIATE_TEST_SUITE_P(Sources, EverySource, testing::Values("sieve", "beeper", "morph"),
                         [](const auto& info) { return std::string(info.param); });

TEST(VectorSources, SoundTheSameWithEveryInstructionSet)
{
    using Mo = studio::morph::Param;
    using Si = studio::sieve::Param;
    for (const Patch& patch :
         {patchOf("morph", {{Mo::Vibrato, 1}, {Mo::SawPhase, 70}, {Mo::WaveX, 0.3}}),
          patchOf("sieve", {{Si::Partials, 21.5},
                            {Si::Tilt, 0.3},
                            {Si::AmpSource, "amplitudeEnvelope"},
                            {Si::Delay, 0.02},
                            {Si::RootLevel, 0.5}}),
          patchOf("sieve", {{Si::Partials, 128}, {Si::Stretch, 1.3}, {Si::FmAmount, 0.2}})}) {
        std::vector<double> first;
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            const Signal note = Rig(patch).press(70).send(MidiMessage::bend(0, 12000)).listen(0.05);
            const std::vector<double> samples(note.samples().begin(), note.samples().end());
            if (first.empty())
                first = samples;
            EXPECT_GT(note.rms(), 0.01);
            EXPECT_TRUE(allNear(samples, first, 1e-4)) << patch.source << ' ' << hwy::TargetName(target);
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(SourceTables, EndWhereTheirEnumsEnd)
{
    EXPECT_EQ(&specOf(studio::sieve::Param::SyncRatio), &studio::sieve::parameters().back());
    EXPECT_EQ(&specOf(studio::beeper::Param::Glide), &studio::beeper::parameters().back());
    EXPECT_EQ(&specOf(studio::morph::Param::DeadZone), &studio::morph::parameters().back());
}

} // namespace
} // namespace timbrel::test
