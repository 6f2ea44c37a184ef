#pragma once

// From recorded notes to a patch. Everything here may run on any thread but the audio thread.

#include "engine/analysis/signal/audio.h"
#include "engine/files/recording/recording.h"
#include "engine/model/sound.h"

#include <functional>

namespace timbrel::analysis {

struct Options {
    std::string name;         ///< Of the patch. If empty, that of the first recording.
    std::optional<int> key{}; ///< The key of every note, where it should not be found.
};

struct NoteReport {
    std::size_t recording = 0; ///< Its index.
    double fromSeconds = 0;
    double toSeconds = 0;
    double bodySeconds = 0; ///< From the onset to the release.
    int key = 60;
    double pitchHz = 0;
    int velocity = 100; ///< One that plays the layer which the note has filled.
    bool held = false;  ///< Otherwise it decays.
    double studioErrorDb = 0;
    double moduleErrorDb = 0;
};

struct Analysis {
    Instrument instrument;
    std::vector<files::Recording> recordings;
    std::vector<NoteReport> notes;
    std::vector<std::string> warnings; ///< About sounds that were left out. Each names its file.

    Audio audioOf(const NoteReport& note) const;

    /// "flute.wav at 1.20 s: G4 +3 cents, held, velocity 100; error 1.2 dB in Studio, 1.9 dB in Module"
    std::string describe(const NoteReport& note) const;
};

/// Told the share that is done, 0..1. Returning false cancels.
using Progress = std::function<bool(double share)>;

/// Gives nothing if it was cancelled. Throws Error, naming the file and the cause, if a file cannot be read
/// or holds no note.
std::optional<Analysis> analyse(std::span<const std::filesystem::path> paths, const Options& options,
                                const Progress& progress = {});
std::optional<Analysis> analyse(std::vector<files::Recording> recordings, const Options& options,
                                const Progress& progress = {});

/// The left channel of the instrument as it plays that note for as long as the recording does, or
/// `mostSeconds`.
std::vector<float> playNote(const Instrument& instrument, const NoteReport& note, EngineKind engine,
                            int rateHz, double mostSeconds);

} // namespace timbrel::analysis
