#include "tests/analysis/analysis_support.h"
#include "tests/analysis/harmonic_error.h"

namespace timbrel::test {
namespace {

std::vector<Spectrum> framesOf(const SyntheticNote& note, std::size_t leadingSamples = 0)
{
    std::vector<float> track;
    mixInto(track, note.render(kTakeRateHz), leadingSamples);
    return measuredFrames({track, kTakeRateHz}, 440);
}

TEST(HarmonicError, TakesTwoSecondsOfBandLevels)
{
    const auto frames = framesOf({.key = 69, .harmonics = {1, 0, 0.25}, .gain = 0.4, .seconds = 3});
    ASSERT_EQ(frames.size(), 39U);
    EXPECT_NEAR(frames[20][0], 0.4, 1e-3);
    EXPECT_NEAR(frames[20][1], 0, 1e-3);
    EXPECT_NEAR(frames[20][2], 0.1, 1e-3);
}

TEST(HarmonicError, IgnoresGainAndLeadingSilence)
{
    const SyntheticNote note{.key = 69, .decaySeconds = 0.3};
    SyntheticNote quiet = note;
    quiet.gain /= 30;
    EXPECT_LT(harmonicErrorDb(framesOf(note), framesOf(quiet, 7777)), 0.01);
}

TEST(HarmonicError, IsTheMeanDifferenceOverTheLoudCells)
{
    // One of three harmonics is 6 dB off. The fourth is far off, but 46 dB down in the reference.
    const auto reference = framesOf({.key = 69, .harmonics = {1, 1, 1, 0.005}, .seconds = 3});
    const auto other = framesOf({.key = 69, .harmonics = {1, 1, 0.5, 1}, .seconds = 3});
    EXPECT_NEAR(harmonicErrorDb(reference, other), 6.02 / 3, 0.02);
}

} // namespace
} // namespace timbrel::test
