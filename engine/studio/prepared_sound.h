#pragma once

#include "engine/model/sound.h"
#include "engine/model/source_spec.h"
#include "engine/model/telemetry.h"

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

/// Every route that aims at one parameter.
struct PreparedTarget {
    struct Route {
        ModSource source;
        ModSource via;
        float depth;
        std::size_t index; ///< In the patch's list.
    };

    const ParamSpec* spec = nullptr;
    std::optional<VoiceTarget> voiceTarget;
    std::size_t parameter = 0; ///< Of the source, unless it is a voice target.
    double restPosition = 0;
    std::vector<Route> routes;
};

/// An instrument with every name looked up, so that the audio thread works by index alone.
struct PreparedInstrument : Instrument {
    /// Throws Error if the patch names an unknown source.
    PreparedInstrument(Instrument instrument, int slotInSound);

    int slot;
    std::size_t sourceIndex = 0; ///< In sourceTypes().
    SourceParameters settings{}; ///< Before modulation, in the order of the SourceSpec.
    Voicing voicing = Voicing::Poly;
    std::vector<PreparedTarget> targets;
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
    int performance;
    int performanceBank;
    int patchBank;
    int slotCount;
};

} // namespace timbrel::studio
