#include "engine/model/studio/effect_curves.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/studio/effects/delay_line.h"
#include "engine/studio/effects/one_pole.h"
#include "engine/studio/ramps.h"

#include <limits>

namespace timbrel::studio {
namespace {

/// A small change of time bends the echoes like a tape. A large one would take seconds that way, so it
/// crossfades to a second tap.
class Delay final : public EffectUnit {
public:
    explicit Delay(double rateHz)
        : rateHz_(rateHz),
          longestFrames_(effectParameters(EffectType::Delay)[indexOf(DelayParam::Time)].range.high * rateHz /
                         1000),
          lines_{DelayLine(longestFrames_), DelayLine(longestFrames_)}
    {
    }

    // Clearing the lines would take a good part of a deadline, so what is older than this is never read.
    void reset() override
    {
        for (writtenFrames_ = 0; writtenFrames_ < 2 * kTapReach; ++writtenFrames_)
            for (DelayLine& line : lines_)
                line.write(0);
        lastLoudFrame_ = 0;
        damping_ = lowCut_ = {};
    }

    void steer(const EffectValues& values, bool jump) override
    {
        using enum DelayParam;
        steerTime(std::clamp(values[Time] * rateHz_ / 1000, 2.0, longestFrames_), jump);
        const double closed = std::min(20 * values[Damping], 1.0);
        damping_.kept.aim(closed * keptByOnePole(delayDampingHz(values[Damping]), rateHz_), jump);
        lowCut_.kept.aim(keptByOnePole(values[LowCut], rateHz_), jump);
        const MixGains mix(values[Mix]);
        feedback_.aim(values[Feedback], jump);
        crossing_.aim(values[PingPong], jump);
        dry_.aim(mix.dry, jump);
        wet_.aim(mix.wet, jump);
    }

    void process(StereoBlock block) override
    {
        for (std::size_t i = 0; i < block.size(); ++i, ++writtenFrames_) {
            Sides echo = read(tap_.next());
            if (leaving_ > 0) {
                leaving_ -= static_cast<float>(1 / (kCrossfadeSeconds * rateHz_));
                echo += static_cast<double>(smoothStep(leaving_)) * (read(oldFrames_) - echo);
            }
            const Sides in = sidesAt(block, i);
            const Sides back = feedback_.next() * lowCut_.highPass(damping_.lowPass(echo));
            const Sides straight = in + back;
            const Sides crossed{(in[0] + in[1]) / std::numbers::sqrt2 + back[1], back[0]};
            const Sides fed = straight + crossing_.next() * (crossed - straight);
            lines_[0].write(static_cast<float>(fed[0]));
            lines_[1].write(static_cast<float>(fed[1]));
            if (std::abs(fed[0]) + std::abs(fed[1]) > kInaudibleTail)
                lastLoudFrame_ = writtenFrames_;
            setSides(block, i, dry_.next() * in + wet_.next() * echo);
        }
    }

    // Echoes that the mix hides still count, since a controller may bring them out.
    double memorySeconds() const override
    {
        const bool isEmpty = static_cast<double>(writtenFrames_ - lastLoudFrame_) > frames_;
        return isEmpty ? kCrossfadeSeconds : std::numeric_limits<double>::infinity();
    }

private:
    static constexpr double kCrossfadeSeconds = 0.05;
    static constexpr double kLongestGlideSeconds = 0.03;
    static constexpr double kGlideSeconds = 0.06;
    static constexpr std::int64_t kTapReach = 3;

    void steerTime(double wantedFrames, bool jump)
    {
        const double gap = wantedFrames - frames_;
        const bool isFar = std::abs(gap) > kLongestGlideSeconds * rateHz_;
        const bool leaps = jump || (isFar && leaving_ <= 0);
        if (leaps) {
            oldFrames_ = frames_;
            frames_ = wantedFrames;
            leaving_ = jump ? 0 : 1;
            speed_ = 0;
        } else {
            // The speed is smoothed too, since a step in it is a step in pitch.
            const double share = kBlockFrames / (kGlideSeconds * rateHz_);
            speed_ += 4 * share * ((isFar ? 0 : share * gap) - speed_);
            frames_ = std::clamp(frames_ + speed_, 2.0, longestFrames_);
        }
        tap_.aim(frames_, leaps);
    }

    Sides read(double frames) const
    {
        if (frames + kTapReach > static_cast<double>(writtenFrames_))
            return Sides{};
        return Sides{lines_[0].between(frames), lines_[1].between(frames)};
    }

    double rateHz_;
    double longestFrames_;
    std::array<DelayLine, 2> lines_;
    std::int64_t writtenFrames_ = 2 * kTapReach;
    std::int64_t lastLoudFrame_ = 0;
    double frames_ = 0;
    double speed_ = 0; ///< In frames a block.
    double oldFrames_ = 0;
    float leaving_ = 0; ///< The old tap's share.
    Ramp<> tap_;
    Ramp<> feedback_;
    Ramp<> crossing_;
    Ramp<> dry_;
    Ramp<> wet_;
    OnePole damping_;
    OnePole lowCut_;
};

} // namespace

std::unique_ptr<EffectUnit> makeDelay(double rateHz)
{
    return std::make_unique<Delay>(rateHz);
}

} // namespace timbrel::studio
