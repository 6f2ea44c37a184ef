#include "engine/studio/sources/sieve/amp_buffer.h"
#include "engine/studio/sources/sieve/display.h"
#include "engine/studio/sources/sieve/sieve_source.h"
#include "tests/sources/matchers.h"
#include "tests/sources/sieve_rig.h"

namespace timbrel::test {
namespace {

/// When each of four partials first shows in the newest voice, or -1.
std::vector<double> entryTimes(Rig& rig, double seconds)
{
    constexpr double kStep = 0.002;
    std::vector<double> times(4, -1);
    for (int step = 0; step * kStep < seconds; ++step) {
        rig.take(kStep);
        for (const sieve::Line& line : sieve::linesOf(rig.state().voices[0]))
            if (times[line.number - 1] < 0)
                times[line.number - 1] = step * kStep;
    }
    return times;
}

Patch travelling(const Settings& settings)
{
    Settings all{{Sv::AmpSource, "velocity"}, {Sv::Delay, 0.475}};
    all.insert(all.end(), settings.begin(), settings.end());
    return sievePatch(all);
}

Patch routed(const Settings& settings, Sv target, double depth)
{
    Patch patch = sievePatch(settings);
    patch.modulation = {
        {.source = ModSource::ModWheel, .depth = depth, .target = std::string(specOf(target).key)}};
    return patch;
}

TEST(SievePitch, TheKnobSpansNineOctavesAndItsStepsSpareTheBend)
{
    EXPECT_NEAR(sieveNote({{Sv::Partials, 1}, {Sv::Pitch, 3}}).strongestHz(), 880, 0.01);
    EXPECT_NEAR(sieveNote({{Sv::Partials, 1}, {Sv::Tilt, 1}, {Sv::Pitch, -6}}).strongestHz(), 110, 0.01);
    EXPECT_NEAR(sieveNote({{Sv::Partials, 1}, {Sv::Pitch, 0.6}, {Sv::PitchSteps, "semitone"}}).strongestHz(),
                keyToHz(kA2 + 7), 0.01);
    Rig rig(sievePatch({{Sv::Partials, 1}, {Sv::Pitch, 0.6}, {Sv::PitchSteps, "octave"}}));
    EXPECT_NEAR(rig.send(MidiMessage::bend(0, kBendCentre - 1024)).press(kA2).settled().strongestHz(),
                keyToHz(kA2 + 11.75), 0.01);
}

TEST(SieveFm, TheRootModulatesLinearlyAndStaysPure)
{
    const Settings fm{{Sv::Partials, 1}, {Sv::FmAmount, 0.2}};
    const Signal alone = sieveNote(fm);
    EXPECT_TRUE(allNear(harmonicsOf(alone, 110, 3), {0.725, 0.449, 0.114}, 0.02));

    const Signal withRoot = Rig(sievePatch(fm)).edit({{Sv::RootLevel, 1}}).press(kA2).settled(0.2);
    std::vector<float> difference(alone.samples().size());
    std::ranges::transform(withRoot.samples(), alone.samples(), difference.begin(), std::minus());
    const Signal root(difference, 48000);
    EXPECT_NEAR(root.amplitudeAt(110), 1, 0.005);
    EXPECT_LT(decibels(root.amplitudeAt(220)), -80);
}

TEST(SieveFm, PassesThroughZeroAndStaysInTune)
{
    // With a depth of 7, sin(x + 7 - 7 cos x) has these harmonics.
    const Signal signal = sieveNote({{Sv::Partials, 1}, {Sv::FmAmount, 0.6}});
    for (int n = 1; n <= 8; ++n) {
        const double lower = std::cyl_bessel_j(n - 1, 7.0);
        const double upper = std::cyl_bessel_j(n + 1, 7.0);
        const double expected =
            std::sqrt(lower * lower + upper * upper + (n % 2 == 1 ? 2 : -2) * lower * upper * std::cos(14.0));
        EXPECT_NEAR(signal.amplitudeAt(110.0 * n), expected, 0.01) << n;
    }
}

TEST(SieveFm, AnLfoCanReplaceTheRoot)
{
    Rig rig(
        sievePatch({{Sv::Partials, 1}, {Sv::FmAmount, std::log2(1.1) / 5}, {Sv::FmSource, "vibratoLfo"}}));
    const auto [lowest, highest] = std::ranges::minmax(cyclesOf(rig.press(81).settled(0.4)), {}, &Cycle::hz);
    EXPECT_TRUE(allNear({lowest.hz, highest.hz}, {792, 968}, 1));
}

TEST(SieveSync, RestartsThePartialsAtTheFundamental)
{
    Rig rig(sievePatch({{Sv::Partials, 1}, {Sv::Sync, 1}, {Sv::SyncRatio, 2.5}}));
    const Signal signal = rig.press(kA2).settled();
    // Two and a half turns of a sine have the harmonics 10 / (pi * |6.25 - n^2|) / 2.
    EXPECT_TRUE(allNear(harmonicsOf(signal, 110, 4), {0.303, 0.707, 0.579, 0.163}));
    EXPECT_LT(signal.amplitudeAt(275), 0.001);
}

TEST(SieveModulation, IsSignedAndPassesTheEndsOfTheKnobs)
{
    const auto heard = [](const Patch& patch) {
        return Rig(patch).control(cc::kModWheel, 127).press(kA2).settled();
    };
    EXPECT_NEAR(heard(routed({{Sv::Stretch, 2}}, Sv::Stretch, 0.5)).amplitudeAt(110 * 5), 0.25, 0.005);
    EXPECT_NEAR(heard(routed({}, Sv::Partials, -1 / 7.0)).amplitudeAt(220), 0.5, 0.005);
    EXPECT_NEAR(heard(routed({{Sv::Partials, 1}}, Sv::Partials, -1 / 7.0)).amplitudeAt(110), 0.5, 0.005);
    EXPECT_NEAR(heard(routed({{Sv::Tilt, 1}}, Sv::Tilt, 0.5)).amplitudeAt(110 * 128), 1, 0.005);
    EXPECT_NEAR(heard(routed({{Sv::Sieve, -30}}, Sv::Sieve, -1)).amplitudeAt(110), 1, 0.005);
}

TEST(SieveBuffer, TheAmpSourceTravelsInEitherOrder)
{
    EXPECT_TRUE(allNear(entryTimes(Rig(travelling({})).press(kA2), 1.5), {0, 0.481, 0.961, 1.442}));
    EXPECT_TRUE(allNear(entryTimes(Rig(travelling({{Sv::Order, "highToLow"}})).press(kA2), 1.5),
                        {1.442, 0.961, 0.481, 0}));
    const Signal early = Rig(travelling({})).press(kA2).listen(0.9).between(0.6, 0.9);
    EXPECT_TRUE(allNear(harmonicsOf(early, 110, 4), {0.5, 0.5, 0, 0}));
}

TEST(SieveBuffer, WithNoDelayItIsAPlainAmplifier)
{
    Rig rig(sievePatch({{Sv::AmpSource, "controller"}, {Sv::AmpController, 21}}));
    const double level = 64 / 127.0 / 4;
    EXPECT_TRUE(allNear(harmonicsOf(rig.control(21, 64).press(kA2).settled(), 110, 4),
                        {level, level, level, level}, 0.001));
    EXPECT_NEAR(level, 0.125, 0.005);
}

TEST(SieveBuffer, ReachesBackEightSeconds)
{
    for (const double rateHz : {22050.0, 48000.0, 192000.0}) {
        const double tick = 64 / rateHz;
        sieve::AmpBuffer buffer(tick);
        const long ticks = std::lround(10 / tick);
        for (long i = 1; i <= ticks; ++i)
            buffer.record(static_cast<float>(i) / static_cast<float>(ticks));
        sieve::PerPartial values{};
        buffer.read({{0, 0.001F, 3, 8}}, {.end = 4}, values);
        EXPECT_TRUE(allNear({values[0], values[1], values[2], values[3]}, {1, 0.9999, 0.7, 0.2}, 2e-4));
    }
}

TEST(SieveBuffer, AClockDividesItsPeriodAndHalvesWhatWouldOverflow)
{
    EXPECT_EQ(sieve::stepSeconds({.delay = 0.9, .clockSeconds = 0.5}, 4), 0.5);
    EXPECT_EQ(sieve::stepSeconds({.delay = 0.9, .clockSeconds = 0.5}, 128), 0.0625);
    EXPECT_EQ(sieve::stepSeconds({.delay = 0.05, .clockSeconds = 0.5}, 4), 0.0625);
    EXPECT_EQ(sieve::stepSeconds({.delay = 0, .clockSeconds = 0.5}, 4), 0);
}

TEST(SieveBuffer, FollowsTheTempoSettingUntilMidiClockArrives)
{
    const Patch patch = travelling({{Sv::Clocked, 1}, {Sv::Delay, 0.05}});
    EXPECT_TRUE(allNear(entryTimes(Rig(patch).press(kA2), 0.2), {0, 0.0625, 0.125, 0.1875}));
    Rig rig(patch);
    rig.engine().setStage({.tempoBpm = 75});
    EXPECT_TRUE(allNear(entryTimes(rig.press(kA2), 0.35), {0, 0.1, 0.2, 0.3}));
    rig.lift(kA2);
    for (int tick = 0; tick < 72; ++tick)
        rig.send(MidiMessage{kMidiClock}).take(0.01);
    EXPECT_TRUE(allNear(entryTimes(rig.press(kA2), 0.1), {0, 0.03, 0.06, 0.09}));
}

TEST(SieveBuffer, RandomLagsAreRedrawnByEachResetAndKeepToTheClock)
{
    Rig rig(travelling({{Sv::Order, "random"}, {Sv::Delay, 0.1}}));
    const std::vector<double> first = entryTimes(rig.press(kA2), 0.26);
    const std::vector<double> second = entryTimes(rig.send(sieve::kResetGesture), 0.26);
    EXPECT_GE(std::min(std::ranges::min(first), std::ranges::min(second)), 0);
    EXPECT_FALSE(allNear(first, second));
    for (const double time : entryTimes(rig.edit({{Sv::Clocked, 1}}).send(sieve::kResetGesture), 0.26))
        EXPECT_NEAR(std::remainder(time, 0.0625), 0, 0.005);
}

TEST(SieveBuffer, AResetKeepsTheBufferWhenToldTo)
{
    Rig rig(travelling({{Sv::Delay, 0.1}, {Sv::EmptyOnReset, 0}}));
    rig.press(kA2).take(0.3);
    EXPECT_TRUE(allNear(entryTimes(rig.send(sieve::kResetGesture), 0.01), {0, 0, 0, 0}));
    EXPECT_TRUE(allNear(entryTimes(rig.edit({{Sv::EmptyOnReset, 1}}).send(sieve::kResetGesture), 0.01),
                        {0, -1, -1, -1}));
}

TEST(SieveBuffer, FallingSilentResetsOnce)
{
    Rig rig(sievePatch({{Sv::Partials, 2}, {Sv::Stereo, "hard"}, {Sv::AmpSource, "controller"}}));
    EXPECT_NEAR(rig.control(16, 127).press(kA2).settled().amplitudeAt(220), 0, 0.005);
    for (const double expected : {0.5, 0.0}) {
        rig.control(16, 0).take(0.1);
        EXPECT_NEAR(rig.control(16, 127).settled().amplitudeAt(220), expected, 0.005);
    }
}

TEST(SieveBuffer, FreezingHoldsTheSpectrumForNewNotesToo)
{
    EXPECT_TRUE(allNear(harmonicsOf(sieveNote({{Sv::AmpSource, "breath"}, {Sv::Delay, 1}}), 110, 4),
                        {0.25, 0.25, 0.25, 0.25}));

    Patch patch =
        routed({{Sv::AmpSource, "breath"}, {Sv::Delay, 0.9}, {Sv::Clocked, 1}, {Sv::ClockPeriod, "1/8"}},
               Sv::Delay, 0.1);
    Rig rig(patch);
    rig.control(cc::kBreath, 127).press(kA2).take(0.35);
    rig.control(cc::kModWheel, 127).take(0.1);
    rig.control(cc::kBreath, 0).take(1);
    EXPECT_TRUE(allNear(harmonicsOf(rig.listen(0.2), 110, 4), {0.5, 0.5, 0, 0}));
    EXPECT_TRUE(allNear(harmonicsOf(rig.press(69).settled(), 440, 4), {0.5, 0.5, 0, 0}));
}

TEST(SieveBuffer, TheAmplitudeEnvelopeAsSourceOutlastsItsOwnRelease)
{
    Rig rig(travelling({{Sv::AmpSource, "amplitudeEnvelope"}}));
    rig.press(kA2).take(0.2);
    const Signal tail = rig.lift(kA2).listen(1.6);
    EXPECT_TRUE(allNear(harmonicsOf(tail.between(1.3, 1.44), 110, 4), {0, 0, 0, 1}));
    rig.take(0.3);
    EXPECT_TRUE(rig.engine().isSilent());
}

TEST(SieveBuffer, AFrozenAmplitudeEnvelopeStillEndsTheNote)
{
    Rig rig(travelling({{Sv::AmpSource, "amplitudeEnvelope"}, {Sv::Delay, 1}}));
    EXPECT_GT(rig.press(kA2).listen(0.1).rms(), 0.1);
    rig.lift(kA2).take(0.4);
    EXPECT_TRUE(rig.engine().isSilent());
}

} // namespace
} // namespace timbrel::test
