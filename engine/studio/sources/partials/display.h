#pragma once

namespace timbrel::studio::partials {

/// Where a note stands in the zone that it has most of.
struct Display {
    static constexpr char kTag = 'P';

    int zone = -1; ///< In the PartialSet, or -1 if the key has none.
    float timeMs = 0;
};

} // namespace timbrel::studio::partials
