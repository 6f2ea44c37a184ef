#pragma once

#include <numbers>

namespace timbrel::studio {

inline constexpr double kDcBlockerHz = 5;

/// The pole of a first-order filter, as an RC circuit stepped backwards gives it.
constexpr double onePole(double cornerHz, double rateHz)
{
    return 1 / (1 + 2 * std::numbers::pi * cornerHz / rateHz);
}

/// First order.
struct HighPass {
    double pole = 1;
    double input = 0;
    double output = 0;

    double next(double sample)
    {
        output = pole * (output + (sample - input));
        input = sample;
        return output;
    }
};

} // namespace timbrel::studio
