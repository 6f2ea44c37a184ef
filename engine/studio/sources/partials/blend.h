#pragma once

#include "engine/studio/sources/partials/prepared_set.h"

namespace timbrel::studio::partials {

/// Keeps a silent partial from having no say at all.
inline constexpr float kLeastStrength = 1e-6F;

/// The lines of a note, as one PartialSet has them.
struct LineList {
    int partialCount;
    PerLine<float> ratios;
    PerLine<float> strengths;
    PerLine<float> presence;   ///< The weight of the zones that have this line.
    PerLine<float> rootScales; ///< For the mean of the roots, if there are several zones.
    PerLine<float> anchorDb;   ///< What moves each zone's resonances back to where they were recorded.
};

/// For each line of one list, its place in another.
using LineMap = std::array<std::uint16_t, kSpareLine>;

struct RatioList {
    int count;
    const float* ratios; ///< By line, as is the next.
    const float* strengths;
};

/// Merges two lists of rising partials, giving one place to those that match: that lie within `reach` of
/// their ratio, and have no nearer or stronger rival. Returns the number of places.
int matchPartials(RatioList a, RatioList b, float reach, LineMap& placesOfA, LineMap& placesOfB);

/// All of a Blend but its lines.
struct BlendSummary {
    ZoneMix mix;
    std::array<float, ZoneMix::kMaxCount>
        gains;        ///< For the roots of each zone, or the amplitudes of the only one.
    bool inZoneOrder; ///< The lines are those of its one zone, and need no map.
    float key;        ///< Of the zones, blended, as are the next two.
    float tuneCents;
    float pan;
};

/// One note's share of one PartialSet. Matching partials of its zones become one sine at a ratio between
/// theirs, so nothing beats as crossfaded recordings would.
struct Blend : BlendSummary {
    /// Its arrays start unset, so that a voice touches no more memory than it needs.
    void take(const ZoneMix& zones);
    /// As much of the other as is in use.
    void copy(const Blend& other);

    /// Gives both the same lines, so that one can be morphed into the other.
    static void align(Blend& a, Blend& b);

    LineList lines;
    std::array<LineMap, ZoneMix::kMaxCount> places;

private:
    using Lists = std::span<PerLine<float> LineList::*const>;

    void startWith(const PreparedZone& zone, float weight);
    void addZone(std::size_t layer);
    void moveLines(Lists lists, const LineMap& to, int partialCount, std::size_t layers);
    void level();
};

} // namespace timbrel::studio::partials
