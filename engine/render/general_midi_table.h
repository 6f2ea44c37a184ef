#pragma once

#include <array>
#include <string_view>
#include <vector>

namespace timbrel::render {

/// How one program or drum of General MIDI differs from the factory sound that plays it.
struct GeneralMidiVoicing {
    static constexpr double kLowestToneHz = 40;

    int number = 0; ///< The program from 1, or the drum's key.
    std::string_view patch;
    double semitones = 0;
    double levelDb = 0; ///< On middle C.
    double dbPerOctave = 0;
    double touchDb = 0; ///< Added to the tilt of a Partials patch, from velocity 0 to 127. None at 100.
    std::array<double, 9> toneDb{}; ///< An octave apart.

    /// Straight lines between the octaves, and level beyond both ends.
    double toneDbAt(double hz) const;
};

/// From patches/general-midi.tsv: the 128 programs in order, and then the kit.
std::vector<GeneralMidiVoicing> generalMidiPrograms();

/// From patches/general-midi-drums.tsv. These have no patch, slope or touch.
std::vector<GeneralMidiVoicing> generalMidiDrums();

} // namespace timbrel::render
