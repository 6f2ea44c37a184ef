#include "engine/model/key_scaling.h"

#include <algorithm>
#include <cmath>

namespace timbrel {
namespace {

double offsetAt(double semitones, double perSemitoneUp, double perSemitoneDown)
{
    return std::abs(semitones) * (semitones >= 0 ? perSemitoneUp : perSemitoneDown);
}

} // namespace

double scaledLengthMs(const Section& section, double semitonesFromSplit)
{
    if (section.lengthMs <= 0)
        return 0;
    const double percent = offsetAt(semitonesFromSplit, section.lengthUpPercent, section.lengthDownPercent);
    return std::clamp(section.lengthMs * (1 + percent / 100), 1.0, 65535.0);
}

Segment scaledSegment(const Segment& segment, double semitonesFromSplit)
{
    const double target = segment.target + offsetAt(semitonesFromSplit, segment.targetUp, segment.targetDown);
    const double speed =
        1 + offsetAt(semitonesFromSplit, segment.speedUpPercent, segment.speedDownPercent) / 100;
    return {.shape = segment.shape,
            .target = std::clamp(target, 0.0, 1.0),
            .timeMs = speed > 0 ? std::min(segment.timeMs / speed, kStillMs) : kStillMs};
}

double levelAfter(const Segment& segment, double level, double elapsedMs)
{
    if (segment.shape == Shape::Hold || segment.timeMs >= kStillMs || elapsedMs <= 0)
        return level;
    if (segment.timeMs <= 0)
        return segment.target;
    const double progress = elapsedMs / segment.timeMs;
    if (segment.shape == Shape::Linear)
        return level + std::clamp(segment.target - level, -progress, progress);
    return segment.target + (level - segment.target) * std::exp(-progress);
}

} // namespace timbrel
