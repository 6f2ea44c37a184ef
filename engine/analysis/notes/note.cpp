#include "engine/analysis/notes/note.h"

#include "engine/analysis/notes/sweep.h"
#include "engine/analysis/signal/distance.h"
#include "engine/analysis/signal/mel_bands.h"
#include "engine/analysis/zone/glide.h"
#include "engine/model/midi.h"
#include "engine/model/units.h"

#include <algorithm>
#include <cmath>

namespace timbrel::analysis {
namespace {

constexpr int kUnpitchedKey = 60;
constexpr double kLongestZoneSeconds = 20;
constexpr double kEditorsFadeSeconds = 0.06; // A recording that was cut short ends in one.
constexpr double kShortestRecordedReleaseSeconds = 0.12;
constexpr double kMostRetuningSemitones = 0.7;

std::vector<float> atAnalysisRate(Audio audio, double gain)
{
    std::vector<float> samples = withoutRumble(resampled(audio, kAnalysisRateHz));
    for (float& sample : samples)
        sample *= static_cast<float>(gain);
    return samples;
}

PitchCurve pitchCurveOf(Audio audio, const PitchReading& pitch, const Ending& ending)
{
    if (std::optional<Curve> sweep = pitch.isDrum ? sweepOf(audio) : std::nullopt) {
        const double settledHz = sweep->values.back();
        for (double& value : sweep->values)
            value = 1200 * std::log2(value / settledHz);
        return {settledHz, std::move(*sweep)};
    }
    if (!pitch.isHarmonic() && !pitch.isDrum)
        return {pitch.series.fundamentalHz > 0 ? pitch.series.fundamentalHz : keyToHz(kUnpitchedKey),
                ending.held ? Curve{} : glideOf(audio)};
    return ending.held ? followHeldPitch(audio, pitch.series, ending.bodySeconds)
                       : followStruckPitch(audio, pitch.series, pitch.isDrum);
}

/// A note is brought into tune with its key. On a key that is not its own, in any octave, it stays as it is.
void putOnKey(Note& note, std::optional<int> key)
{
    const double heardKey = hzToKey(note.pitchHz);
    note.zone.key = key.value_or(note.pitched ? std::clamp<int>(std::lround(heardKey), 0, kMidiKeyCount - 1)
                                              : kUnpitchedKey);
    const double detuning = std::remainder(heardKey - note.zone.key, 12);
    const bool isOwnKey = std::abs(heardKey - note.zone.key) < kMostRetuningSemitones;
    const double pitchHz =
        keyToHz(note.zone.key + (note.pitched && (isOwnKey || std::abs(detuning) < 0.45) ? detuning : 0));
    for (float& ratio : note.zone.ratios)
        ratio *= static_cast<float>(note.pitchHz / pitchHz);
    note.pitchHz = pitchHz;
}

} // namespace

Note measureNote(Audio recording, const FoundSound& sound, Stretch room, std::optional<int> key,
                 Detail detail, const Checkpoint& checkpoint)
{
    const double from = sound.stretch.fromSeconds;
    const Audio heard = recording.between(from, sound.stretch.toSeconds);
    const PitchReading pitch = key ? pitchNearKey(heard, sound.pitch, *key) : sound.pitch;
    const double cycleSeconds = pitch.isHarmonic() ? 1 / pitch.series.fundamentalHz : 0;
    const Curve levelDb = levelCurveDb(heard, std::max(cycleSeconds, 0.03), 0.005);
    Note note{.pitched = pitch.isClear(), .ending = findEnding(levelDb)};
    note.ending.held = note.ending.held && !pitch.isDrum &&
                       (pitch.isHarmonic() || keepsItsTreble(heard, note.ending.bodySeconds));
    note.rings = !note.ending.held && (pitch.isDrum || !pitch.isHarmonic());

    const double until = std::min(note.ending.held ? sound.stretch.toSeconds : sound.ringsUntilSeconds,
                                  from + kLongestZoneSeconds);
    const std::vector<float> samples = atAnalysisRate(recording.between(from, until), 1 / sound.peak);
    const std::vector<float> roomSamples =
        atAnalysisRate(recording.between(room.fromSeconds, room.toSeconds), 1 / sound.peak);
    const Audio audio{samples, kAnalysisRateHz};
    checkpoint(0.1);

    // A struck note that was damped early is kept as short as it was played.
    const double body = note.ending.bodySeconds;
    const bool wasLetGo = note.ending.releaseSeconds && (note.ending.held || body > kMeasuredSeconds);
    const bool hasRelease = wasLetGo && audio.seconds() - body > kShortestRecordedReleaseSeconds;
    double seconds = audio.seconds() - std::min(kEditorsFadeSeconds, audio.seconds() / 8);
    if (wasLetGo)
        seconds = std::min(seconds, body + (hasRelease ? 6 * *note.ending.releaseSeconds : 0));

    const ZoneSources sources{.note = audio,
                              .room = {roomSamples, kAnalysisRateHz},
                              .seconds = std::max(seconds, 0.004),
                              .pitch = pitchCurveOf(audio, pitch, note.ending),
                              .harmonic = pitch.isHarmonic() && !pitch.isDrum,
                              .held = note.ending.held};
    note.zone = measureZone(sources, detail, [&](double done) { checkpoint(0.2 + 0.8 * done); });
    note.zone.gainDb = gainToDb(sound.peak);
    note.zone.releaseMs = hasRelease ? 1000 * body : 0;
    if (note.ending.held) {
        const Stretch hold = steadyStretch(levelDb, std::min(body, seconds));
        note.zone.holdStartMs = 1000 * hold.fromSeconds;
        note.zone.holdEndMs = 1000 * hold.toSeconds;
    }
    note.pitchHz = sources.pitch.centreHz;
    putOnKey(note, key);
    return note;
}

} // namespace timbrel::analysis
