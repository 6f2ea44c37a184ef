#include "editor/spectra/body_shapes.h"
#include "editor/spectra/output_analyser.h"
#include "editor/spectra/spectrum_tools.h"
#include "editor/spectra/wave_grid.h"
#include "engine/model/units.h"

#include <gtest/gtest.h>

#include <numbers>

namespace timbrel::spectra {
namespace {

Spectrum presetNamed(std::string_view label)
{
    return std::ranges::find(presets(), label, &Preset::label)->spectrum();
}

TEST(SpectrumTools, TiltIsInDecibelsPerOctaveAboveItsHarmonic)
{
    const Spectrum saw = presetNamed("Saw");
    const Spectrum darker = tilted(saw, -6, 4);
    EXPECT_EQ(darker[3], saw[3]);
    EXPECT_NEAR(gainToDb(darker[15] / saw[15]), -12, 1e-4);
}

TEST(SpectrumTools, ASawWithoutItsEvenHarmonicsIsASquare)
{
    EXPECT_EQ(balanced(presetNamed("Saw"), -1), presetNamed("Square"));
    const Spectrum even = balanced(presetNamed("Saw"), 1);
    EXPECT_EQ(even[0], 1);
    EXPECT_EQ(even[1], 0.5);
    EXPECT_EQ(even[2], 0);
}

TEST(SpectrumTools, SmoothingSpreadsAPeakAndWeakHarmonicsDrop)
{
    EXPECT_EQ(smoothed(Spectrum{0, 0, 1}), (Spectrum{0, 0.25, 0.5, 0.25}));
    EXPECT_EQ(withoutWeak({0.5, 0.06, 0.04}, 20), (Spectrum{0.5, 0.06}));
    EXPECT_EQ(normalised({0.25, 0.125}), (Spectrum{1, 0.5}));
    EXPECT_EQ(normalised({}), Spectrum{});
}

TEST(SpectrumTools, NoChainOfToolsLeavesTheValidRange)
{
    std::mt19937 random(9);
    std::uniform_real_distribution amount(-1.0, 1.0);
    for (const Preset& preset : presets()) {
        Spectrum spectrum = preset.spectrum();
        for (int step = 0; step < 50; ++step) {
            spectrum = randomised(balanced(tilted(spectrum, 12 * amount(random)), amount(random)), 6, random);
            ASSERT_TRUE(std::ranges::all_of(spectrum, [](float level) { return level >= 0 && level <= 1; }));
        }
    }
}

TEST(SpectrumTools, ACycleIsTheSumOfItsSines)
{
    EXPECT_NEAR(cycleOf({1, 0, 0.25})[kCyclePoints / 4], 0.75, 1e-6);
}

TEST(BodyShapes, AVowelPeaksAtItsFirstFormant)
{
    const auto gains = std::ranges::find(bodyShapes(), "Vowel \"ee\"", &BodyShape::label)->gainsDb();
    EXPECT_NEAR(bandHz(static_cast<int>(std::ranges::max_element(gains) - gains.begin())), 280, 35);
}

WaveSet waveSetOfIndices()
{
    WaveSet set;
    for (int index = 0; index < kWaveformCount; ++index)
        set.waveforms[index][0] = static_cast<float>(index * index) / 10000;
    return set;
}

TEST(WaveGrid, FillCopiesTheNearestSelectedAlongOneAxisOnly)
{
    const WaveSet before = waveSetOfIndices();
    WaveSet set = before;
    fillAlong(set, WaveMask().set(waveformIndex(0, 1, 2)).set(waveformIndex(3, 1, 2)), Axis::Sectors);
    EXPECT_EQ(set.at(1, 1, 2), before.at(0, 1, 2));
    EXPECT_EQ(set.at(2, 1, 2), before.at(3, 1, 2));
    EXPECT_EQ(set.at(4, 1, 2), before.at(3, 1, 2));
    EXPECT_EQ(set.at(1, 1, 3), before.at(1, 1, 3));
}

TEST(WaveGrid, InterpolationRunsBetweenTheSelectedOrTheEnds)
{
    const WaveSet before = waveSetOfIndices();
    for (const WaveMask mask : {WaveMask(0b10001), WaveMask(0b00100), WaveMask(0b11111)}) {
        WaveSet set = before;
        interpolateAlong(set, mask, Axis::Waves);
        EXPECT_FLOAT_EQ(set.at(0, 0, 1)[0], before.at(0, 0, 4)[0] / 4);
        EXPECT_EQ(set.at(0, 1, 1), before.at(0, 1, 1));
    }
}

TEST(WaveGrid, TheWeightsOfANoteAreThoseThatItHears)
{
    const WaveSet set = waveSetOfIndices();
    for (const WavePosition position : {WavePosition{60, 0.3, 0.6}, WavePosition{120, 1, 0}}) {
        double sum = 0;
        for (int index = 0; index < kWaveformCount; ++index)
            sum += weightAt(WaveAddress::of(index), position) * set.waveforms[index][0];
        EXPECT_NEAR(sum, set.spectrumAt(position)[0], 1e-6);
    }
}

TEST(OutputAnalyser, FindsASineAndHoldsItStill)
{
    OutputAnalyser analyser;
    std::vector<StereoFrame> frames(5037);
    for (std::size_t i = 0; i < frames.size(); ++i)
        frames[i].left =
            static_cast<float>(0.5 * std::sin(2 * std::numbers::pi * static_cast<double>(i) / 64));
    analyser.add(frames);
    const std::vector<float> octaves = analyser.bands(4, 0.75 / 256, 0.75 / 16);
    EXPECT_NEAR(octaves[2], 0.5, 0.01);
    EXPECT_LT(octaves[0] + octaves[1] + octaves[3], 0.001);
    EXPECT_NEAR(analyser.steadyTrace(160)[16], 0.5, 0.01);
    EXPECT_FALSE(analyser.isSilent());
    analyser.add(std::vector<StereoFrame>(OutputAnalyser::kFrames));
    EXPECT_TRUE(analyser.isSilent());
}

} // namespace
} // namespace timbrel::spectra
