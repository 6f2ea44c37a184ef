#pragma once

#include <cstdint>

namespace timbrel {

/// What the module can scale a level, rate or depth by. The values are those of its wire words.
enum class Controller : std::uint8_t {
    None,
    PitchBend,
    ModWheel,
    Breath,
    Expression,
    Foot,
    Sustain,
    Velocity
};

} // namespace timbrel
