#pragma once

#include "engine/analysis/fit/harmonic_note.h"
#include "engine/model/patch.h"

namespace timbrel::analysis {

using Waves = std::array<Spectrum, kWaveCount>;

struct FittedWaves {
    Waves waves{};
    double errorDb = 0; ///< The weighted mean over the note's frames and harmonics.
};

/// Finds the five waveforms that bring a patch's envelopes closest to one note.
class SpectraFit {
public:
    enum class Effort : std::uint8_t { Rough, Full };

    explicit SpectraFit(const HarmonicNote& note);

    const HarmonicNote& note() const { return *note_; }

    /// A rough fit leaves out the harmonics that are never loud enough to matter.
    FittedWaves under(const Patch& patch, Effort effort) const;

    /// A harmonic in one frame.
    struct Cell {
        double logAmplitude = 0;
        double weight = 0;
    };

private:
    const HarmonicNote* note_;
    std::array<std::vector<Cell>, kHarmonicCount> cells_; ///< Empty for a harmonic that was not measured.
    std::array<bool, kHarmonicCount> matters_{};
};

} // namespace timbrel::analysis
