#include "engine/analysis/notes/note_finder.h"

#include "engine/analysis/notes/continuation.h"

#include <algorithm>
#include <cmath>

namespace timbrel::analysis {
namespace {

constexpr double kShortestRoomSeconds = 0.2;
constexpr double kLongestRoomSeconds = 1.5;
constexpr double kLongestTailSeconds = 2;

std::vector<Stretch> soundsIn(Audio audio, bool slurs, const Checkpoint& checkpoint)
{
    std::vector<Stretch> sounds;
    for (const Stretch phrase : joinContinuations(audio, splitAtAttacks(audio))) {
        const auto within = [&](double done) {
            checkpoint(std::lerp(phrase.fromSeconds, phrase.toSeconds, done) / audio.seconds() / 2);
        };
        for (const Stretch sound : slurs ? splitAtPitchChanges(audio, phrase, within) : std::vector{phrase})
            sounds.push_back(sound);
    }
    dropHum(audio, sounds);
    return sounds;
}

/// A bow that is only just starting is no room, so the level there must be steady.
Stretch roomBefore(Audio audio, double onsetSeconds)
{
    Stretch room{std::max(onsetSeconds - kLongestRoomSeconds, 0.0), onsetSeconds - 0.04};
    room.fromSeconds += audio.between(room.fromSeconds, room.toSeconds).secondsToReach(1e-4);
    if (room.toSeconds - room.fromSeconds < kShortestRoomSeconds)
        return {};
    const Curve level = levelCurveDb(audio.between(room.fromSeconds, room.toSeconds), 0.08, 0.04);
    const auto inside = level.between(0.04, level.seconds());
    return std::ranges::max(inside) - quantile({inside.begin(), inside.end()}, 0.1) < 7 ? room : Stretch{};
}

/// Until the next sound, or until the level has fallen by 75 dB or begins to rise again.
double endOfTail(Audio audio, const FoundSound& sound, double nextSeconds)
{
    const double from = sound.stretch.toSeconds;
    const double until = std::min(nextSeconds, from + kLongestTailSeconds);
    const double loudest = 2 * audio.between(from - 0.1, from).peak();
    constexpr double step = 0.02;
    double end = from;
    for (; end < until; end += step)
        if (const double peak = audio.between(end, end + step).peak();
            peak > loudest || peak < 1.8e-4 * sound.peak)
            break;
    return std::max(std::min(end, until), from);
}

} // namespace

Findings findSounds(Audio audio, bool slurs, const Checkpoint& checkpoint)
{
    const std::vector<Stretch> stretches = soundsIn(audio, slurs, checkpoint);
    Findings findings;
    for (std::size_t i = 0; i < stretches.size(); ++i) {
        checkpoint((1 + stretches[i].fromSeconds / audio.seconds()) / 2);
        const Audio heard = audio.between(stretches[i].fromSeconds, stretches[i].toSeconds);
        FoundSound sound{.stretch = stretches[i], .peak = heard.peak(), .pitch = findPitch(heard)};
        sound.ringsUntilSeconds = endOfTail(
            audio, sound, i + 1 < stretches.size() ? stretches[i + 1].fromSeconds - 0.02 : audio.seconds());
        findings.sounds.push_back(sound);
    }
    if (!stretches.empty())
        findings.room = roomBefore(audio, stretches.front().fromSeconds);
    return findings;
}

} // namespace timbrel::analysis
