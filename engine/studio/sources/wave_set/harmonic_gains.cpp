#include "engine/studio/sources/wave_set/harmonic_gains.h"

#include "engine/studio/ramps.h"

#include <cmath>

namespace timbrel::studio {
namespace {

// As shares of the sample rate. At 44.1 kHz the fade starts at 19 kHz.
constexpr double kFadeStart = 0.43;
constexpr double kFadeEnd = 0.49;

const std::array kBandHz = [] {
    std::array<double, kBandCount> frequencies{};
    for (int band = 0; band < kBandCount; ++band)
        frequencies[band] = bandHz(band);
    return frequencies;
}();

} // namespace

// The same curve as bodyGainAt(), but walked upwards with no logarithm: vibrato needs it every block.
int harmonicGains(const std::array<double, kBandCount>& body, double fundamentalHz, double rateHz,
                  float scale, Spectrum& gains, double sharpest)
{
    rateHz /= sharpest;
    gains.fill(0);
    int band = 0;
    int count = 0;
    for (; count < kHarmonicCount; ++count) {
        const double hz = (count + 1) * std::abs(fundamentalHz);
        if (hz >= kFadeEnd * rateHz)
            break;
        while (band < kBandCount - 2 && hz >= kBandHz[band + 1])
            ++band;
        const double along = std::clamp((hz - kBandHz[band]) / (kBandHz[band + 1] - kBandHz[band]), 0.0, 1.0);
        gains[count] = scale * static_cast<float>(body[band] + along * (body[band + 1] - body[band]));
        if (hz > kFadeStart * rateHz)
            gains[count] *=
                smoothStep(static_cast<float>((kFadeEnd - hz / rateHz) / (kFadeEnd - kFadeStart)));
    }
    return count;
}

} // namespace timbrel::studio
