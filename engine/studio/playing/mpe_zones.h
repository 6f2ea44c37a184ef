#pragma once

#include "engine/model/midi.h"

#include <algorithm>

namespace timbrel::studio {

/// Which channels belong to which MPE zone. A zone is one part, that of its manager channel: the first
/// channel for the lower zone and the last for the upper. Its members lie next to the manager.
class MpeZones {
public:
    static constexpr int kLowerManager = 0;
    static constexpr int kUpperManager = kMidiChannelCount - 1;
    static constexpr int kMostMembers = kMidiChannelCount - 1;
    static constexpr float kMemberBendSemitones = 48;

    /// The other zone shrinks to make room.
    void configure(int manager, int members)
    {
        int& own = manager == kLowerManager ? lowerMembers_ : upperMembers_;
        int& other = manager == kLowerManager ? upperMembers_ : lowerMembers_;
        own = std::min(members, kMostMembers);
        if (own > 0)
            other = std::min(other, std::max(0, kMostMembers - 1 - own));
    }

    /// The manager of a member channel. Any other channel is its own part.
    int partOf(int channel) const
    {
        if (channel <= lowerMembers_ && upperMembers_ < kMostMembers)
            return kLowerManager;
        return channel >= kUpperManager - upperMembers_ ? kUpperManager : channel;
    }

    bool isMember(int channel) const { return partOf(channel) != channel; }

private:
    int lowerMembers_ = 0;
    int upperMembers_ = 0;
};

} // namespace timbrel::studio
