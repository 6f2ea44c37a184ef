#pragma once

#include "engine/model/library.h"

#include <optional>

namespace timbrel {

enum class EngineKind : std::uint8_t { Module, Studio };

/// A patch with its own copies of what it refers to.
struct Instrument {
    Patch patch;
    WaveSet waveSet{};
    BodyFilter bodyFilter{};
    PartialSet partialSet{};
    PartialSet morphPartialSet{};

    bool operator==(const Instrument&) const = default;
};

/// Everything an engine needs in order to play: one patch on every channel, or a whole PatchSet.
struct Sound {
    std::vector<Instrument> instruments;
    std::vector<Performance> performances{}; ///< Empty for one patch.
    int performance = 0;                     ///< The one selected at the start.
    int performanceBank = 0;
    int patchBank = 1;
    /// The first instruments are the PatchSet's slots. Any after them are patches from outside the set,
    /// which a performance names.
    int slotCount = 1;
    /// The instruments are then the 128 programs and the drum kit, and each channel chooses its own.
    bool isGeneralMidi = false;

    bool isSinglePatch() const { return performances.empty(); }

    /// The first instrument that plays this patch.
    std::optional<int> slotOf(std::string_view patchName) const;

    bool operator==(const Sound&) const = default;
};

/// A missing WaveSet or PartialSet is silent and a missing filter flat; validate() reports them.
Instrument instrumentOf(const Library& library, const Patch& patch);

Sound soundOf(Instrument instrument);
Sound soundOf(const Library& library, const Patch& patch);

/// The performance alone, with the patches that it names as its slots.
Sound soundOf(const Library& library, const Performance& performance);

/// A set with no performance gets one that plays its first slot on channel 1.
Sound soundOf(const Library& library, const PatchSet& patchSet, int performance = 0);

/// The factor for what the Module engine puts out. The module mixes its parts itself, so several patches
/// share the mean of their Patch::makeUpDb, which no program change moves.
double moduleMakeUpGain(const Sound& sound);

/// Why the module cannot play this, a sentence for each reason. Empty if it can.
std::vector<std::string> reasonsForStudio(const Patch& patch);
std::vector<std::string> reasonsForStudio(const Sound& sound);

} // namespace timbrel
