#pragma once

#include "engine/studio/filter/digital_section.h"
#include "engine/studio/filter/half_band.h"
#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// A voice's filter at one instant.
struct FilterCoefficients {
    std::array<DigitalSection, 3> sections{};
    float driveGain = 0;
    float driveMakeUp = 1;
};

/// What the filter remembers of one channel.
struct FilterMemory {
    static constexpr std::size_t kHalfBandValues = kSteepHalfBand.size() + 2;
    std::array<float, 6> integrators{};
    std::array<float, 2 * kHalfBandValues + 1> drive{};
};

/// One block of one channel, filtered in place while the coefficients ramp.
struct FilterLane {
    Block* samples;
    FilterMemory* memory;
    const FilterCoefficients* from;
    const FilterCoefficients* to;
};

/// Each sample of a filter waits for the one before, so one filter cannot fill a vector. The bank gathers the
/// channels of several voices, and runs them side by side. No lane's result depends on the others.
class FilterBank {
public:
    /// One section, two in a row, or three summed. The lane is done by the end of the next run().
    void add(const FilterLane& lane, std::size_t sections, bool driven)
    {
        Group& group = groups_[2 * (sections - 1) + (driven ? 1 : 0)];
        group.lanes[group.count++] = lane;
        if (group.count == group.lanes.size())
            run();
    }

    void run();

private:
    struct Group {
        std::array<FilterLane, 16> lanes{};
        std::size_t count = 0;
    };
    std::array<Group, 6> groups_{};
};

} // namespace timbrel::studio
