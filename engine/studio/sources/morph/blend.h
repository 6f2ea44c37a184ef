#pragma once

#include "engine/model/enum_array.h"

#include <cmath>
#include <cstdint>
#include <numbers>

namespace timbrel::studio::morph {

enum class Wave : std::uint8_t { Sine, Square, Saw, Triangle };
inline constexpr auto kWaves = allOf<Wave, 4>();
template <typename Value>
using PerWave = EnumArray<Wave, Value, kWaves.size()>;

/// A wave's value at a phase in [0, 1).
inline float shapeAt(Wave wave, float turns)
{
    switch (wave) {
    case Wave::Square:
        return turns < 0.25F || turns >= 0.75F ? 1 : -1;
    case Wave::Saw:
        return 2 * turns - 1;
    case Wave::Triangle:
        return 1 - 4 * std::abs(turns - 0.5F);
    case Wave::Sine:
        break;
    }
    return std::cos(2 * std::numbers::pi_v<float> * turns);
}

/// How the four waves are mixed.
struct Blend {
    double x = 0; ///< -1 is the triangle's side, 1 the saw's.
    double y = 0; ///< -1 is the square's side, 1 the sine's.
    double volume = 1;
    PerWave<double> phaseTurns{};

    /// They sum to the volume. Nothing makes up for what cancels: that is part of the sound.
    PerWave<double> gains() const;

    /// One cycle, with no limit on its bandwidth.
    double valueAt(double turns) const;
};

} // namespace timbrel::studio::morph
