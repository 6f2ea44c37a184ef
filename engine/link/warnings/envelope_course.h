#pragma once

#include "engine/model/envelope.h"
#include "engine/module/envelope_step.h"

namespace timbrel::link {

/// One section of an envelope as the module plays it on one note, with every controller fully up.
struct Leg {
    EnvelopeId envelope = EnvelopeId::Amplitude;
    bool isReached = false; ///< No endless section comes before it.
    module::Word shape = module::kHold;
    module::Slope slope{};
    double lengthMs = 0; ///< Infinite if the section is endless.
    double start = 0;    ///< For the release, the highest level that a key can be let go at.

    /// With the module's rounding, to within a few level units a step.
    double levelAfter(double elapsedMs) const;
    double end() const { return levelAfter(lengthMs); }
};

using Course = PerSection<Leg>;

Course courseOf(const module::PatchWords& patch, EnvelopeId envelope, int note);

/// The highest level that the envelope reaches on any note, 0..1.
double highestLevelOf(const module::PatchWords& patch, EnvelopeId envelope);

} // namespace timbrel::link
