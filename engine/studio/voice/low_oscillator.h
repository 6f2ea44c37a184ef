#pragma once

#include "engine/model/envelope.h"
#include "engine/studio/block.h"
#include "engine/studio/ramps.h"
#include "engine/studio/voice/random.h"

#include <cmath>

namespace timbrel::studio {

/// One LFO of one voice, with the module's waves. Its square and saw have sloping edges, as there.
class LowOscillator {
public:
    void start(LfoId id)
    {
        *this = {};
        phase_ = id == LfoId::Vibrato ? 0 : 1U << 30U;
    }

    /// Moves on by this many cycles, or for the drift by this much time. Returns -1..1.
    float advance(LfoWave wave, float cycles, float seconds, Random& random)
    {
        phase_ += static_cast<std::uint32_t>(static_cast<std::int64_t>(cycles * 0x1p32F));
        cycles_ = cycles;
        return wave == LfoWave::Drift ? drift(seconds, random) : valueOf(wave);
    }

    /// In the last step.
    float cycles() const { return cycles_; }

    /// In the middle of each frame of the last step. Not for the drift.
    Block frames(LfoWave wave) const
    {
        const auto step = static_cast<std::uint32_t>(cycles_ * (0x1p32F / kBlockFrames));
        LowOscillator earlier = *this;
        earlier.phase_ -= kBlockFrames * step - step / 2;
        Block values;
        for (float& value : values) {
            value = earlier.valueOf(wave);
            earlier.phase_ += step;
        }
        return values;
    }

private:
    float valueOf(LfoWave wave) const
    {
        switch (wave) {
        case LfoWave::Sine:
            return sine();
        case LfoWave::Square:
            return std::clamp(4 * triangleInSinePhase(), -1.0F, 1.0F);
        case LfoWave::Triangle:
            return 2 * std::abs(signedPhase(phase_)) - 1;
        case LfoWave::Saw:
            return saw();
        case LfoWave::Drift:
            break;
        }
        return 0;
    }

    /// 0 at the start of the cycle, rising to 1 halfway, then from -1 back to 0.
    static float signedPhase(std::uint32_t phase)
    {
        return static_cast<float>(static_cast<std::int32_t>(phase)) * 0x1p-31F;
    }

    float triangleInSinePhase() const { return 2 * std::abs(signedPhase(phase_ + (1U << 30U))) - 1; }

    /// Within 1e-6.
    float sine() const
    {
        const float x = triangleInSinePhase();
        const float x2 = x * x;
        return x * ((1.57079101F - 0.64589285F * x2) + x2 * x2 * (0.07943434F - 0.00433310F * x2));
    }

    float saw() const
    {
        const float x = signedPhase(phase_);
        return std::copysign(std::min(std::abs(x), 7 * (1 - std::abs(x))), x);
    }

    /// A leaky random walk of 100 steps a second whatever the rate setting, joined by straight lines.
    float drift(float seconds, Random& random)
    {
        driftProgress_ += 99.795F * seconds;
        if (driftProgress_ >= 1) {
            driftProgress_ -= 1;
            driftFrom_ = driftTo_;
            driftTo_ = 15.0F / 16 * std::clamp(driftTo_ + 0.135F * random.bipolar(), -0.875F, 0.875F);
        }
        return between(driftFrom_, driftTo_, driftProgress_);
    }

    std::uint32_t phase_ = 0;
    float cycles_ = 0;
    float driftProgress_ = 0;
    float driftFrom_ = 0;
    float driftTo_ = 0;
};

} // namespace timbrel::studio
