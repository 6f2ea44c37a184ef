#pragma once

#include "engine/studio/sources/partials/prepared_zone.h"
#include "engine/studio/voice/random.h"

namespace timbrel::studio::partials {

/// A note's way through the time of one zone. In a hold it goes to and fro, turning at places chosen by
/// chance: nothing jumps, and nothing repeats.
class Playhead {
public:
    /// Also for another zone, or the same one edited, from where it stands.
    void enter(const PreparedZone& zone);
    void advance(const PreparedZone& zone, double ms, Random& random);

    /// Where the zone is read, with the position knob at 0..1.
    double readMs(const PreparedZone& zone, double position) const;

private:
    void turn(const PreparedZone& zone, Random& random);

    double ms_ = 0;
    double turnMs_ = 0;
    bool backwards_ = false;
};

} // namespace timbrel::studio::partials
