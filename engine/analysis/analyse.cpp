#include "engine/analysis/analyse.h"

#include "engine/analysis/fit/instrument_fit.h"
#include "engine/analysis/notes/note_finder.h"
#include "engine/analysis/signal/measure.h"
#include "engine/files/file_io.h"
#include "engine/link/limiter_headroom.h"
#include "engine/model/error.h"
#include "engine/model/midi.h"
#include "engine/render/render.h"

#include <fmt/format.h>

#include <cmath>

namespace timbrel::analysis {
namespace {

constexpr int kComparisonRateHz = 48000;
constexpr double kOnsetAllowanceSeconds = 0.1;

struct Cancelled {};

/// Reports a job that takes this part of the whole.
Checkpoint stage(const Progress& progress, double from, double to)
{
    return [&progress, from, to](double done) {
        if (progress && !progress(std::lerp(from, to, done)))
            throw Cancelled{};
    };
}

std::vector<Note> collectNotes(Analysis& analysis, std::optional<int> key, const Checkpoint& checkpoint)
{
    std::vector<Note> notes;
    for (std::size_t index = 0; index < analysis.recordings.size(); ++index) {
        const auto share = [&](double done) { checkpoint((index + done) / analysis.recordings.size()); };
        for (FoundNote& found : findNotes(analysis.recordings[index], key, analysis.warnings, share)) {
            analysis.notes.push_back({.recording = index,
                                      .fromSeconds = found.stretch.fromSeconds,
                                      .toSeconds = found.stretch.toSeconds,
                                      .bodySeconds = found.note.ending.bodySeconds,
                                      .key = found.note.key,
                                      .pitchHz = found.note.pitchHz,
                                      .held = found.note.ending.held});
            notes.push_back(std::move(found.note));
        }
    }
    return notes;
}

void compareNotes(Analysis& analysis, const Checkpoint& checkpoint)
{
    for (std::size_t i = 0; i < analysis.notes.size(); ++i) {
        checkpoint(static_cast<double>(i) / analysis.notes.size());
        NoteReport& note = analysis.notes[i];
        const auto recorded = measuredFrames(analysis.audioOf(note), note.pitchHz);
        const auto errorIn = [&](EngineKind engine) {
            const auto played =
                playNote(analysis.instrument, note, engine, kComparisonRateHz, kMeasuredSeconds);
            return harmonicErrorDb(recorded, measuredFrames({played, kComparisonRateHz}, keyToHz(note.key)));
        };
        note.studioErrorDb = errorIn(EngineKind::Studio);
        note.moduleErrorDb = errorIn(EngineKind::Module);
    }
}

void label(Analysis& analysis, const std::string& name)
{
    Instrument& instrument = analysis.instrument;
    const std::string stem = std::filesystem::path(analysis.recordings.front().name).stem().string();
    const std::string wanted = name.empty() ? stem : name;
    // A file's name need not be UTF-8, but a library must be.
    instrument.patch.name = files::decodeText(std::vector<std::uint8_t>(wanted.begin(), wanted.end()));
    if (instrument.patch.name.find_first_not_of(" \t") == std::string::npos)
        instrument.patch.name = "Recording";
    instrument.patch.waveSet = instrument.waveSet.name = instrument.patch.name;
    instrument.patch.category = "Analysed";
    const auto [lowest, highest] = std::ranges::minmax(analysis.notes, {}, &NoteReport::key);
    instrument.patch.description =
        lowest.key == highest.key ? fmt::format("Closest to its recording around {}.", keyName(lowest.key))
                                  : fmt::format("Closest to its recordings from {} to {}.",
                                                keyName(lowest.key), keyName(highest.key));
}

} // namespace

Audio Analysis::audioOf(const NoteReport& note) const
{
    const files::Recording& recording = recordings[note.recording];
    return Audio{recording.samples, recording.rateHz}.between(note.fromSeconds, note.toSeconds);
}

std::string Analysis::describe(const NoteReport& note) const
{
    return fmt::format(
        "{} at {:.2f} s: {} {:+} cents, {}, velocity {}; error {:.1f} dB in Studio, {:.1f} dB in Module",
        recordings[note.recording].name, note.fromSeconds, keyName(note.key),
        std::lround(100 * (hzToKey(note.pitchHz) - note.key)), note.held ? "held" : "decaying", note.velocity,
        note.studioErrorDb, note.moduleErrorDb);
}

std::optional<Analysis> analyse(std::span<const std::filesystem::path> paths, const Options& options,
                                const Progress& progress)
{
    std::vector<files::Recording> recordings;
    for (const std::filesystem::path& path : paths) {
        if (progress && !progress(0))
            return {};
        recordings.push_back(files::loadRecording(path));
    }
    return analyse(std::move(recordings), options, progress);
}

std::optional<Analysis> analyse(std::vector<files::Recording> recordings, const Options& options,
                                const Progress& progress)
try {
    if (recordings.empty())
        throw Error("there is no recording to analyse");
    Analysis analysis{.recordings = std::move(recordings)};
    const std::vector<Note> notes = collectNotes(analysis, options.key, stage(progress, 0, 0.35));
    FittedInstrument fitted = fitInstrument(notes, stage(progress, 0.35, 0.85));
    analysis.instrument = std::move(fitted.instrument);
    link::makeRoomForChords(analysis.instrument);
    for (std::size_t i = 0; i < notes.size(); ++i)
        analysis.notes[i].velocity = fitted.velocities[i];
    label(analysis, options.name);
    compareNotes(analysis, stage(progress, 0.85, 1));
    return analysis;
} catch (const Cancelled&) {
    return {};
}

std::vector<float> playNote(const Instrument& instrument, const NoteReport& note, EngineKind engine,
                            int rateHz, double mostSeconds)
{
    const double seconds = std::min(note.toSeconds - note.fromSeconds, mostSeconds) + kOnsetAllowanceSeconds;
    const Song song = render::oneNote(note.key, note.velocity, std::min(note.bodySeconds, seconds), seconds);
    return render::renderToMemory(soundOf(instrument), engine, song, rateHz).left;
}

} // namespace timbrel::analysis
