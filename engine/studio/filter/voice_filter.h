#pragma once

#include "engine/studio/filter/filter_bank.h"

namespace timbrel::studio {

/// The filter of one voice. An edit that changes its type, or brings in its drive, crossfades from the old
/// filter to the new.
class VoiceFilter {
public:
    /// The source's two sides, and the textures, which bypass the drive because they already have their
    /// level. A channel that is not in use is null.
    using Channels = std::array<Block*, 3>;

    explicit VoiceFilter(double rateHz) : rateHz_(rateHz) {}

    /// The cutoff is the one to play, after key tracking and the envelope.
    void start(const Filter& filter, bool driven);
    /// For the end of the next block.
    void steer(const Filter& filter, bool driven);

    /// The channels are filtered once the bank has run.
    void submit(const Channels& channels, FilterBank& bank);

    /// Once a voice is stereo, its filter needs both sides to the end, or one side's ringing would be cut.
    bool isStereo() const { return stereo_; }
    bool isOn() const { return on_; }
    double cutoffHz() const { return on_ ? current_.filter.cutoffHz : 0; }

private:
    struct Unit {
        Filter filter;
        bool driven = false;
        std::size_t sections = 0;
        FilterCoefficients from;
        FilterCoefficients to;
        std::array<FilterMemory, 3> memories{};

        void aim(const Filter& wanted, double rateHz);
        void submit(const Channels& channels, FilterBank& bank);
    };

    void begin(const Filter& filter, bool driven);
    void crossfade(const Channels& channels, FilterBank& bank);

    bool on_ = false;
    bool stereo_ = false;
    float arrived_ = 1; ///< From 0 to 1 over a crossfade.
    double rateHz_;
    Unit current_;
    Unit previous_;
};

} // namespace timbrel::studio
