#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

// What a patch adds to its source in Studio. The defaults change nothing, and the module ignores it all.

namespace timbrel {

/// Where a note sits.
struct VoicePlacement {
    double levelDb = 0;
    double pitchSemitones = 0;
    double pan = 0;
    double keyPan = 0; ///< At 1, three octaves above C4 is fully right.
    double randomPan = 0;
    double oscillatorSpread = 0; ///< Of a WaveSet's two oscillators.

    bool operator==(const VoicePlacement&) const = default;
};

inline constexpr int kMaxUnison = 16;
enum class UnisonPhases : std::uint8_t { Free, Fixed };

struct Unison {
    int voices = 1;
    double detuneCents = 15; ///< Of the outermost voices, above and below the note.
    double spread = 1;
    UnisonPhases phases = UnisonPhases::Free;

    bool operator==(const Unison&) const = default;
};

enum class FilterType : std::uint8_t {
    Off,
    LowPass12,
    LowPass24,
    HighPass12,
    HighPass24,
    BandPass,
    Notch,
    Vowel
};

struct Filter {
    FilterType type = FilterType::Off;
    double cutoffHz = 1000; ///< On C4, with the envelope at 0.
    double resonance = 0;
    double drive = 0;
    double keyTracking = 0;
    double envelopeAmountOctaves = 0;
    double vowel = 0; ///< From A through E, I and O to U.

    bool operator==(const Filter&) const = default;
};

/// An envelope with times of its own, apart from the patch's sections.
struct Adsr {
    double attackMs = 2;
    double decayMs = 400;
    double sustain = 0.3;
    double releaseMs = 300;

    bool operator==(const Adsr&) const = default;
};

/// The length of a cycle or an echo. A triplet is two thirds as long, and a dotted note half as long again.
enum class NoteValue : std::uint8_t {
    Free,
    ThirtySecond,
    SixteenthTriplet,
    Sixteenth,
    EighthTriplet,
    DottedSixteenth,
    Eighth,
    QuarterTriplet,
    DottedEighth,
    Quarter,
    HalfTriplet,
    DottedQuarter,
    Half,
    DottedHalf,
    Bar,
    TwoBars,
    FourBars,
    EightBars,
};

/// In quarter notes. 0 for Free.
double beatsOf(NoteValue value);

enum class ModLfoWave : std::uint8_t { Sine, Triangle, SawUp, SawDown, Square, Steps, Wander };
inline constexpr std::size_t kModLfoCount = 2;

/// An LFO that is only a modulation source.
struct ModLfo {
    ModLfoWave wave = ModLfoWave::Sine;
    double rateHz = 1;
    NoteValue sync = NoteValue::Free;
    bool shared = false; ///< One runs on for the whole part. Otherwise each note starts its own.
    double phaseDegrees = 0;
    double fadeMs = 0;

    bool operator==(const ModLfo&) const = default;
};

inline constexpr std::size_t kMacroCount = 4;

struct Macro {
    std::string name{};
    double value = 0;

    bool operator==(const Macro&) const = default;
};

} // namespace timbrel
