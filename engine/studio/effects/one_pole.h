#pragma once

#include "engine/studio/effects/effect_unit.h"

#include <cmath>
#include <numbers>

namespace timbrel::studio {

/// The share of its last output that a first-order low-pass keeps.
inline double keptByOnePole(double cornerHz, double rateHz)
{
    return std::exp(-2 * std::numbers::pi * cornerHz / rateHz);
}

/// A first-order filter on both sides.
struct OnePole {
    Ramp<> kept;
    Sides last{};

    Sides lowPass(Sides in) { return last = in + kept.next() * (last - in); }

    /// Against the mean of two outputs, so that the treble passes at exactly its level.
    Sides highPass(Sides in)
    {
        const Sides before = last;
        return in - 0.5 * (before + lowPass(in));
    }
};

} // namespace timbrel::studio
