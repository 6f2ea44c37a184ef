#include "engine/studio/filter/digital_section.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace timbrel::studio {

// The bilinear transform takes t = tan(w / 2) for the frequency w / 2, which closes a low-pass 4 dB too far
// at 10 kHz and 44.1 kHz. t / sqrt(1 + kBend t^2) is within 2 % of w / 2 up to 0.37 of the rate, and its
// square is still a ratio of polynomials in t^2. So the squared gain can be matched term by term, with a
// filter of the same order.
DigitalSection digitalSectionOf(const AnalogueSection& section, double rateHz)
{
    constexpr double kBend = 0.58;
    constexpr double kHighestShare = 0.45;
    const double share = section.hz / rateHz;
    const double t = std::tan(std::numbers::pi * std::min(share, kHighestShare));
    const double beyond = std::max(share / kHighestShare, 1.0);
    const double scale = (1 / (t * t) + kBend) / (beyond * beyond); // Exact at the section's own frequency.

    const auto matched = [&](const Quadratic& q) {
        const double real = q.low * kBend - q.high * scale;
        const double imaginary = q.band * q.band * scale;
        const double high = std::sqrt(real * real + imaginary * kBend);
        const double band = std::sqrt(std::max(2 * q.low * (high + real) + imaginary, 0.0));
        return Quadratic{std::copysign(high, q.band), std::copysign(band, q.band), q.low};
    };
    const Quadratic zeros = matched(section.zeros);
    const Quadratic poles = matched(section.poles);
    const double gain = std::sqrt(poles.low / poles.high);
    const double unit = 1 / poles.low;
    return {static_cast<float>(gain), static_cast<float>(poles.band * gain * unit),
            static_cast<float>(zeros.high * gain * gain * unit), static_cast<float>(zeros.band * gain * unit),
            static_cast<float>(zeros.low * unit)};
}

} // namespace timbrel::studio
