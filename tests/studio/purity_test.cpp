#include "tests/studio/rig/at_each_rate.h"

#include <hwy/targets.h>

#include <bit>
#include <cmath>

namespace timbrel::test {
namespace {

SUITE_AT_EACH_RATE(Purity);

/// A held key, for a power of two of frames and 20 cycles at least.
Signal holdForSpectrum(Player& player, int key, double rateHz)
{
    const auto frames = std::bit_ceil(static_cast<std::size_t>(std::max(20 * rateHz / keyToHz(key), 2048.0)));
    player.control(cc::kAllSoundOff, 0);
    player.on(key);
    player.play(0.06);
    return player.play(static_cast<double>(frames) / rateHz).left;
}

int harmonicsBelow(double limitHz, int key)
{
    return std::min(kHarmonicCount, static_cast<int>(limitHz / keyToHz(key)));
}

TEST_P(Purity, EveryKeyIsWithinAHundredthOfACent)
{
    Player player(factoryInstrument("Sine"), rate);
    for (int key = 0; key < kMidiKeyCount; ++key) {
        player.control(cc::kAllSoundOff, 0);
        player.on(key);
        player.play(0.05);
        EXPECT_NEAR(centsOff(player.play(std::max(0.02, 12 / keyToHz(key))).left, keyToHz(key)), 0, 0.01)
            << key;
    }
}

TEST_P(Purity, SawHasNothingButItsHarmonicsOnAnyKey)
{
    Player player(factoryInstrument("Saw"), rate);
    double worst = -300;
    for (int key = 0; key < kMidiKeyCount; ++key) {
        const double stray =
            strayDb(holdForSpectrum(player, key, rate), keyToHz(key), harmonicsBelow(rate / 2, key));
        EXPECT_LT(stray, -100) << key;
        worst = std::max(worst, stray);
    }
    RecordProperty("worstDb", std::to_string(worst));
}

TEST_P(Purity, SawFallsAsOneOverNUpTo18Kilohertz)
{
    Player player(factoryInstrument("Saw"), rate);
    for (const int key : {40, 60, 72, 73, 85, 97, 108, 120}) {
        const Signal note = holdForSpectrum(player, key, rate);
        const double fundamental = note.amplitudeAt(keyToHz(key));
        for (int n = 2; n <= harmonicsBelow(18000, key); ++n)
            EXPECT_NEAR(decibels(n * note.amplitudeAt(n * keyToHz(key)) / fundamental), 0, 0.1)
                << key << ' ' << n;
    }
}

TEST_P(Purity, AHarmonicFadesOutBeforeNyquistInABend)
{
    Instrument top = factoryInstrument("Sine");
    Spectrum last{};
    last.back() = 1;
    top.waveSet.waveforms.fill(last);
    top.patch.bendSemitones = 12;
    Player player(top, rate);
    const int key = static_cast<int>(hzToKey(0.4 * rate / kHarmonicCount));
    player.on(key);
    const double full = player.steady().rms();
    double before = full;
    for (int step = 1; step <= 100; ++step) {
        player.bend(step / 100.0);
        const double level = player.play(0.01).left.rms();
        EXPECT_LT(before - level, 0.15 * full) << "it must fade, not drop, at step " << step;
        if (kHarmonicCount * keyToHz(key + 0.12 * (step - 1)) >= rate / 2) {
            EXPECT_EQ(level, 0) << step;
        }
        before = level;
    }
    EXPECT_GT(full, 0.01);
}

// Wide vectors play shapes and narrow ones sum the sines, so this holds the two methods together.
// The highest harmonics alone are the worst case for both: the sum rounds at about -100 dB.
TEST(VectorTargets, AMovingMorphOfTheHighestHarmonicsIsTheSameOnEach)
{
    Instrument instrument = factoryInstrument("Sweep");
    for (std::size_t i = 0; i < instrument.waveSet.waveforms.size(); ++i) {
        instrument.waveSet.waveforms[i] = {};
        instrument.waveSet.waveforms[i][kHarmonicCount - 1 - i % kWaveCount] = 1;
    }
    instrument.patch.lfos[LfoId::Morph].rateHz = 3;
    std::vector<float> first;
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        Player player(instrument);
        player.on(50);
        const Signal note = player.play(0.4).left;
        if (first.empty())
            first.assign(note.samples().begin(), note.samples().end());
        std::vector<float> difference(first.size());
        std::ranges::transform(first, note.samples(), difference.begin(), std::minus());
        EXPECT_LT(decibels(Signal(difference, 48000).rms() / note.rms()), -95) << hwy::TargetName(target);
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(VectorTargets, EachIsAsPureAsTheBest)
{
    for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
        hwy::SetSupportedTargetsForTest(target);
        Player player(factoryInstrument("Saw"));
        for (const int key : {33, 69, 100}) {
            const Signal note = holdForSpectrum(player, key, 48000);
            EXPECT_LT(strayDb(note, keyToHz(key), harmonicsBelow(24000, key)), -100)
                << hwy::TargetName(target);
            EXPECT_NEAR(note.amplitudeAt(7 * keyToHz(key)) / note.amplitudeAt(keyToHz(key)), 1.0 / 7, 1e-3);
        }
    }
    hwy::SetSupportedTargetsForTest(0);
}

} // namespace
} // namespace timbrel::test
