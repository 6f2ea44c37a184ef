#pragma once

#include "engine/model/enum_array.h"

#include <cstdint>

namespace timbrel {

enum class EffectType : std::uint8_t { Drive, Equaliser, Chorus, Phaser, Delay, Reverb };
inline constexpr std::size_t kEffectTypeCount = 6;
inline constexpr auto kEffectTypes = allOf<EffectType, kEffectTypeCount>();

inline constexpr std::size_t kMaxEffects = 6;

// The parameters of each type, in the order of effectParameters().
enum class DriveParam : std::uint8_t { Shape, Amount, Tone, Output, Mix };
enum class EqualiserParam : std::uint8_t {
    LowFrequency,
    LowGain,
    MidFrequency,
    MidGain,
    MidQ,
    HighFrequency,
    HighGain
};
enum class ChorusParam : std::uint8_t { Mode, Rate, Depth, Delay, Feedback, Width, Mix };
enum class PhaserParam : std::uint8_t { Stages, Rate, Depth, Centre, Feedback, Width, Mix };
enum class DelayParam : std::uint8_t { Time, Sync, Feedback, Damping, LowCut, PingPong, Mix };
enum class ReverbParam : std::uint8_t { Size, Decay, Damping, PreDelay, LowCut, Width, Mix };

enum class DriveShape : std::uint8_t { Soft, Warm, Hard, Fold };
enum class ChorusMode : std::uint8_t { Chorus, Ensemble };

/// The values of one effect, by its type's enum or by index.
struct EffectValues : std::array<double, 8> {
    template <typename Param>
    double& operator[](Param parameter)
    {
        return data()[indexOf(parameter)];
    }
    template <typename Param>
    double operator[](Param parameter) const
    {
        return data()[indexOf(parameter)];
    }
};

/// One of a patch's effects. Make one with addEffect() or defaultEffect().
struct Effect {
    EffectType type = EffectType::Drive;
    /// Tells it from the patch's others of its type, wherever it is moved to. Routes name it by this.
    int number = 1;
    bool enabled = true;
    EffectValues values{};

    bool isSameAs(const Effect& other) const { return type == other.type && number == other.number; }
    bool operator==(const Effect&) const = default;
};

} // namespace timbrel
