#pragma once

#include "engine/model/stereo_block.h"

#include <memory>
#include <vector>

struct kiss_fftr_state;

namespace timbrel::spectra {

/// The newest moments of the left channel, for a scope and a spectrum. Mixing in the right one would show
/// the comb of the module's Haas delay, which no ear hears.
class OutputAnalyser {
public:
    static constexpr std::size_t kFrames = 4096;

    OutputAnalyser();

    void add(std::span<const StereoFrame> frames);
    bool isSilent() const { return silentFrames_ >= kFrames; }

    /// About this many samples, starting where the wave rises towards its peak, so that it stands still.
    std::span<const float> steadyTrace(std::size_t length) const;

    /// The amplitude of the strongest sine in each of `count` bands, evenly spaced in pitch between two
    /// shares of the sample rate.
    std::vector<float> bands(int count, double lowShare, double highShare) const;

private:
    std::vector<float> samples_ = std::vector<float>(kFrames);
    std::vector<float> window_;
    std::size_t silentFrames_ = kFrames;
    std::shared_ptr<kiss_fftr_state> plan_;
};

} // namespace timbrel::spectra
