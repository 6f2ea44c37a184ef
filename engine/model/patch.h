#pragma once

#include "engine/model/envelope.h"
#include "engine/model/identity.h"
#include "engine/model/inert_words.h"
#include "engine/model/modulation.h"
#include "engine/model/studio/effect.h"
#include "engine/model/studio/voice_settings.h"

#include <string_view>

namespace timbrel {

/// The module's own source, and the only one that it can play.
inline constexpr std::string_view kWaveSetSource = "waveset";

enum class DetuneMode : std::uint8_t { Cents, Hertz };

/// The first three are the curves that the module stores. It always plays the first.
enum class VelocityCurve : std::uint8_t { Module, Accented, Gentle, SquareLaw, Fixed };

enum class VoiceMode : std::uint8_t { Poly, Mono, Legato };

/// The settings of a source, by parameter key. A missing key has its default.
using SourceValues = std::map<std::string, double, std::less<>>;

PerSection<Section> defaultSections();
PerEnvelope<Envelope> defaultEnvelopes();

/// One sound. A default patch is a plain organ-like gate.
struct Patch {
    std::string name;
    std::string category{};
    std::string description{}; ///< A line on how to play it.
    std::string author{};
    std::vector<std::string> tags{};

    std::string source{kWaveSetSource};
    SourceValues sourceValues{};
    std::string waveSet{};         ///< A name in the library. Other sources need none.
    std::string bodyFilter{};      ///< A name in the library, or empty for a flat one.
    std::string partialSet{};      ///< A name in the library, for the Partials source.
    std::string morphPartialSet{}; ///< What that source's morph leads to, or empty.

    double gainDb = 0;   ///< Reaches the module by scaling the harmonics.
    double makeUpDb = 0; ///< Scales the whole sound after the engine, and never reaches the module.
    int oscillators = 1;
    DetuneMode detuneMode = DetuneMode::Cents;
    double detune1Cents = 0;
    double detune2Cents = 0;
    double detune1Hz = 0;
    double detune2Hz = 0;
    double randomDetuneCents = 0;
    double alternateDetuneCents = 0;
    bool glide = false;
    double glideHzPerSecond = 2000;
    double glideStartHz = 220;
    bool legato = false; ///< An overlapping note skips the attack section.
    int splitKey = 60;

    VelocityCurve velocityCurve = VelocityCurve::Module;
    VoiceMode voiceMode = VoiceMode::Poly;
    double bendSemitones = 2;

    PerSection<Section> sections = defaultSections();
    PerEnvelope<Envelope> envelopes = defaultEnvelopes();
    PerLfo<Lfo> lfos{};

    VoicePlacement placement{};
    Unison unison{};
    Filter filter{};
    Adsr filterEnvelope{};
    Adsr modEnvelope{};
    std::array<ModLfo, kModLfoCount> modLfos{};
    std::array<Macro, kMacroCount> macros{};
    std::vector<Effect> effects{}; ///< In the order that the sound passes them.
    std::vector<ModRoute> modulation{};

    InertWords inertWords{};
    Identity identity{};

    bool usesWaveSet() const { return source == kWaveSetSource; }

    bool operator==(const Patch&) const = default;
};

} // namespace timbrel
