#pragma once

#include "engine/conversion/harmonic_meter.h"
#include "engine/studio/sources/partials/partials_reducer.h"

namespace timbrel::conversion {

/// Reads the harmonics of a Partials patch from its numbers, and fits envelopes to its rise and fall.
class PartialsMeter {
public:
    /// Throws Error for a kit.
    PartialsMeter(const Instrument& instrument, Losses& losses);

    /// `share` is a value of studio::kNoteTimeSpec. The fall that shapeAmplitude() plays is taken out.
    Reading read(const studio::SourceParameters& values, int key, int velocity, std::optional<double> share);

    bool hasLayers() const;
    void shapeAmplitude(Patch& patch) const;
    /// Has the morph envelope reach this share of the note when the note does.
    void shapeMorph(Patch& patch, double lastShare) const;

private:
    Reading readAt(const studio::SourceParameters& values, int key, int velocity, double ms);
    void measureCourse();

    studio::PreparedInstrument instrument_;
    Losses& losses_;
    double attackMs_ = 0;
    double lengthMs_ = 0;            ///< After the attack.
    std::optional<double> fallMs_{}; ///< The time constant of a struck note.
};

} // namespace timbrel::conversion
