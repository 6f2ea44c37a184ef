#pragma once

#include "engine/model/controller.h"
#include "engine/model/enum_array.h"

namespace timbrel {

/// A note runs through four sections, which all of its envelopes share.
enum class SectionId : std::uint8_t { Attack, Decay, Sustain, Release };
inline constexpr std::size_t kSectionCount = 4;
inline constexpr auto kSectionIds = allOf<SectionId, kSectionCount>();
template <typename Value>
using PerSection = EnumArray<SectionId, Value, kSectionCount>;

/// The module has a tenth envelope, between Pitch and TremoloDepth. Only its initial level does
/// anything: that is Patch::glideStartHz.
enum class EnvelopeId : std::uint8_t {
    Amplitude,
    NoiseMix,
    NoiseCutoff,  ///< The coefficient of a one-pole low-pass at the module's rate.
    Morph,        ///< 0 is the first waveform, 1 the fifth.
    TransientMix, ///< Crossfades to the transient or string.
    Pitch,        ///< Multiplies the frequency by 1 + level.
    TremoloDepth,
    VibratoDepth, ///< Swings the frequency by this share of itself, each way.
    MorphDepth,
};
inline constexpr std::size_t kEnvelopeCount = 9;
inline constexpr auto kEnvelopeIds = allOf<EnvelopeId, kEnvelopeCount>();
template <typename Value>
using PerEnvelope = EnumArray<EnvelopeId, Value, kEnvelopeCount>;

/// The recording or plucked string that sounds beside the harmonics. The values are wire words.
enum class Transient : std::uint8_t {
    None,
    Hammer1,
    Hammer2,
    Hammer3,
    Hammer4,
    BowScrape1,
    BowScrape2,
    KeyUp,
    KeyClick,
    StringVeryLong,
    StringLong,
    StringMedium,
    StringShort,
    StringVeryShort,
    FilteredStringVeryLong,
    FilteredStringLong,
    FilteredStringMedium,
    FilteredStringShort,
    FilteredStringVeryShort,
};

constexpr bool isString(Transient transient)
{
    return transient >= Transient::StringVeryLong;
}

// Key scaling is two straight lines that meet at the patch's split key. An `Up` field applies per
// semitone above it, and a `Down` field per semitone below.

struct Section {
    double lengthMs = 0; ///< 0 never ends by itself.
    double lengthUpPercent = 0;
    double lengthDownPercent = 0;
    Transient transient = Transient::None;
    bool loopTransient = false;

    bool operator==(const Section&) const = default;
};

enum class Shape : std::uint8_t { Hold, Linear, Exponential };

/// A segment this slow stands still: its rate is 0 on the module.
inline constexpr double kStillMs = 2'000'000;

/// How one envelope moves during one section. Levels are 0..1.
struct Segment {
    Shape shape = Shape::Linear;
    double target = 0;
    /// Linear: the time that the whole way from 0 to 1 would take. Exponential: the time constant.
    double timeMs = 100;
    double targetUp = 0;
    double targetDown = 0;
    double speedUpPercent = 0; ///< Of the rate, which is 1 / timeMs.
    double speedDownPercent = 0;

    bool operator==(const Segment&) const = default;
};

struct Envelope {
    double initial = 0;
    Controller gainSource = Controller::None; ///< Does nothing on the three depth envelopes.
    PerSection<Segment> segments{};

    bool operator==(const Envelope&) const = default;
};

enum class LfoId : std::uint8_t { Tremolo, Vibrato, Morph };
inline constexpr std::size_t kLfoCount = 3;
inline constexpr auto kLfoIds = allOf<LfoId, kLfoCount>();
template <typename Value>
using PerLfo = EnumArray<LfoId, Value, kLfoCount>;

constexpr EnvelopeId depthEnvelopeOf(LfoId lfo)
{
    return static_cast<EnvelopeId>(indexOf(EnvelopeId::TremoloDepth) + indexOf(lfo));
}

enum class LfoWave : std::uint8_t { Sine, Square, Triangle, Saw, Drift };

struct Lfo {
    bool enabled = false;
    LfoWave wave = LfoWave::Sine;
    double rateHz = 5;
    Controller rateSource = Controller::None;
    Controller depthSource = Controller::None;

    bool operator==(const Lfo&) const = default;
};

} // namespace timbrel
