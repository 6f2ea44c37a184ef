#include "engine/analysis/notes/splitter.h"

#include "engine/analysis/notes/continuation.h"
#include "engine/analysis/notes/pitch.h"
#include "engine/model/midi.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace timbrel::analysis {
namespace {

constexpr double kSplitWindowSeconds = 0.04; // One cycle of A0.
constexpr double kSplitStepSeconds = 0.005;
constexpr double kSilenceDb = -85;
constexpr double kQuietestNoteDb = -40; // Against the loudest.
constexpr double kShortestGapSeconds = 0.2;
constexpr double kSlurStepSeconds = 0.1;
constexpr std::size_t kLeastSlurredReadings = 3;

/// Just above the background, unless the recording has no pause in which to hear it.
double gateDb(const Curve& level)
{
    const double peak = std::ranges::max(level.values);
    return std::max(peak - 70, std::min(quantile(level.values, 0.03) + 6, peak - 30));
}

/// A jump well above what just sounded, or the foot of a deep dip. Beating strings dip too, but they
/// come back no faster than they went.
bool attackFollows(const Curve& level, double seconds)
{
    const auto highest = [&](double from, double to) {
        return std::ranges::max(level.between(seconds + from, seconds + to));
    };
    const double here = level.at(seconds);
    // A section of players swells by several dB too, but never at once.
    const double leastJumpDb = highest(0, 0.02) - here > 4.5 ? 6 : 12;
    if (highest(0, 0.06) - highest(-kShortestGapSeconds, 0) > leastJumpDb)
        return true;
    const bool isSudden = highest(0, 0.04) - here > 2.5 * (highest(-0.04, 0) - here);
    return here <= std::ranges::min(level.between(seconds - 0.1, seconds + 0.1)) &&
           std::min(highest(-0.5, 0), highest(0, 0.2)) - here > (isSudden ? 18 : 32);
}

double onsetWithin(Audio audio, Stretch stretch)
{
    const Audio sound = audio.between(stretch.fromSeconds, stretch.toSeconds);
    const double background = audio.between(stretch.fromSeconds - 0.04, stretch.fromSeconds).peak();
    const double peak = sound.peak();
    return stretch.fromSeconds +
           sound.secondsToReach(std::clamp(1.3 * background, kOnsetShare * peak, peak / 2));
}

struct PitchRun {
    std::size_t first = 0;
    std::size_t last = 0;
    double key = 0;
};

std::vector<PitchRun> steadyRuns(const std::vector<PitchReading>& readings)
{
    std::vector<PitchRun> runs;
    for (std::size_t i = 0; i < readings.size(); ++i) {
        if (readings[i].kind != SoundKind::Note)
            continue;
        const double key = hzToKey(readings[i].series.fundamentalHz);
        if (!runs.empty() && runs.back().last + 1 == i && std::abs(key - runs.back().key) < 0.4)
            runs.back().last = i;
        else
            runs.push_back({i, i, key});
    }
    std::erase_if(runs, [](const PitchRun& run) { return run.last - run.first + 1 < kLeastSlurredReadings; });
    return runs;
}

/// A dying note can leave one harmonic ringing, which is no new note.
bool isNewNote(const PitchRun& before, const PitchRun& after)
{
    const double ratio = std::exp2(std::abs(after.key - before.key) / 12);
    return std::abs(12 * std::log2(ratio / std::round(ratio))) > 0.75;
}

} // namespace

std::vector<Stretch> splitAtAttacks(Audio audio)
{
    const Curve level = levelCurveDb(audio, kSplitWindowSeconds, kSplitStepSeconds);
    const double gate = gateDb(level);
    std::vector<Stretch> sounds;
    bool sounding = false;
    for (std::size_t i = 0; i < level.values.size(); ++i) {
        const double now = level.secondsAt(i);
        const bool wasSounding = std::exchange(sounding, level.values[i] > gate);
        if (!sounding)
            continue;
        if (!wasSounding)
            sounds.push_back({now - kSplitWindowSeconds / 2, now});
        else if (now - sounds.back().fromSeconds > kShortestGapSeconds && attackFollows(level, now))
            sounds.push_back({now, now});
        sounds.back().toSeconds = std::min(now + kSplitStepSeconds, audio.seconds());
    }

    const double quietest =
        std::max({kSilenceDb, std::ranges::max(level.values) + kQuietestNoteDb, gate + 6});
    std::erase_if(sounds, [&](const Stretch& sound) {
        return std::ranges::max(level.between(sound.fromSeconds, sound.toSeconds)) < quietest;
    });
    for (Stretch& sound : sounds) {
        sound.fromSeconds = std::max(sound.fromSeconds, 0.0);
        sound.fromSeconds = onsetWithin(audio, sound);
    }
    return sounds;
}

std::vector<Stretch> splitAtPitchChanges(Audio audio, Stretch phrase, const Checkpoint& checkpoint)
{
    const Audio sound = audio.between(phrase.fromSeconds, phrase.toSeconds);
    const Curve level = levelCurveDb(sound, kSplitWindowSeconds, kSplitStepSeconds);
    const double quietest = std::ranges::max(level.values) - 20;
    const auto lastLoud =
        std::find_if(level.values.rbegin(), level.values.rend(), [&](double db) { return db >= quietest; });
    const Audio loud = sound.between(0, level.secondsAt(level.values.rend() - lastLoud) + 0.5);
    std::vector<PitchRun> runs = steadyRuns(pitchReadings(loud, kSlurStepSeconds, checkpoint));
    std::erase_if(runs,
                  [&](const PitchRun& run) { return level.at(kSlurStepSeconds * run.first) < quietest; });

    std::vector<Stretch> notes{phrase};
    for (std::size_t i = 1; i < runs.size(); ++i) {
        if (!isNewNote(runs[i - 1], runs[i]) ||
            !seriesIsNew(sound, keyToHz(runs[i].key), kSlurStepSeconds * (runs[i - 1].last - 1),
                         kSlurStepSeconds * (runs[i].first + 1)))
            continue;
        const auto join =
            level.between(kSlurStepSeconds * runs[i - 1].last, kSlurStepSeconds * runs[i].first);
        const double dip = level.secondsAt(&*std::ranges::min_element(join) - level.values.data());
        notes.back().toSeconds = phrase.fromSeconds + dip;
        notes.push_back({phrase.fromSeconds + dip, phrase.toSeconds});
    }
    return notes;
}

void dropHum(Audio audio, std::vector<Stretch>& sounds)
{
    if (sounds.size() < 2)
        return;
    const Curve level = levelCurveDb(audio, kSplitWindowSeconds, kSplitStepSeconds);
    const auto unpadded = level.between(sounds.front().fromSeconds, sounds.back().toSeconds);
    const double humDb =
        std::min(quantile({unpadded.begin(), unpadded.end()}, 0.03) + 6, std::ranges::max(unpadded) - 15);
    std::erase_if(sounds, [&](const Stretch& sound) {
        // The windows at its ends reach into its neighbours.
        const double margin = std::min(kSplitWindowSeconds, (sound.toSeconds - sound.fromSeconds) / 3);
        return std::ranges::max(level.between(sound.fromSeconds + margin, sound.toSeconds - margin)) < humDb;
    });
}

} // namespace timbrel::analysis
