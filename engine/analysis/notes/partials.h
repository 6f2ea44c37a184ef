#pragma once

#include "engine/analysis/signal/power_spectrum.h"

namespace timbrel::analysis {

struct Partial {
    double hz = 0;
    double amplitude = 0;
    double clarity = 1; ///< Near 0 for one that barely stands out, like the resonances in a hammer's knock.
};

/// The sines that stand clear of the noise, the strongest first.
std::vector<Partial> findPartials(const PowerSpectrum& spectrum, double windowSeconds);

/// The partials of a stiff string. With no stretch they are exact harmonics.
struct HarmonicSeries {
    double fundamentalHz = 440;
    double stretch = 0; ///< The inharmonicity coefficient, usually called B.

    double hzOf(int harmonic) const;
    int nearestHarmonic(double hz) const;

    /// How far a partial may lie from its harmonic.
    double toleranceHz(int harmonic) const;

    bool explains(const Partial& partial) const;

    /// The share of the partials, by weight, that lie on the series.
    double explainedShare(std::span<const Partial> partials) const;
};

/// The series between these fundamentals that explains the most with the fewest empty harmonics.
/// It has no fundamental if none in the range divides a strong partial.
HarmonicSeries bestSeries(std::span<const Partial> partials, double lowestHz, double highestHz);

/// The series an octave up, if the odd harmonics of this one are faint: a reed that growls, or a lower note
/// that rings along.
HarmonicSeries withoutFaintOctave(const HarmonicSeries& series, std::span<const Partial> partials);

} // namespace timbrel::analysis
