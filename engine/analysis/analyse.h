#pragma once

// From recordings to a patch. Everything here may run on any thread but the audio thread.

#include "engine/analysis/signal/audio.h"
#include "engine/analysis/zone/detail.h"
#include "engine/files/recording/recording.h"
#include "engine/model/sound.h"

#include <functional>
#include <memory>

namespace timbrel::analysis {

/// The source that the patch is to play with.
enum class Target : std::uint8_t { WaveSet, Partials };

/// What the user knows better than the analyser.
struct Correction {
    std::string recording;             ///< Its path, or the end of that.
    std::optional<double> atSeconds{}; ///< The start of one of its sounds. Otherwise it is for them all.
    std::optional<int> key{};
    std::optional<int> velocity{};
};

struct Options {
    std::string name{};       ///< Of the patch. If empty, that of the first file or folder.
    std::optional<int> key{}; ///< The key of every note, where it should not be found.
    Target target = Target::WaveSet;
    std::optional<ZoneLayout>
        layout{}; ///< Of partials. By default, sounds that mostly lack a pitch make a kit.
    Detail detail{};
    std::vector<Correction> corrections{}; ///< Later ones win.
};

struct NoteReport {
    std::size_t recording = 0; ///< Its index.
    double fromSeconds = 0;
    double toSeconds = 0;
    double bodySeconds = 0; ///< From the onset to the release.
    int key = 60;
    double pitchHz = 0;
    bool pitched = true; ///< Otherwise it was kept as it is.
    int velocity = 100;  ///< One that plays the layer which the note has filled.
    bool held = false;   ///< Otherwise it decays.
    double studioErrorDb = 0;
    std::optional<double> moduleErrorDb{}; ///< The module cannot play partials.
};

/// A sound that the patch would take if its key were named.
struct KeylessSound {
    NoteReport note;    ///< Only its place in the recordings is known.
    std::string reason; ///< "has no clear pitch"
};

struct Measurements;

struct Analysis {
    Instrument instrument{};
    std::vector<NoteReport> notes{};     ///< Of partials, each has the zone of the same index.
    std::vector<std::string> warnings{}; ///< About sounds and files that were left out. Each names its file.
    std::vector<KeylessSound> keyless{};
    std::shared_ptr<const Measurements> measurements{};

    const files::Recording& recordingOf(const NoteReport& note) const;
    Audio audioOf(const NoteReport& note) const;

    /// "flute.wav at 1.20 s: G4 +3 cents, held, velocity 100; error 1.2 dB in Studio, 1.9 dB in Module"
    std::string describe(const NoteReport& note) const;
};

/// Told the share that is done, 0..1, on the calling thread. Returning false cancels.
using Progress = std::function<bool(double share)>;

/// Takes files and folders, and works on all cores. Gives nothing if it was cancelled. A file that cannot be
/// used is left out with a warning; if none is left, this throws Error, naming each file and its cause.
std::optional<Analysis> analyse(std::span<const std::filesystem::path> paths, const Options& options,
                                const Progress& progress = {});
std::optional<Analysis> analyse(std::vector<files::Recording> recordings, const Options& options,
                                const Progress& progress = {});

/// The same recordings under other options. It measures only the notes that these affect.
std::optional<Analysis> analyseAgain(const Analysis& earlier, const Options& options,
                                     const Progress& progress = {});

/// Names the patch, and its WaveSet or PartialSet with it.
void nameInstrument(Instrument& instrument, const std::string& name);

/// The instrument in mono, as it plays that note for as long as the recording does, or `mostSeconds`.
std::vector<float> playNote(const Instrument& instrument, const NoteReport& note, EngineKind engine,
                            int rateHz, double mostSeconds);

} // namespace timbrel::analysis
