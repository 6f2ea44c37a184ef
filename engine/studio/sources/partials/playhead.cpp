#include "engine/studio/sources/partials/playhead.h"

#include <algorithm>
#include <cmath>

namespace timbrel::studio::partials {
namespace {

/// Each run covers at least this much of the hold.
constexpr double kShortestRun = 0.3;

/// The turn of the vibrato that is nearest to a time, if there is one within a cycle or so.
double nearestTurnMs(const PreparedZone& zone, double ms)
{
    double nearestMs = ms;
    double distanceMs = std::min(150.0, kShortestRun / 2 * (zone.zone->holdEndMs - zone.zone->holdStartMs));
    for (const float turnMs : zone.turnsMs)
        if (std::abs(turnMs - ms) < distanceMs) {
            distanceMs = std::abs(turnMs - ms);
            nearestMs = turnMs;
        }
    return nearestMs;
}

} // namespace

void Playhead::enter(const PreparedZone& zone)
{
    if (!zone.zone->held)
        return;
    ms_ = readMs(zone, 0);
    if (backwards_ && turnMs_ >= zone.zone->holdStartMs && turnMs_ < ms_)
        return;
    backwards_ = false;
    turnMs_ = std::max(ms_, nearestTurnMs(zone, zone.zone->holdEndMs));
}

void Playhead::advance(const PreparedZone& zone, double ms, Random& random)
{
    if (!zone.zone->held) {
        ms_ += ms;
        return;
    }
    const double leftMs = std::abs(turnMs_ - ms_);
    if (ms >= leftMs) {
        ms_ = turnMs_;
        turn(zone, random);
        ms = std::min(ms - leftMs, std::abs(turnMs_ - ms_));
    }
    ms_ += backwards_ ? -ms : ms;
}

void Playhead::turn(const PreparedZone& zone, Random& random)
{
    const double startMs = zone.zone->holdStartMs;
    const double endMs = zone.zone->holdEndMs;
    const double runMs = kShortestRun * (endMs - startMs);
    const double chance = (random.bipolar() + 1) / 2;
    const double aimMs = backwards_ ? std::lerp(std::min(ms_ + runMs, endMs), endMs, chance)
                                    : std::lerp(startMs, std::max(ms_ - runMs, startMs), chance);
    turnMs_ = nearestTurnMs(zone, aimMs);
    backwards_ = turnMs_ < ms_;
}

double Playhead::readMs(const PreparedZone& zone, double position) const
{
    const double ms = ms_ + position * zone.lengthMs;
    const double endMs = zone.zone->holdEndMs;
    if (!zone.zone->held || ms <= endMs)
        return ms;
    const double spanMs = endMs - zone.zone->holdStartMs;
    return spanMs > 0 ? endMs - std::abs(std::remainder(ms - endMs, 2 * spanMs)) : endMs;
}

} // namespace timbrel::studio::partials
