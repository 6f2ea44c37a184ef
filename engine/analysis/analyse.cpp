#include "engine/analysis/analyse.h"

#include "engine/analysis/fit/instrument_fit.h"
#include "engine/analysis/parallel.h"
#include "engine/analysis/set/measurements.h"
#include "engine/analysis/set/partial_instrument.h"
#include "engine/analysis/signal/distance.h"
#include "engine/analysis/signal/mel_bands.h"
#include "engine/files/file_io.h"
#include "engine/link/limiter_headroom.h"
#include "engine/model/error.h"
#include "engine/model/midi.h"
#include "engine/render/render.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

namespace timbrel::analysis {
namespace {

constexpr double kOnsetAllowanceSeconds = 0.1;
constexpr double kSlowestOnsetSeconds = 0.4;
constexpr double kHeardShare = 0.2; // Of the whole job.
constexpr int kFirstKitKey = 60;

struct Cancelled {};

/// Reports a job that takes this part of the whole.
Checkpoint stage(const Progress& progress, double from, double to)
{
    return [&progress, from, to](double done) {
        if (progress && !progress(std::lerp(from, to, done)))
            throw Cancelled{};
    };
}

NoteReport reportOf(const MeasuredNote& measured, const Take& take)
{
    const FoundSound& sound = take.findings.sounds[measured.chosen.sound];
    const Note& note = *measured.note;
    return {.recording = measured.chosen.take,
            .fromSeconds = sound.stretch.fromSeconds,
            .toSeconds = sound.ringsUntilSeconds,
            .bodySeconds = note.ending.bodySeconds,
            .key = note.zone.key,
            .pitchHz = note.pitchHz,
            .pitched = note.pitched,
            .held = note.ending.held};
}

/// In a kit, the sounds that were given no key take the free ones from C4 up, and then down.
void spreadOverKeys(std::span<PlacedNote> placed, std::span<const MeasuredNote> measured)
{
    std::set<int> taken;
    for (const MeasuredNote& each : measured)
        if (each.chosen.key)
            taken.insert(*each.chosen.key);
    int next = 0;
    const auto keyOf = [](int count) {
        const int place = count % kMidiKeyCount;
        return kFirstKitKey + place < kMidiKeyCount ? kFirstKitKey + place : kMidiKeyCount - 1 - place;
    };
    for (std::size_t i = 0; i < placed.size(); ++i) {
        // It still uses up its place, so that moving one sound leaves the others where they are.
        if (measured[i].chosen.key) {
            ++next;
            continue;
        }
        while (next < kMidiKeyCount && taken.contains(keyOf(next)))
            ++next;
        placed[i].key = keyOf(next++);
    }
}

void makePartials(Analysis& analysis, ZoneLayout layout)
{
    const std::vector<MeasuredNote>& measured = analysis.measurements->notes;
    std::vector<PlacedNote> placed;
    placed.reserve(measured.size());
    for (const MeasuredNote& each : measured)
        placed.push_back({each.note.get(), each.note->zone.key, each.chosen.velocity});
    if (layout == ZoneLayout::Kit)
        spreadOverKeys(placed, measured);
    analysis.instrument = partialInstrumentOf(placed, layout);
    for (std::size_t i = 0; i < placed.size(); ++i) {
        const PartialZone& zone = analysis.instrument.partialSet.zones[i];
        NoteReport& note = analysis.notes[i];
        note.key = zone.key;
        note.velocity = zone.velocity;
        if (layout == ZoneLayout::Kit) {
            note.pitchHz = keyToHz(zone.key);
            note.pitched = false;
        }
        if (!zone.held && zone.releaseMs == 0)
            note.bodySeconds = note.toSeconds - note.fromSeconds;
    }
}

void makeWaveSet(Analysis& analysis, const Checkpoint& checkpoint)
{
    std::vector<HarmonicNote> notes;
    std::vector<std::optional<int>> velocities;
    for (const MeasuredNote& each : analysis.measurements->notes) {
        notes.push_back(harmonicNoteOf(each.note->zone));
        velocities.push_back(each.chosen.velocity);
    }
    FittedInstrument fitted = fitInstrument(notes, velocities, checkpoint);
    analysis.instrument = std::move(fitted.instrument);
    link::makeRoomForChords(analysis.instrument);
    for (std::size_t i = 0; i < notes.size(); ++i) {
        analysis.notes[i].key = notes[i].key;
        analysis.notes[i].velocity = fitted.velocities[i];
    }
}

void compareNotes(Analysis& analysis, Target target, const Checkpoint& checkpoint)
{
    const auto compareOne = [&](std::size_t index, const Checkpoint&) {
        NoteReport& note = analysis.notes[index];
        constexpr double seconds = kMeasuredSeconds + kSlowestOnsetSeconds;
        const auto errorIn = [&](EngineKind engine) {
            const auto played = playNote(analysis.instrument, note, engine, kAnalysisRateHz, seconds);
            return distanceDb(analysis.audioOf(note).between(0, seconds), {played, kAnalysisRateHz});
        };
        note.studioErrorDb = errorIn(EngineKind::Studio);
        if (target == Target::WaveSet)
            note.moduleErrorDb = errorIn(EngineKind::Module);
    };
    inParallel(analysis.notes.size(), compareOne, checkpoint);
}

void label(Analysis& analysis, const Options& options, ZoneLayout layout)
{
    Instrument& instrument = analysis.instrument;
    const std::string wanted = options.name.empty() ? analysis.measurements->name : options.name;
    // A file's name need not be UTF-8, but a library must be.
    const std::string name = files::decodeText(std::vector<std::uint8_t>(wanted.begin(), wanted.end()));
    nameInstrument(instrument, name.find_first_not_of(" \t") == std::string::npos ? "Recording" : name);
    instrument.patch.category = "Analysed";
    const auto [lowest, highest] = std::ranges::minmax(analysis.notes, {}, &NoteReport::key);
    if (layout == ZoneLayout::Kit)
        instrument.patch.description =
            fmt::format("A kit, from {} to {}.", keyName(lowest.key), keyName(highest.key));
    else if (lowest.key == highest.key)
        instrument.patch.description =
            fmt::format("Closest to its recording around {}.", keyName(lowest.key));
    else
        instrument.patch.description = fmt::format("Closest to its recordings from {} to {}.",
                                                   keyName(lowest.key), keyName(highest.key));
}

Analysis analyseTakes(const Measurements& earlier, const Options& options, const Progress& progress)
{
    if (earlier.takes->empty())
        throw Error("there is no recording to analyse");
    Selection selection = selectSounds(*earlier.takes, options);
    const double measuredShare = options.target == Target::Partials ? 0.8 : 0.55;
    Analysis analysis{
        .warnings = std::move(selection.warnings),
        .keyless = std::move(selection.keyless),
        .measurements = std::make_shared<const Measurements>(measureSounds(
            earlier, selection.sounds, options.detail, stage(progress, kHeardShare, measuredShare)))};
    for (const MeasuredNote& note : analysis.measurements->notes)
        analysis.notes.push_back(reportOf(note, (*earlier.takes)[note.chosen.take]));
    if (options.target == Target::Partials)
        makePartials(analysis, selection.layout);
    else
        makeWaveSet(analysis, stage(progress, measuredShare, 0.8));
    label(analysis, options, selection.layout);
    compareNotes(analysis, options.target, stage(progress, 0.8, 1));
    return analysis;
}

std::string nameOfPath(const std::filesystem::path& path)
{
    std::error_code missing;
    if (!std::filesystem::is_directory(path, missing))
        return path.stem().string();
    return std::filesystem::canonical(path, missing).filename().string();
}

} // namespace

const files::Recording& Analysis::recordingOf(const NoteReport& note) const
{
    return (*measurements->takes)[note.recording].recording;
}

Audio Analysis::audioOf(const NoteReport& note) const
{
    return (*measurements->takes)[note.recording].audio().between(note.fromSeconds, note.toSeconds);
}

std::string Analysis::describe(const NoteReport& note) const
{
    std::string text = fmt::format(
        "{} at {:.2f} s: {} {:+} cents, {}, velocity {}; error {:.1f} dB in Studio", recordingOf(note).name,
        note.fromSeconds, keyName(note.key), std::lround(100 * (hzToKey(note.pitchHz) - note.key)),
        note.held ? "held" : "decaying", note.velocity, note.studioErrorDb);
    if (note.moduleErrorDb)
        return text + fmt::format(", {:.1f} dB in Module", *note.moduleErrorDb);
    return note.pitched ? text : text + "; kept as it is";
}

std::optional<Analysis> analyse(std::span<const std::filesystem::path> paths, const Options& options,
                                const Progress& progress)
try {
    const auto takes =
        std::make_shared<const std::vector<Take>>(hearFiles(paths, options, stage(progress, 0, kHeardShare)));
    return analyseTakes({takes, paths.empty() ? "" : nameOfPath(paths.front())}, options, progress);
} catch (const Cancelled&) {
    return {};
}

std::optional<Analysis> analyse(std::vector<files::Recording> recordings, const Options& options,
                                const Progress& progress)
try {
    const std::string name =
        recordings.empty() ? "" : std::filesystem::path(recordings.front().name).stem().string();
    const auto takes = std::make_shared<const std::vector<Take>>(
        hearRecordings(std::move(recordings), options, stage(progress, 0, kHeardShare)));
    return analyseTakes({takes, name}, options, progress);
} catch (const Cancelled&) {
    return {};
}

std::optional<Analysis> analyseAgain(const Analysis& earlier, const Options& options,
                                     const Progress& progress)
try {
    return analyseTakes(*earlier.measurements, options, progress);
} catch (const Cancelled&) {
    return {};
}

void nameInstrument(Instrument& instrument, const std::string& name)
{
    instrument.patch.name = name;
    if (instrument.patch.usesWaveSet())
        instrument.patch.waveSet = instrument.waveSet.name = name;
    else
        instrument.patch.partialSet = instrument.partialSet.name = name;
}

std::vector<float> playNote(const Instrument& instrument, const NoteReport& note, EngineKind engine,
                            int rateHz, double mostSeconds)
{
    const double seconds = std::min(note.toSeconds - note.fromSeconds, mostSeconds) + kOnsetAllowanceSeconds;
    const Song song = render::oneNote(note.key, note.velocity, std::min(note.bodySeconds, seconds), seconds);
    render::Audio played = render::renderToMemory(soundOf(instrument), engine, song, rateHz);
    // The module delays its right channel, which would comb a mix.
    if (engine == EngineKind::Studio)
        std::ranges::transform(played.left, played.right, played.left.begin(),
                               [](float left, float right) { return (left + right) / 2; });
    return std::move(played.left);
}

} // namespace timbrel::analysis
