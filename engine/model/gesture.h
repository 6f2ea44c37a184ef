#pragma once

#include "engine/model/enum_array.h"

#include <cstdint>

namespace timbrel {

/// In the order of their ModSource values.
enum class PadAxis : std::uint8_t { LeftX, LeftY, RightX, RightY, LeftTrigger, RightTrigger };
inline constexpr std::size_t kPadAxisCount = 6;

/// Something that a player does outside MIDI, on a game controller or on the screen. Only Studio hears it.
struct Gesture {
    enum class Kind : std::uint8_t {
        Axis,   ///< `index` is a PadAxis. Sticks are -1..1 with up and right positive; triggers are 0..1.
        Source, ///< `index` and `value` mean what the source that takes them says.
    };

    Kind kind = Kind::Axis;
    std::uint16_t index = 0;
    float value = 0;
};

} // namespace timbrel
