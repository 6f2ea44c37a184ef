#include "engine/model/studio/effect_curves.h"
#include "engine/studio/effects/effect_unit.h"

#include <numbers>

namespace timbrel::studio {
namespace {

/// Two first-order all-passes for each notch. Each is a rotation, which adds no energy however fast it moves,
/// so the feedback stays stable.
class Phaser final : public EffectUnit {
public:
    explicit Phaser(double rateHz) : rateHz_(rateHz) {}

    void reset() override { *this = Phaser(rateHz_); }

    void steer(const EffectValues& values, bool jump) override
    {
        using enum PhaserParam;
        stages_ = 2 * static_cast<std::size_t>(values[Stages]);
        turns_ = std::fmod(turns_ + values[Rate] * kBlockFrames / rateHz_, 1.0);
        Sides cosines{};
        Sides sines{};
        for (int side = 0; side < 2; ++side) {
            const double sweep = std::sin(2 * std::numbers::pi * (turns_ + side * values[Width] / 2));
            const double t =
                std::tan(std::numbers::pi * std::min(phaserCentreHz(values, sweep) / rateHz_, 0.45));
            cosines[side] = (t - 1) / (t + 1);
            sines[side] = 2 * std::sqrt(t) / (t + 1);
        }
        cosine_.aim(cosines, jump);
        sine_.aim(sines, jump);
        const MixGains mix(values[Mix]);
        feedback_.aim(values[Feedback], jump);
        dry_.aim(mix.dry, jump);
        wet_.aim(mix.wet * std::sqrt(1 - values[Feedback] * values[Feedback]), jump);
    }

    void process(StereoBlock block) override
    {
        for (std::size_t i = 0; i < block.size(); ++i) {
            const Sides cosine = cosine_.next();
            const Sides sine = sine_.next();
            const double feedback = feedback_.next();
            // The loop is solved within the frame. A frame's delay in it would move the peaks with the rate.
            Sides through{1, 1};
            Sides stored{};
            for (std::size_t stage = 0; stage < stages_; ++stage) {
                through *= cosine;
                stored = cosine * stored + sine * memory_[stage];
            }
            const Sides in = sidesAt(block, i);
            Sides x = (in + feedback * stored) / (1 - feedback * through);
            for (std::size_t stage = 0; stage < stages_; ++stage) {
                const Sides out = cosine * x + sine * memory_[stage];
                memory_[stage] = sine * x - cosine * memory_[stage];
                x = out;
            }
            setSides(block, i, dry_.next() * in + wet_.next() * x);
        }
    }

private:
    double rateHz_;
    std::size_t stages_ = 0;
    double turns_ = 0;
    std::array<Sides, 12> memory_{};
    Ramp<Sides> cosine_;
    Ramp<Sides> sine_;
    Ramp<> feedback_;
    Ramp<> dry_;
    Ramp<> wet_;
};

} // namespace

std::unique_ptr<EffectUnit> makePhaser(double rateHz)
{
    return std::make_unique<Phaser>(rateHz);
}

} // namespace timbrel::studio
