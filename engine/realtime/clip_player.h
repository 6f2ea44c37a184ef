#pragma once

#include "engine/model/stereo_block.h"
#include "engine/realtime/queues/mailbox.h"

namespace timbrel::realtime {

/// Mixes a mono recording into the output, so that it can be compared with a patch.
class ClipPlayer {
public:
    /// Control thread. An empty clip stops the one that plays.
    void play(std::vector<float> samples)
    {
        clips_.post(std::make_unique<std::vector<float>>(std::move(samples)));
    }
    void collect() { clips_.collect(); }

    /// Audio thread.
    void addTo(StereoBlock out) noexcept
    {
        if (clips_.update(clip_))
            position_ = 0;
        for (std::size_t i = 0; clip_ && i < out.size() && position_ < clip_->size(); ++i, ++position_) {
            out.left[i] += (*clip_)[position_];
            out.right[i] += (*clip_)[position_];
        }
    }

private:
    Mailbox<std::vector<float>> clips_;
    std::vector<float>* clip_ = nullptr;
    std::size_t position_ = 0;
};

} // namespace timbrel::realtime
