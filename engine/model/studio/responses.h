#pragma once

#include "engine/model/studio/effect.h"
#include "engine/model/studio/voice_settings.h"

// The curves of Studio's filter, equaliser, envelopes and LFOs. The engine plays them and the editor draws
// them.

namespace timbrel {

/// high s^2 + band s + low
struct Quadratic {
    double high = 0;
    double band = 0;
    double low = 0;
};

/// A second-order analogue filter, in which s is i times the frequency over `hz`.
struct AnalogueSection {
    double hz = 1000;
    Quadratic zeros;
    Quadratic poles;
};

struct FilterDesign {
    std::array<AnalogueSection, 3> sections{};
    std::size_t count = 0;
    bool parallel = false; ///< The sections are summed. Otherwise one feeds the next.

    double gainDbAt(double hz) const;
};

/// At `filter.cutoffHz`: key tracking and the envelope are left to the caller, and so is the drive.
FilterDesign designOf(const Filter& filter);
FilterDesign equaliserDesign(const EffectValues& values);

/// How far a decay or a release has left to go, from 1 to 0, at `progress` from 0 to 1. An attack is
/// straight.
double adsrFall(double progress);

/// -1..1, this many cycles from its start. `seed` chooses the values of the random waves.
double modLfoValue(ModLfoWave wave, double cycles, std::uint32_t seed = 0);

} // namespace timbrel
