#pragma once

#include "engine/model/gesture.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace timbrel::studio {

// A game controller's buttons and bare travel, for a source that assigns them itself. They take the
// indices of Gesture::Kind::Source below 0x100.

enum class PadButton : std::uint8_t {
    A,
    B,
    X,
    Y,
    Back,
    Start,
    LeftStick,
    RightStick,
    LeftShoulder,
    RightShoulder,
    Up,
    Down,
    Left,
    Right,
};
inline constexpr std::size_t kPadButtonCount = 14;

inline constexpr double kDefaultDeadZone = 0.08;

/// An axis before any dead zone.
constexpr Gesture travelGesture(PadAxis axis, float travel)
{
    return {Gesture::Kind::Source, static_cast<std::uint16_t>(axis), travel};
}

constexpr Gesture buttonGesture(PadButton button, bool down)
{
    return {Gesture::Kind::Source, static_cast<std::uint16_t>(kPadAxisCount + indexOf(button)),
            down ? 1.0F : 0.0F};
}

constexpr std::optional<PadAxis> travelledAxis(const Gesture& gesture)
{
    if (gesture.kind != Gesture::Kind::Source || gesture.index >= kPadAxisCount)
        return std::nullopt;
    return static_cast<PadAxis>(gesture.index);
}

constexpr std::optional<PadButton> movedButton(const Gesture& gesture)
{
    if (gesture.kind != Gesture::Kind::Source || gesture.index < kPadAxisCount ||
        gesture.index >= kPadAxisCount + kPadButtonCount)
        return std::nullopt;
    return static_cast<PadButton>(gesture.index - kPadAxisCount);
}

/// A stick is 0 within the zone and still reaches its ends. Triggers rest at 0, and need no zone.
inline float beyondDeadZone(PadAxis axis, float travel, double zone)
{
    if (axis >= PadAxis::LeftTrigger)
        return travel;
    const double beyond = (std::abs(travel) - zone) / (1 - zone);
    return beyond > 0 ? std::copysign(static_cast<float>(std::min(beyond, 1.0)), travel) : 0.0F;
}

} // namespace timbrel::studio
