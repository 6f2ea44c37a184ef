#pragma once

#include "engine/module/clock.h"

#include <memory>
#include <span>
#include <vector>

struct SRC_STATE_tag;

namespace timbrel::module {

/// The low-pass amplifier after the DAC, as calculated from its components: docs/module/sound.md, section 14.
class AnalogueStage {
public:
    static constexpr double kDcGain = 4700.0 / 3300;

    double process(double sample) noexcept;

private:
    double previousIn_ = 0;
    double previousOut_ = 0;
};

/// From the exact frames to a device's rate: the analogue stage, a fixed gain and a resampler.
/// Construct it off the audio thread. After that it never allocates.
class OutputStage {
public:
    static constexpr std::size_t kMaxBlockFrames = 512;
    /// The Mixer's loudest frames reach 1.28 times full scale in the analogue stage, and resampling rings a
    /// little.
    static constexpr double kGain = 0.7;

    explicit OutputStage(double rateHz);

    /// How long the resampler holds the sound back.
    double delaySeconds() const noexcept;

    /// Where the module's next frames go: as many as `outFrames` of output need. They never run ahead of the
    /// output, so a message between two blocks acts at the same frame however the blocks are cut.
    std::span<Frame> framesFor(std::size_t outFrames) noexcept;

    /// Turns those frames into output.
    void process(std::span<float> left, std::span<float> right) noexcept;

private:
    double rateHz_;
    std::unique_ptr<SRC_STATE_tag, SRC_STATE_tag* (*)(SRC_STATE_tag*)> resampler_;
    AnalogueStage left_;
    AnalogueStage right_;
    std::uint64_t framesIn_ = 0;
    std::uint64_t framesOut_ = 0;
    std::vector<Frame> frames_;
    std::size_t frameCount_ = 0;
    std::vector<float> waiting_; ///< Interleaved, and not yet taken by the resampler.
    std::vector<float> resampled_;
};

} // namespace timbrel::module
