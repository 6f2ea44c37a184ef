#pragma once

#include "engine/model/gesture.h"

namespace timbrel::studio::morph {

/// What the screen can do to a Morph without editing its patch.
enum class Touch : std::uint16_t {
    Pad = 0x200, ///< 1 sounds the pad voice, and 0 releases it.
    Coarse,      ///< In octaves.
    Fine,        ///< In semitones.
    Vibrato,     ///< 1 while held.
};

constexpr Gesture touchGesture(Touch touch, double value)
{
    return {Gesture::Kind::Source, static_cast<std::uint16_t>(touch), static_cast<float>(value)};
}

} // namespace timbrel::studio::morph
