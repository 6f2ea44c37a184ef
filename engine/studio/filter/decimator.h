#pragma once

#include "engine/studio/sides.h"

#include <array>

namespace timbrel::studio {

/// Halves the rate of both sides. A half-band is only 3 dB down at half the new rate, so what lies just above
/// would fold back. This passes up to 0.43 of that rate, and is 95 dB down from 0.5 on.
class Decimator {
public:
    Sides next(Sides early, Sides late)
    {
        lowPass(early);
        return lowPass(late);
    }

private:
    // scipy.signal.ellip(12, 0.02, 95, 0.43). Each row has b1, a1 and a2.
    Sides lowPass(Sides x)
    {
        constexpr double kGain = 0.001887049468;
        constexpr std::array<std::array<double, 3>, 6> kSections{
            {{1.863641189930, -1.008980931164, 0.288114560633},
             {1.132409226537, -0.860785109362, 0.436485520946},
             {0.492309927877, -0.671379260876, 0.628558513225},
             {0.128500557052, -0.523040450607, 0.785429232144},
             {-0.051658613427, -0.435073912845, 0.892818074968},
             {-0.124862860523, -0.400188077935, 0.967502240813}}};
        x *= kGain;
        for (std::size_t i = 0; i < kSections.size(); ++i) {
            const auto [b1, a1, a2] = kSections[i];
            const Sides y = x + sums_[2 * i];
            sums_[2 * i] = b1 * x - a1 * y + sums_[2 * i + 1];
            sums_[2 * i + 1] = x - a2 * y;
            x = y;
        }
        return x;
    }

    std::array<Sides, 12> sums_{};
};

} // namespace timbrel::studio
