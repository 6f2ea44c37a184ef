#pragma once

#include "engine/studio/sources/sieve/settings.h"

#include <vector>

namespace timbrel::studio::sieve {

enum class Side : std::uint8_t { Both, Left, Right };

/// One partial, as the display shows it.
struct Line {
    int number = 1;
    double hz = 0; ///< A partial that runs backwards is folded about 0 Hz.
    double db = 0;
    Side side = Side::Both;
};

/// The display's floor; quieter partials have no line.
inline constexpr double kLowestLineDb = -58;

/// Puts a voice's amplitudes and sides into its state. Audio thread.
void showPartials(const PerPartial& amplitudes, bool swapped, VoiceState& state);

/// The partials of a sounding voice.
std::vector<Line> linesOf(const VoiceState& voice);

/// The partials that these parameters would give a note, with its amp source at full level.
std::vector<Line> linesOf(const SourceParameters& parameters, double noteHz);

} // namespace timbrel::studio::sieve
