#pragma once

#include "engine/model/partial_zone.h"

namespace timbrel::analysis {

/// The most that a zone may hold. Less makes a smaller file that is cheaper to play.
struct Detail {
    int partials = kMaxPartials;
    int frames = kMaxZoneFrames;

    bool operator==(const Detail&) const = default;
};

} // namespace timbrel::analysis
