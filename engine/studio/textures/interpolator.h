#pragma once

#include "engine/studio/ramps.h"
#include "engine/studio/textures/texture_kernels.h"

#include <cmath>

namespace timbrel::studio {

/// Cubic interpolation of a player's words. Its images lie far up the slope of the low-pass that follows.
/// `step` is in words per frame.
class Interpolator {
public:
    /// At any step. Returns the peak before the gain.
    template <typename Player>
    float renderFrames(Player& player, float step, const GainRamp& gain, Block& out)
    {
        float peak = 0;
        for (int i = 0; i < kBlockFrames; ++i) {
            for (position_ += step; position_ >= 1; position_ -= 1)
                y_ = {y_[1], y_[2], y_[3], player.next()};
            const float slope = (y_[2] - y_[0]) / 2;
            const float cubic = (y_[3] - y_[0]) / 2 + 1.5F * (y_[1] - y_[2]);
            const float square = y_[2] - y_[1] - slope - cubic;
            const float sample = y_[1] + position_ * (slope + position_ * (square + position_ * cubic));
            out[i] = (gain.adds ? out[i] : 0) + sample * between(gain.from, gain.to, kBlockTimes[i]);
            peak = std::max(peak, std::abs(sample));
        }
        return peak;
    }

    /// The same, many times quicker unless the device is slower than the module.
    template <typename Player>
    void renderBlock(Player& player, float step, const GainRamp& gain, const TextureKernels& kernels,
                     Block& out)
    {
        if (step > 1) {
            renderFrames(player, step, gain, out);
            return;
        }
        const auto fixed = [](float words) { return static_cast<std::int32_t>(words * WordRamp::kOneWord); };
        const std::int32_t end = fixed(position_) + kBlockFrames * fixed(step);
        const auto count = static_cast<std::size_t>(end / WordRamp::kOneWord);
        WordRun run;
        std::ranges::copy(y_, run.oldest());
        player.fill(run, count, kernels);
        kernels.interpolate(run.oldest(), {fixed(position_) + fixed(step), fixed(step)}, gain, out);
        std::copy_n(run.oldest() + count, y_.size(), y_.begin());
        position_ = static_cast<float>(end % WordRamp::kOneWord) / WordRamp::kOneWord;
    }

private:
    std::array<float, WordRun::kHistory> y_{};
    float position_ = 0;
};

} // namespace timbrel::studio
