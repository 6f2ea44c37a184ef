#include "engine/model/studio/effect_curves.h"
#include "engine/studio/effects/delay_line.h"
#include "engine/studio/effects/effect_unit.h"
#include "engine/studio/modulation/smoother.h"

#include <numbers>

namespace timbrel::studio {
namespace {

class Chorus final : public EffectUnit {
public:
    explicit Chorus(double rateHz)
        : rateHz_(rateHz), lines_{DelayLine(kLongestSeconds * rateHz), DelayLine(kLongestSeconds * rateHz)}
    {
    }

    void reset() override
    {
        for (DelayLine& line : lines_)
            line.clear();
        slowTurns_ = fastTurns_ = 0;
    }

    void steer(const EffectValues& values, bool jump) override
    {
        using enum ChorusParam;
        const bool ensemble = values[Mode] == static_cast<double>(ChorusMode::Ensemble);
        copies_ = ensemble ? taps_.size() : 1;
        const auto count = static_cast<double>(copies_);
        const double seconds = kBlockFrames / rateHz_;
        slowTurns_ = std::fmod(slowTurns_ + values[Rate] * seconds, 1.0);
        fastTurns_ = std::fmod(fastTurns_ + kShimmerHz * seconds, 1.0);
        // A delay that moves as fast as a knob can would chirp.
        if (jump)
            delay_ = Smoother(static_cast<float>(values[Delay]));
        delay_.moveTowards(static_cast<float>(values[Delay]), static_cast<float>(1 - seconds / 0.04));
        EffectValues slowed = values;
        slowed[Delay] = delay_.value();
        const double swingMs = chorusSwingMs(slowed);
        const auto framesAt = [&](double turns) {
            const double slow = std::sin(2 * std::numbers::pi * (slowTurns_ + turns));
            const double fast = ensemble ? std::sin(2 * std::numbers::pi * (fastTurns_ - turns)) : 0;
            return std::max((slowed[Delay] + swingMs * (slow + kShimmerShare * fast)) * rateHz_ / 1000, 2.0);
        };
        // The copies lie evenly round the cycle, and at full width the right side's lie halfway between.
        for (std::size_t i = 0; i < copies_; ++i) {
            const auto place = static_cast<double>(i);
            taps_[i].aim(Sides{framesAt(place / count), framesAt((place + values[Width] / 2) / count)}, jump);
        }
        const MixGains mix(values[Mix]);
        feedback_.aim(values[Feedback] / count, jump);
        dry_.aim(mix.dry, jump);
        wet_.aim(mix.wet * std::sqrt((1 - values[Feedback] * values[Feedback]) / count), jump);
    }

    void process(StereoBlock block) override
    {
        for (std::size_t i = 0; i < block.size(); ++i) {
            Sides sum{};
            for (std::size_t copy = 0; copy < copies_; ++copy) {
                const Sides frames = taps_[copy].next();
                sum += Sides{lines_[0].between(frames[0]), lines_[1].between(frames[1])};
            }
            const Sides in = sidesAt(block, i);
            const Sides fed = in + feedback_.next() * sum;
            lines_[0].write(static_cast<float>(fed[0]));
            lines_[1].write(static_cast<float>(fed[1]));
            setSides(block, i, dry_.next() * in + wet_.next() * sum);
        }
    }

private:
    static constexpr double kLongestSeconds = 0.04;
    static constexpr double kShimmerHz = 5.9;
    static constexpr double kShimmerShare = 0.07;

    double rateHz_;
    std::array<DelayLine, 2> lines_;
    std::array<Ramp<Sides>, 3> taps_{};
    std::size_t copies_ = 1;
    double slowTurns_ = 0;
    double fastTurns_ = 0;
    Smoother delay_; ///< In milliseconds.
    Ramp<> feedback_;
    Ramp<> dry_;
    Ramp<> wet_;
};

} // namespace

std::unique_ptr<EffectUnit> makeChorus(double rateHz)
{
    return std::make_unique<Chorus>(rateHz);
}

} // namespace timbrel::studio
