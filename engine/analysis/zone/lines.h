#pragma once

#include "engine/analysis/signal/audio.h"

namespace timbrel::analysis {

/// A frequency at which the spectrum of a whole note shows a sine.
struct Line {
    double hz = 0;
    double power = 0;      ///< Only compared with those of the note's other lines.
    bool harmonic = false; ///< Of a held note.
};

/// Whatever rings, however briefly and at whatever ratio. Rising in frequency. Lines that lie as close as
/// the strings of one piano key count as one, but those that are `spacingHz` apart never do.
std::vector<Line> linesOfStruck(Audio audio, double spacingHz);

/// Every harmonic up to the last that stands out, and whatever else sounds between them. The pitch must be
/// steady. Rising in frequency.
std::vector<Line> linesOfHeld(Audio audio, double fundamentalHz);

/// Where two or three steady reeds or pipes sound one harmonic, each gets a line of its own, so that they
/// beat as they did.
std::vector<Line> withRanksParted(Audio audio, double fundamentalHz, std::span<const Line> lines);

/// How widely a held note's spectrum is spread. Of two forms of one note, the steadier has less.
double spreadOf(Audio audio);

} // namespace timbrel::analysis
