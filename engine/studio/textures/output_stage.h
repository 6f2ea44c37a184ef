#pragma once

#include <array>

namespace timbrel::studio {

/// The module's output low-pass, as one pole and one zero, laid out for the frames in a vector's lanes.
struct OutputStage {
    struct Memory {
        float lastInput = 0;
        float lastOutput = 0;
    };

    explicit OutputStage(double rateHz);

    float inputGain;
    float lastInputGain;
    /// In each round a lane adds the one 1, 2, 4 or 8 below it at this weight, which is 0 if there is none.
    alignas(64) std::array<std::array<float, 16>, 4> roundWeights{};
    alignas(64) std::array<float, 16> lastOutputWeights{};
};

} // namespace timbrel::studio
