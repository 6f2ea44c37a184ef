#pragma once

#include "engine/model/sound.h"
#include "engine/model/source_spec.h"
#include "engine/model/telemetry.h"
#include "engine/studio/modulation/knob.h"

#include <memory>

namespace timbrel::studio {

namespace partials {
struct PreparedPartials;
}

using timbrel::SourceParameters;

/// How the notes of a part share voices.
enum class Voicing : std::uint8_t {
    Poly,
    Mono,   ///< Each note replaces the last.
    Legato, ///< An overlapping note takes over the sounding voice, whose envelopes run on.
    Shared, ///< One voice hears every note, and its envelopes attack again for each.
};

struct PreparedEffect {
    Effect effect;
    std::vector<Knob> knobs;
};

using EffectCounts = EnumArray<EffectType, std::size_t, kEffectTypeCount>;
/// Beyond one for each part: one for a tail that rings on after a change of patch, and one for the next
/// change.
inline constexpr std::size_t kSpareEffectChains = 2;

/// What an engine must have made before it can play a sound.
struct Needs {
    EffectCounts effectUnits{};
    /// For each of sourceTypes(), the most unison copies that it plays of one note. 0 if it is not used.
    std::array<int, 8> sourceCopies{};

    /// Keeps the sources of another sound as well.
    void includeSources(const Needs& other)
    {
        for (std::size_t i = 0; i < sourceCopies.size(); ++i)
            sourceCopies[i] = std::max(sourceCopies[i], other.sourceCopies[i]);
    }
};

/// An instrument with every name looked up, so that the audio thread works by index alone.
struct PreparedInstrument : Instrument {
    /// Throws Error if the patch names an unknown source.
    PreparedInstrument(Instrument instrument, int slotInSound);

    int slot;
    std::size_t sourceIndex = 0; ///< In sourceTypes().
    SourceParameters settings{}; ///< Before modulation, in the order of the SourceSpec.
    Voicing voicing = Voicing::Poly;
    bool playsUnison = false; ///< See SourceType.
    bool playsAlone = false;  ///< It is the one patch on every channel.

    std::vector<Knob> routedSourceKnobs;
    std::vector<Knob> voiceKnobs; ///< By VoiceKnob.
    std::vector<std::size_t> routedVoiceKnobs;
    std::vector<PreparedEffect> effects; ///< Those that are on.
    EnumArray<ModSource, bool, kModSourceCount> uses{};
    bool runsModulators = false; ///< It uses a plain envelope, a free LFO or a macro.
    bool drivesFilter = false;
    bool steersBus = false; ///< It has effects or uses a free LFO.
    PerLfo<bool> lfoRuns{};
    float gain = 1;   ///< Of the source alone.
    float makeUp = 1; ///< Of the source and the textures.
    std::array<double, kBandCount> bodyGains{};
    std::shared_ptr<const partials::PreparedPartials> partials; ///< For that source alone.
    bool usesExpression = false; ///< Then CC 11 does what the patch says, and is no second volume.
};

/// A Sound made ready for StudioEngine, at any rate. Build and destroy it off the audio thread.
class PreparedSound {
public:
    /// A part of a performance, with its patch looked up.
    struct Assignment {
        const PreparedInstrument* instrument = nullptr; ///< Null for a channel that plays nothing.
        float volume = 1;
        float pan = 0;
        int lowKey = 0;
        int highKey = 127;
    };
    using Layout = std::array<Assignment, kMaxParts>;

    /// Throws Error if a patch names an unknown source.
    explicit PreparedSound(const Sound& sound);
    PreparedSound(const PreparedSound&) = delete;
    PreparedSound& operator=(const PreparedSound&) = delete;

    std::vector<PreparedInstrument> instruments;
    std::vector<Layout> layouts; ///< One for each performance, or one with a single patch on every part.
    bool singlePatch;
    bool generalMidi;
    int performance;
    int performanceBank;
    int patchBank;
    int slotCount;
    Needs needs; ///< For StudioEngine::provide().
};

} // namespace timbrel::studio
