#include "engine/analysis/notes/note_finder.h"

#include "engine/analysis/notes/pitch.h"
#include "engine/files/findings.h"
#include "engine/model/error.h"
#include "engine/model/performance.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace timbrel::analysis {
namespace {

constexpr double kShortestNoteSeconds = 0.06;
constexpr double kBackgroundShare = 0.1;

struct LeftOut {
    double seconds = 0;
    double peak = 0;
    std::string_view reason;
};

std::string_view reasonAgainst(SoundKind kind)
{
    if (kind == SoundKind::Chord)
        return "is a chord, or has partials that are not harmonics of one note";
    return kind == SoundKind::OutOfRange ? "is pitched outside A0 to C8"
                                         : "is unpitched, like noise or a drum";
}

std::vector<Stretch> soundsIn(Audio audio, bool slurs, const Checkpoint& checkpoint)
{
    std::vector<Stretch> sounds;
    for (const Stretch phrase : splitAtAttacks(audio)) {
        const auto within = [&](double done) {
            checkpoint(std::lerp(phrase.fromSeconds, phrase.toSeconds, done) / audio.seconds() / 2);
        };
        for (const Stretch sound : slurs ? splitAtPitchChanges(audio, phrase, within) : std::vector{phrase})
            sounds.push_back(sound);
    }
    dropHum(audio, sounds);
    return sounds;
}

} // namespace

std::vector<FoundNote> findNotes(const files::Recording& recording, std::optional<int> key,
                                 std::vector<std::string>& warnings, const Checkpoint& checkpoint)
{
    const Audio audio{recording.samples, recording.rateHz};
    std::vector<FoundNote> found;
    std::vector<LeftOut> leftOut;
    double loudestNote = 0;
    for (const Stretch stretch : soundsIn(audio, !key, checkpoint)) {
        checkpoint((1 + stretch.fromSeconds / audio.seconds()) / 2);
        const Audio sound = audio.between(stretch.fromSeconds, stretch.toSeconds);
        if (sound.seconds() < kShortestNoteSeconds) {
            leftOut.push_back({stretch.fromSeconds, sound.peak(), "is too short to have a pitch"});
        } else if (const PitchReading pitch = findPitch(sound, key); pitch.kind != SoundKind::Note) {
            leftOut.push_back({stretch.fromSeconds, sound.peak(), reasonAgainst(pitch.kind)});
        } else {
            Note& note = found.emplace_back(FoundNote{stretch, measureNote(sound, pitch.series)}).note;
            note.key = key.value_or(std::clamp(note.key, kModuleLowestKey, kModuleHighestKey));
            loudestNote = std::max(loudestNote, sound.peak());
        }
    }

    if (found.empty() && leftOut.empty())
        throw Error(fmt::format("{}: the recording is silent", recording.name));
    // Mains hum before a chord is no note either.
    const auto loudest = std::ranges::max_element(leftOut, {}, &LeftOut::peak);
    if (loudest != leftOut.end() && loudestNote <= kBackgroundShare * loudest->peak)
        throw Error(fmt::format("{}: the sound at {:.2f} s {}; the analyser needs single notes",
                                recording.name, loudest->seconds, loudest->reason));

    files::Findings findings;
    for (const LeftOut& sound : leftOut)
        if (sound.peak >= kBackgroundShare * loudestNote)
            findings.add(
                fmt::format("left out the sound at {:.2f} s, which {}", sound.seconds, sound.reason));
    std::ranges::move(findings.lines(recording.name), std::back_inserter(warnings));
    return found;
}

} // namespace timbrel::analysis
