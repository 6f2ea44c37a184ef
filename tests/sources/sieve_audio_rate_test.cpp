#include "tests/sources/sieve_rig.h"

#include <gtest/gtest.h>

#include <cmath>

namespace timbrel::test {
namespace {

/// The Bessel function of the first kind, which gives the sidebands of FM.
double besselJ(int order, double x)
{
    double term = std::pow(x / 2, order) / std::tgamma(order + 1);
    double sum = term;
    for (int k = 1; k < 20; ++k)
        sum += term *= -x * x / (4.0 * k * (k + order));
    return sum;
}

class SieveAtAudioRate : public testing::TestWithParam<int> {
protected:
    /// A7, at 3520 Hz, beside a 440 Hz LFO. The sidebands of `carrierHz` must be those of a swing of
    /// `swingHz`.
    static void expectSidebands(Patch patch, double carrierHz, double swingHz, double tolerance)
    {
        patch.lfos[LfoId::Vibrato].rateHz = 440;
        const Signal signal = Rig(patch, GetParam()).press(105).settled();
        const double level = signal.amplitudeAt(carrierHz) / besselJ(0, swingHz / 440);
        for (const int band : {-2, -1, 1, 2})
            EXPECT_NEAR(signal.amplitudeAt(carrierHz + 440 * band) / level,
                        besselJ(std::abs(band), swingHz / 440), tolerance)
                << band;
    }

    static Patch moving(const Settings& settings, const char* target, double depth)
    {
        Patch patch = sievePatch(settings);
        patch.modulation = {{.source = ModSource::VibratoLfo, .depth = depth, .target = target}};
        return patch;
    }
};
INSTANTIATE_TEST_SUITE_P(Hz, SieveAtAudioRate, testing::Values(44100, 48000, 96000));

TEST_P(SieveAtAudioRate, AnLfoMakesTrueFm)
{
    expectSidebands(
        sievePatch({{Sv::Partials, 1}, {Sv::FmSource, "vibratoLfo"}, {Sv::FmAmount, std::log2(1.125) / 5}}),
        3520, 440, 0.001);
}

TEST_P(SieveAtAudioRate, AnLfoMovesThePitch)
{
    const double swingHz = 3520 * std::numbers::ln2 * 0.018;
    expectSidebands(moving({{Sv::Partials, 1}}, "pitchOctaves", 0.018 / 9), 3520, swingHz, 0.001);
    expectSidebands(moving({{Sv::Partials, 1}}, "voicePitch", 0.018 / 2), 3520, swingHz, 0.001);
}

TEST_P(SieveAtAudioRate, AnLfoMovesTheStretch)
{
    expectSidebands(moving({{Sv::Partials, 2}}, "stretch", 0.125 / 4), 7040, 440, 0.001);
}

TEST_P(SieveAtAudioRate, SyncAliasesBelow80Db)
{
    for (const double ratio : {1.37, 3.3, 7.7})
        for (const int key : {57, 81}) {
            Rig rig(sievePatch({{Sv::Partials, 32}, {Sv::Tilt, -0.5}, {Sv::Sync, 1}, {Sv::SyncRatio, ratio}}),
                    GetParam());
            rig.press(key).take(0.4);
            const double db = offHarmonicDb(rig.listen(0.1), key == 57 ? 220 : 880);
            EXPECT_LT(db, -80) << ratio << " on key " << key;
        }
}

} // namespace
} // namespace timbrel::test
