#pragma once

#include <cstdint>
#include <vector>

namespace timbrel::studio::sieve {

enum class StretchSteps : std::uint8_t { Free, Consonant, Harmonic };

/// The stretch that sounds: within the -6..6 that modulation can reach, and on the nearest step.
double steppedStretch(double stretch, StretchSteps steps);

/// The steps that lie on the knob, ascending. Free stretch has the consonant ones as landmarks.
std::vector<double> stretchMarkers(StretchSteps steps);

/// A partial's frequency in fundamentals; a negative one runs backwards. `index` counts from 0.
constexpr double partialRatio(int index, double stretch)
{
    return 1 + index * stretch;
}

/// The root's frequency in fundamentals: the octave at or below the lowest partial.
double rootRatio(int lowestIndex, double stretch);

} // namespace timbrel::studio::sieve
