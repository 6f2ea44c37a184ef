#include "engine/model/studio/responses.h"
#include "tests/studio/rig/at_each_rate.h"
#include "tests/studio/rig/sounds.h"

#include <cmath>

namespace timbrel::test {
namespace {

SUITE_AT_EACH_RATE(VoiceFilter);

constexpr std::array kFilterTypes{FilterType::LowPass12,  FilterType::LowPass24, FilterType::HighPass12,
                                  FilterType::HighPass24, FilterType::BandPass,  FilterType::Notch,
                                  FilterType::Vowel};

Instrument filtered(Instrument instrument, const Filter& filter)
{
    instrument.patch.filter = filter;
    return instrument;
}

TEST_P(VoiceFilter, ALowPassWithoutResonanceIsButterworth)
{
    for (const auto& [type, order] : {std::pair(FilterType::LowPass12, 2), {FilterType::LowPass24, 4}})
        for (const double cutoffHz : {1320.0, 5280.0}) {
            const std::vector<double> gains =
                responseDb(filtered(flatInstrument(), {type, cutoffHz}), 69, rate);
            for (int h = 1; h <= kHarmonicCount; ++h)
                EXPECT_NEAR(gains[h - 1], -10 * std::log10(1 + std::pow(440 * h / cutoffHz, 2 * order)), 0.75)
                    << cutoffHz << " Hz, harmonic " << h;
        }
}

TEST_P(VoiceFilter, EveryTypeSoundsAsItIsDrawn)
{
    for (const FilterType type : kFilterTypes)
        for (const double resonance : {0.0, 0.5}) {
            const Filter filter{.type = type, .cutoffHz = 1900, .resonance = resonance, .vowel = 0.4};
            const std::vector<double> gains = responseDb(filtered(flatInstrument(), filter), 69, rate);
            for (int h = 1; h <= kHarmonicCount; ++h)
                EXPECT_NEAR(gains[h - 1], designOf(filter).gainDbAt(440 * h), 0.75)
                    << indexOf(type) << " at harmonic " << h;
        }
}

TEST(VoiceFilterShape, FullResonanceIsANarrowHighPeak)
{
    const std::vector<double> gains =
        responseDb(filtered(flatInstrument(), {FilterType::LowPass24, 3520, 1}), 69, 48000);
    EXPECT_GT(gains[7] - gains[0], 30);
    EXPECT_GT(gains[7] - std::max(gains[6], gains[8]), 20);
}

TEST(VoiceFilterShape, TheVowelsHaveTheirFormants)
{
    const auto strongestHz = [](double vowel, int fromHarmonic) {
        const std::vector<double> gains =
            responseDb(filtered(flatInstrument(), {.type = FilterType::Vowel, .vowel = vowel}), 40, 48000);
        return hzOfKey(40) * static_cast<double>(std::max_element(gains.begin() + fromHarmonic,
                                                                  gains.begin() + fromHarmonic + 10) -
                                                 gains.begin() + 1);
    };
    EXPECT_NEAR(strongestHz(0, 0), 730, 60);
    EXPECT_NEAR(strongestHz(0.5, 0), 270, 60);
    EXPECT_NEAR(strongestHz(0.5, 20), 2290, 60);
}

TEST(VoiceFilterCutoff, FollowsTheKeyAndTheEnvelope)
{
    const Filter tracking{.type = FilterType::LowPass24, .cutoffHz = 4 * hzOfKey(60), .keyTracking = 1};
    for (const int key : {48, 60, 72})
        EXPECT_NEAR(responseDb(filtered(flatInstrument(), tracking), key, 48000)[3], -3.01, 0.05);

    Instrument swept = filtered(flatInstrument(),
                                {.type = FilterType::LowPass24, .cutoffHz = 880, .envelopeAmountOctaves = 4});
    swept.patch.filterEnvelope = {.attackMs = 0, .decayMs = 50, .sustain = 0.5};
    EXPECT_NEAR(responseDb(swept, 69, 48000)[7], -3.01, 0.05);
}

TEST(VoiceFilterNoise, IsFilteredWithTheSource)
{
    const auto hiss = [](FilterType type) {
        Instrument noise = filtered(factoryInstrument("Sine"), {type, 300});
        holdAt(noise.patch, EnvelopeId::NoiseMix, 1);
        holdAt(noise.patch, EnvelopeId::NoiseCutoff, 1);
        Player player(noise);
        player.on(60);
        return clickDb(player.steady(0.05), 1);
    };
    EXPECT_LT(hiss(FilterType::LowPass24), hiss(FilterType::Off) - 60);
}

TEST(VoiceFilterDrive, AddsHarmonicsAtASteadyLevelWithLittleAliasing)
{
    const auto heard = [](double drive) {
        Player player(filtered(factoryInstrument("Sine"),
                               {.type = FilterType::LowPass12, .cutoffHz = 20000, .drive = drive}));
        player.on(84);
        return player.steady(8192 / 48000.0);
    };
    EXPECT_LT(strayDb(heard(0), hzOfKey(84), 1), -100);
    EXPECT_GT(decibels(heard(0.5).amplitudeAt(3 * hzOfKey(84)) / heard(0.5).amplitudeAt(hzOfKey(84))), -20);
    EXPECT_LT(strayDb(heard(0.5), hzOfKey(84), 22), -70);
    for (const double drive : {0.01, 0.5, 1.0})
        EXPECT_NEAR(decibels(heard(drive).rms() / heard(0).rms()), 0, 4) << drive;
}

// The level is low enough to pass the limiter, which would hide a runaway.
TEST_P(VoiceFilter, StaysBoundedUnderTheFastestModulation)
{
    for (const FilterType type : kFilterTypes)
        for (const double lfoHz : {30.0, 344.0, 1000.0}) {
            Instrument saw = filtered(factoryInstrument("Saw"), {.type = type, .resonance = 1});
            saw.patch.gainDb = -60;
            saw.patch.lfos[LfoId::Morph] = {.wave = LfoWave::Square, .rateHz = lfoHz};
            saw.patch.modulation = {{.source = ModSource::MorphLfo, .depth = 1, .target = "filterCutoff"}};
            Player player(saw, rate);
            player.on(45);
            const Signal signal = player.play(0.5).left;
            EXPECT_TRUE(signal.isFinite());
            EXPECT_LT(signal.peak(), 0.03) << indexOf(type) << " at " << lfoHz;
        }
}

TEST_P(VoiceFilter, AFastSweepMakesNoZipperNoise)
{
    Instrument sine = filtered(factoryInstrument("Sine"), {FilterType::LowPass24, 300, 0.3});
    sine.patch.modLfos[0].rateHz = 10;
    sine.patch.modulation = {{.source = ModSource::Lfo1, .depth = 0.2, .target = "filterCutoff"}};
    Player player(sine, rate);
    player.on(57);
    const Signal signal = player.steady(0.2);
    EXPECT_LT(clickDb(signal, signal.peak()), -80);
}

} // namespace
} // namespace timbrel::test
