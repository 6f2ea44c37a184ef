#include "engine/studio/effects/reverb.h"

#include "engine/studio/effects/delay_network.h"

#include <cmath>

namespace timbrel::studio {
namespace {

constexpr double kMixGlideSeconds = 0.05; // From end to end.
constexpr float kTailFloor = 1e-5F;

} // namespace

struct Reverb::Network {
    explicit Network(double rateHz)
        : delays(rateHz), mixStep(static_cast<float>(1 / (kMixGlideSeconds * rateHz))),
          tailFrames(delays.longestPathFrames())
    {
    }

    DelayNetwork delays;
    float mixStep;
    int tailFrames;
    int framesUntilSilent = 0;
    float wantedMix = 0;
    float mix = 0;
    bool clearing = false;
    bool started = false;
};

Reverb::Reverb(double rateHz) : network_(std::make_unique<Network>(rateHz)) {}

Reverb::~Reverb() = default;

void Reverb::set(const Stage& stage)
{
    network_->delays.set({stage.reverbSize, stage.reverbDecaySeconds, stage.reverbDamping});
    network_->wantedMix = static_cast<float>(stage.reverbMix);
    if (!network_->started)
        network_->mix = network_->wantedMix;
}

void Reverb::process(StereoBlock block)
{
    Network& n = *network_;
    n.started = true;
    for (std::size_t i = 0; i < block.size() && (n.mix > 0 || n.wantedMix > 0); ++i) {
        n.mix += std::clamp((n.clearing ? 0 : n.wantedMix) - n.mix, -n.mixStep, n.mixStep);
        const StereoFrame dry{block.left[i], block.right[i]};
        const StereoFrame wet = n.delays.next(dry);
        // Close to constant power: at full mix the reverb is as loud as what is left of the dry sound.
        const float dryGain = 1 - 0.3F * n.mix * n.mix;
        const float wetGain = 0.7F * n.mix;
        block.left[i] = dryGain * dry.left + wetGain * wet.left;
        block.right[i] = dryGain * dry.right + wetGain * wet.right;

        if (std::max(std::abs(block.left[i]), std::abs(block.right[i])) > kTailFloor)
            n.framesUntilSilent = n.tailFrames;
        else if (n.framesUntilSilent > 0)
            --n.framesUntilSilent;
        if (n.mix == 0) {
            n.delays.clear();
            n.framesUntilSilent = 0;
            n.clearing = false;
        }
    }
}

bool Reverb::isSilent() const
{
    return network_->framesUntilSilent == 0;
}

void Reverb::clear()
{
    network_->clearing = network_->mix > 0;
}

} // namespace timbrel::studio
