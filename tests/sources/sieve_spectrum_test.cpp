#include "engine/studio/sources/sieve/display.h"
#include "engine/studio/sources/sieve/kernel.h"
#include "engine/studio/sources/sieve/sieve_source.h"
#include "tests/sources/matchers.h"
#include "tests/sources/sieve_rig.h"

#include <hwy/targets.h>

#include <numbers>

namespace timbrel::test {
namespace {

using Numbers = std::vector<int>;

Numbers numbersAboveMinus80(const Signal& signal, int count)
{
    Numbers heard;
    for (int number = 1; number <= count; ++number)
        if (decibels(signal.amplitudeAt(110.0 * number)) > -80)
            heard.push_back(number);
    return heard;
}

Numbers survivorsOf(double amount)
{
    return numbersAboveMinus80(sieveNote({{Sv::Partials, 128}, {Sv::Sieve, amount}}, 0.05), 128);
}

bool holds(const Numbers& numbers, int number)
{
    return std::ranges::count(numbers, number) == 1;
}

TEST(SieveSpectrum, TiltBelowZeroSetsTheSlope)
{
    EXPECT_TRUE(allNear(harmonicsOf(sieveNote({{Sv::Tilt, -0.5}}), 110, 5), {0.48, 0.24, 0.16, 0.12, 0}));
    EXPECT_TRUE(allNear(harmonicsOf(sieveNote({{Sv::Tilt, -1}}), 110, 2), {1, 0}));
}

TEST(SieveSpectrum, AFractionalCountFadesTheLastPartial)
{
    EXPECT_TRUE(allNear(harmonicsOf(sieveNote({{Sv::Partials, 2.5}}), 110, 4), {0.4, 0.4, 0.1, 0}));
}

TEST(SieveSpectrum, NoCountOrTiltMakesAPartialJump)
{
    for (int step = 0; step < 512; ++step) {
        const sieve::Shape shape{.partials = 1 + step / 4.0, .tilt = step / 256.0 - 1};
        const sieve::PerPartial before = sieve::amplitudesOf(shape);
        const sieve::PerPartial after = sieve::amplitudesOf({shape.partials + 1e-3, shape.tilt + 1e-5});
        for (int i = 0; i < sieve::kPartialCount; ++i)
            ASSERT_NEAR(before[i], after[i], 2e-3) << step;
    }
}

TEST(SieveSpectrum, TiltAboveZeroSlidesTheWindowAndTheRoot)
{
    EXPECT_TRUE(allNear(harmonicsOf(sieveNote({{Sv::Tilt, 0.5}}), 110, 12),
                        {0, 0, 0, 0, 0, 0, 0, 0.25, 0.25, 0.25, 0.25, 0}));
    const Signal withRoot = sieveNote({{Sv::Tilt, 0.5}, {Sv::RootLevel, 0.5}});
    EXPECT_NEAR(withRoot.amplitudeAt(880), 0.75, 0.005);
    EXPECT_LT(withRoot.amplitudeAt(110), 1e-4);
}

TEST(SieveSpectrum, SievingUpwardsLeavesThePrimes)
{
    EXPECT_EQ(survivorsOf(1).size(), 65U);
    EXPECT_EQ(survivorsOf(2).size(), 45U);
    EXPECT_EQ(survivorsOf(3).size(), 37U);
    Numbers primes{1,  2,  3,  5,  7,  11, 13, 17, 19, 23, 29,  31,  37,  41,  43,  47,
                   53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101, 103, 107, 109, 113, 127};
    EXPECT_EQ(survivorsOf(5), primes);
    primes.insert(primes.end() - 1, 121);
    EXPECT_EQ(survivorsOf(4), primes);
    EXPECT_TRUE(allNear(harmonicsOf(sieveNote({{Sv::Sieve, 0.5}}), 110, 4), {0.286, 0.286, 0.286, 0.071}));
}

TEST(SieveSpectrum, SievingDownwardsLeavesTheOctaves)
{
    const Numbers one = survivorsOf(-1);
    EXPECT_TRUE(one.size() == 127 && !holds(one, 127));
    const Numbers fourteen = survivorsOf(-14);
    EXPECT_TRUE(fourteen.size() == 128 - 15 && !holds(fourteen, 61) && !holds(fourteen, 122));
    EXPECT_EQ(survivorsOf(-29),
              (Numbers{1, 2, 3, 4, 6, 8, 9, 12, 16, 18, 24, 27, 32, 36, 48, 54, 64, 72, 81, 96, 108, 128}));
    EXPECT_EQ(survivorsOf(-30), (Numbers{1, 2, 4, 8, 16, 32, 64, 128}));
}

TEST(SieveSpectrum, TheSieveKnobIsCentredOnZero)
{
    const ParamSpec& spec = specOf(Sv::Sieve);
    EXPECT_TRUE(
        allNear({spec.valueAt(0), spec.valueAt(0.25), spec.valueAt(0.5), spec.valueAt(0.75), spec.valueAt(1)},
                {-30, -25.391, 0, 1.393, 5}));
    EXPECT_NEAR(spec.positionOf(spec.valueAt(0.3)), 0.3, 1e-9);
    EXPECT_NEAR(spec.positionOf(spec.valueAt(0.8)), 0.8, 1e-9);
}

TEST(SieveSpectrum, StretchSpacesThePartialsAndFoldsThemAboutZero)
{
    const auto at = [](const Signal& signal, std::vector<double> frequencies) {
        for (double& each : frequencies)
            each = signal.amplitudeAt(each);
        return frequencies;
    };
    const std::vector<double> quarters(4, 0.25);
    EXPECT_TRUE(allNear(at(sieveNote({{Sv::Stretch, 1.5}}), {110, 275, 440, 605}), quarters));
    EXPECT_TRUE(allNear(at(sieveNote({{Sv::Stretch, -0.75}}, 0.5), {110, 27.5, 55, 137.5}), quarters));
    const Signal unison = sieveNote({{Sv::Stretch, 0}});
    EXPECT_NEAR(unison.amplitudeAt(110), 1, 0.005);
    EXPECT_NEAR(unison.peak(), 1, 0.01);
}

TEST(SieveSpectrum, StretchStepsToConsonancesOrWholeNumbers)
{
    std::vector<double> stepped;
    for (const double stretch : {0.45, 0.62, 1.3, -0.9, -1.7})
        stepped.push_back(sieve::steppedStretch(stretch, sieve::StretchSteps::Consonant));
    EXPECT_TRUE(allNear(stepped, {1 / 2.0, 3 / 5.0, 7 / 5.0, -7 / 8.0, -5 / 3.0}, 1e-12));
    EXPECT_NEAR(sieveNote({{Sv::Stretch, 0.45}, {Sv::StretchSteps, "consonant"}}).amplitudeAt(275), 0.25,
                0.005);
    EXPECT_NEAR(sieveNote({{Sv::Stretch, 1.4}, {Sv::StretchSteps, "harmonic"}}).amplitudeAt(440), 0.25,
                0.005);
    EXPECT_TRUE(allNear(sieve::stretchMarkers(sieve::StretchSteps::Consonant),
                        {-2,       -11 / 6.0, -9 / 5.0, -7 / 4.0, -5 / 3.0, -3 / 2.0, -4 / 3.0, -5 / 4.0,
                         -9 / 8.0, -1,        -7 / 8.0, -3 / 4.0, -2 / 3.0, -1 / 2.0, -1 / 3.0, -1 / 4.0,
                         -1 / 5.0, -1 / 6.0,  0,        1 / 5.0,  1 / 4.0,  1 / 3.0,  1 / 2.0,  3 / 5.0,
                         2 / 3.0,  1,         7 / 5.0,  3 / 2.0,  5 / 3.0,  2},
                        1e-12));
}

TEST(SieveSpectrum, DelayIsACombWithoutAnAmpSource)
{
    EXPECT_TRUE(allNear(harmonicsOf(sieveNote({{Sv::Delay, 1}}), 110, 4), {0.25, 0, 0.25, 0}));
    EXPECT_TRUE(allNear(harmonicsOf(sieveNote({{Sv::Delay, 0.5}}), 110, 4), {0.25, 0.125, 0, 0.125}));
}

TEST(SieveStereo, HardStereoDealsThePartialsAndAResetSwapsThem)
{
    const Numbers right{1, 2, 5, 6, 8, 11, 12, 14, 15};
    const Numbers left{1, 3, 4, 7, 9, 10, 13, 16};
    Rig rig(sievePatch({{Sv::Partials, 16}, {Sv::Stereo, "hard"}}));
    rig.press(kA2).take(0.1);
    const Take first = rig.take(0.1);
    EXPECT_EQ(numbersAboveMinus80(first.right, 16), right);
    EXPECT_EQ(numbersAboveMinus80(first.left, 16), left);
    EXPECT_EQ(numbersAboveMinus80(rig.send(sieve::kResetGesture).settled(0.1), 16), right);
    rig.lift(kA2).take(0.4);
    EXPECT_EQ(numbersAboveMinus80(rig.press(kA2).settled(0.1), 16), left);
}

TEST(SieveStereo, TheSecondVoiceStartsSwapped)
{
    Rig rig(sievePatch({{Sv::Partials, 2}, {Sv::Stereo, "hard"}}));
    const Signal left = rig.press(kA2).press(69).settled();
    EXPECT_TRUE(allNear({left.amplitudeAt(220), left.amplitudeAt(880)}, {0, 0.5}));
}

TEST(SieveStereo, TheSidesStayBalancedAtEverySieve)
{
    for (int amount = -30; amount <= 5; ++amount) {
        const sieve::PerPartial amplitudes = sieve::amplitudesOf({128, 0, static_cast<double>(amount)});
        std::array<int, 2> counts{};
        for (int number = 2; number <= 128; ++number)
            counts[sieve::isOnRight(number, false) ? 1 : 0] += amplitudes[number - 1] > 0 ? 1 : 0;
        EXPECT_LE(std::abs(counts[0] - counts[1]), 3) << amount;
        EXPECT_TRUE(amount != 0 || counts[1] == 65);
    }
}

TEST(SieveStereo, SoftStereoLowersTheFarSide)
{
    const Take take = Rig(sievePatch({{Sv::Stereo, "soft"}})).press(kA2).take(0.3);
    EXPECT_NEAR(decibels(take.right.amplitudeAt(440) / take.left.amplitudeAt(440)), -6.02, 0.01);
}

TEST(SieveSpectrum, NothingAliases)
{
    Rig rig(sievePatch({{Sv::Partials, 128}}));
    rig.engine().setStage({.tuningHz = 500});
    rig.press(81).take(0.6);
    const Signal signal = rig.listen(0.1);
    EXPECT_NEAR(signal.amplitudeAt(21000), 1 / 128.0, 1e-4);
    EXPECT_NEAR(signal.amplitudeAt(23000), 1 / 128.0 * (24 - 23) / 2.4, 1e-4);
    EXPECT_LT(offHarmonicDb(signal, 1000) + decibels(signal.amplitudeAt(1000)), -90);
}

TEST(SieveKernel, EveryInstructionSetGivesTheSumOfSines)
{
    sieve::Motion motion;
    sieve::Levels levels{.end = sieve::kPartialCount};
    for (unsigned frame = 0; frame < studio::kBlockFrames; ++frame) {
        motion.firstPhase[frame] = frame * 0x9E3779B9U;
        motion.spacingPhase[frame] = frame < 32 ? 1U << frame : frame * 0x7F4A7C15U;
        motion.firstSpeed[frame] = 0.01F;
        motion.spacingSpeed[frame] = -0.005F;
    }
    levels.targets.left.fill(1 / 128.0F);
    levels.gaps.right.fill(1 / 64.0F);
    studio::Block decays;
    decays.fill(0.5F);
    std::vector<double> expected(studio::kBlockFrames);
    for (int frame = 0; frame < studio::kBlockFrames; ++frame)
        for (unsigned k = 0; k < 128; ++k)
            expected[frame] += std::clamp((0.5 - std::abs(0.01 - 0.005 * k)) / 0.05, 0.0, 1.0) / 128 *
                               std::sin(std::numbers::pi * 0x1p-31 *
                                        (motion.firstPhase[frame] + k * motion.spacingPhase[frame]));

    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        sieve::PerFrame<float> left;
        sieve::PerFrame<float> right;
        sieve::sumPartials(motion, levels, decays, left, right);
        EXPECT_TRUE(allNear({left.begin(), left.end()}, expected, 1e-5)) << hwy::TargetName(target);
        EXPECT_TRUE(allNear({right.begin(), right.end()}, expected, 1e-5)) << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(SieveDisplay, ShowsEachPartialOfAVoiceWhereItSounds)
{
    Rig rig(sievePatch({{Sv::Stretch, -0.75}, {Sv::Stereo, "soft"}, {Sv::Pitch, 1}}));
    rig.press(kA2).take(0.05);
    const std::vector<sieve::Line> lines = sieve::linesOf(rig.state().voices[0]);
    ASSERT_EQ(lines.size(), 4U);
    EXPECT_TRUE(allNear({lines[0].hz, lines[1].hz, lines[2].hz, lines[3].hz}, {220, 55, 110, 275}));
    EXPECT_NEAR(lines[2].db, -12, 0.3);
    EXPECT_TRUE(lines[0].side == sieve::Side::Both && lines[1].side == sieve::Side::Right &&
                lines[2].side == sieve::Side::Left);
}

} // namespace
} // namespace timbrel::test
