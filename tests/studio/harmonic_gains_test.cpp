#include "engine/studio/sources/wave_set/harmonic_gains.h"

#include "engine/studio/ramps.h"
#include "engine/studio/voice/random.h"

#include <gtest/gtest.h>

#include <cmath>

namespace timbrel::studio {
namespace {

Spectrum gainsOf(const HarmonicGains& gains)
{
    WavePair full;
    full.lower.fill(1);
    Spectrum levels;
    blendSpectrum({full, 0, false}, gains.lines(), levels);
    return levels;
}

TEST(HarmonicGains, FollowTheBodyAndFadeBelowNyquistWhereverThePitchGoes)
{
    constexpr double kRateHz = 44100;
    Random random(3);
    HarmonicGains::Body body;
    for (double& gain : body)
        gain = std::max(0.0F, random.bipolar());
    HarmonicGains gains;
    Spectrum before{};
    double hz = 440;
    for (int step = 0; step < 3000; ++step) {
        hz = step % 50 == 0 ? 400 * std::exp2(6 * random.bipolar()) : hz * (1 + 0.004 * random.bipolar());
        const bool changed = gains.tune(body, 0.5F, hz, kRateHz);
        const Spectrum levels = gainsOf(gains);
        ASSERT_TRUE(changed || levels == before) << hz;
        for (int h = 0; h < kHarmonicCount; ++h) {
            const double harmonicHz = (h + 1) * hz;
            const float fade = smoothStep(static_cast<float>((0.49 - harmonicHz / kRateHz) / 0.06));
            ASSERT_NEAR(levels[h], 0.5 * bodyGainAt(body, harmonicHz) * fade, 2e-6) << hz << ' ' << h;
            ASSERT_EQ(h<gains.audibleCount(), fade> 0) << hz << ' ' << h;
        }
        before = levels;
    }
}

TEST(HarmonicGains, StandStillUnderVibratoWithAFlatBody)
{
    HarmonicGains::Body body;
    body.fill(1);
    HarmonicGains gains;
    EXPECT_TRUE(gains.tune(body, 1, 220, 48000));
    for (const double hz : {221.0, 230.0, 110.0})
        EXPECT_FALSE(gains.tune(body, 1, hz, 48000)) << hz;
}

} // namespace
} // namespace timbrel::studio
