#pragma once

#include "engine/model/stereo_block.h"
#include "engine/model/studio/effect.h"
#include "engine/studio/block.h"
#include "engine/studio/sides.h"

#include <memory>

namespace timbrel::studio {

inline constexpr float kInaudibleTail = 1e-5F;

/// One effect at work. Make it off the audio thread; the rest belongs to the thread that renders.
class EffectUnit {
public:
    virtual ~EffectUnit() = default;

    /// Forgets all sound.
    virtual void reset() = 0;

    /// Once a block, with the values to reach by its end. The first call after reset() has `jump`, and may
    /// come in the middle of a block.
    virtual void steer(const EffectValues& values, bool jump) = 0;

    /// In place, on the block or on one piece of it after another.
    virtual void process(StereoBlock block) = 0;

    /// For how long after its output has gone quiet more may still come out.
    virtual double memorySeconds() const { return 0.05; }
};

std::unique_ptr<EffectUnit> makeDrive(double rateHz);
std::unique_ptr<EffectUnit> makeEqualiser(double rateHz);
std::unique_ptr<EffectUnit> makeChorus(double rateHz);
std::unique_ptr<EffectUnit> makePhaser(double rateHz);
std::unique_ptr<EffectUnit> makeDelay(double rateHz);
std::unique_ptr<EffectUnit> makePatchReverb(double rateHz);

inline Sides sidesAt(StereoBlock block, std::size_t frame)
{
    return Sides{block.left[frame], block.right[frame]};
}

inline void setSides(StereoBlock block, std::size_t frame, Sides sides)
{
    block.left[frame] = static_cast<float>(sides[0]);
    block.right[frame] = static_cast<float>(sides[1]);
}

/// A number, or Sides, that moves in a straight line over each block.
template <typename Value = double>
class Ramp {
public:
    void aim(Value target, bool jump)
    {
        value_ = jump ? target : target_;
        target_ = target;
        step_ = (target - value_) * (1.0 / kBlockFrames);
    }
    Value next() { return value_ += step_; }

private:
    Value value_{};
    Value step_{};
    Value target_{};
};

} // namespace timbrel::studio
