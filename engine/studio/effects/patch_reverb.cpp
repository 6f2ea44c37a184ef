#include "engine/model/studio/effect_curves.h"
#include "engine/studio/effects/delay_network.h"
#include "engine/studio/effects/one_pole.h"

namespace timbrel::studio {
namespace {

/// The stage reverb's network, behind a pre-delay and a low cut.
class PatchReverb final : public EffectUnit {
public:
    explicit PatchReverb(double rateHz)
        : rateHz_(rateHz), network_(rateHz), lines_{DelayLine(kLongestPreDelaySeconds * rateHz + 2),
                                                    DelayLine(kLongestPreDelaySeconds * rateHz + 2)}
    {
    }

    void reset() override
    {
        network_.clear();
        for (DelayLine& line : lines_)
            line.clear();
        lowCut_ = {};
    }

    void steer(const EffectValues& values, bool jump) override
    {
        using enum ReverbParam;
        network_.set({values[Size], values[Decay], values[Damping]});
        // At most a quarter of a frame per frame, which bends the pitch of what goes in by a third or so.
        const double gap = 2 + values[PreDelay] * rateHz_ / 1000 - preDelayFrames_;
        preDelayFrames_ += jump ? gap : std::clamp(gap / 16, -kBlockFrames / 4.0, kBlockFrames / 4.0);
        preDelay_.aim(preDelayFrames_, jump);
        lowCut_.kept.aim(keptByOnePole(values[LowCut], rateHz_), jump);
        const MixGains mix(values[Mix]);
        // The network's sides are uncorrelated, so this keeps their power at any width.
        const double angle = std::numbers::pi / 4 * (1 - values[Width]);
        dry_.aim(mix.dry, jump);
        straight_.aim(mix.wet * std::cos(angle), jump);
        crossed_.aim(mix.wet * std::sin(angle), jump);
    }

    void process(StereoBlock block) override
    {
        for (std::size_t i = 0; i < block.size(); ++i) {
            const double frames = preDelay_.next();
            const StereoFrame wet = network_.next({lines_[0].between(frames), lines_[1].between(frames)});
            const Sides in = sidesAt(block, i);
            const Sides fed = lowCut_.highPass(in);
            lines_[0].write(static_cast<float>(fed[0]));
            lines_[1].write(static_cast<float>(fed[1]));
            setSides(block, i,
                     dry_.next() * in + straight_.next() * Sides{wet.left, wet.right} +
                         crossed_.next() * Sides{wet.right, wet.left});
        }
    }

    double memorySeconds() const override
    {
        return (preDelayFrames_ + network_.longestPathFrames()) / rateHz_;
    }

private:
    static constexpr double kLongestPreDelaySeconds = 0.2;

    double rateHz_;
    DelayNetwork network_;
    std::array<DelayLine, 2> lines_;
    double preDelayFrames_ = 0;
    OnePole lowCut_;
    Ramp<> preDelay_;
    Ramp<> dry_;
    Ramp<> straight_;
    Ramp<> crossed_;
};

} // namespace

std::unique_ptr<EffectUnit> makePatchReverb(double rateHz)
{
    return std::make_unique<PatchReverb>(rateHz);
}

} // namespace timbrel::studio
