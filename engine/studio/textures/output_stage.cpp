#include "engine/studio/textures/output_stage.h"

#include "engine/studio/levels.h"

#include <cmath>

namespace timbrel::studio {

// The share of the last input makes one pole follow the circuit's slope up to the top of the band.
OutputStage::OutputStage(double rateHz)
{
    constexpr double kTimeConstantSeconds = 470e-6;
    constexpr float kLastInputShare = 0.12F;
    const auto pole = static_cast<float>(std::exp(-1 / (kTimeConstantSeconds * rateHz)));
    const float gain = kTextureLevel * (1 - pole);
    inputGain = gain * (1 - kLastInputShare);
    lastInputGain = gain * kLastInputShare;
    for (std::size_t lane = 0; lane < lastOutputWeights.size(); ++lane) {
        lastOutputWeights[lane] = static_cast<float>(std::pow(pole, lane + 1));
        for (std::size_t round = 0; round < roundWeights.size() && lane >> round > 0; ++round)
            roundWeights[round][lane] = lastOutputWeights[(std::size_t{1} << round) - 1];
    }
}

} // namespace timbrel::studio
