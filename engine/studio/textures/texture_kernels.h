#pragma once

#include "engine/studio/block.h"

#include <cstdint>

namespace timbrel::studio {

using WordBlock = std::array<std::int16_t, kBlockFrames>;

/// A stretch of a stream: the four words before it, up to a block of new ones, and room to read past them.
struct WordRun {
    static constexpr std::size_t kHistory = 4;
    std::array<float, kHistory + kBlockFrames + 16> words{};

    float* fresh() { return &words[kHistory]; }
};

/// Where a block's frames lie in a WordRun. kOneWord is one word.
struct WordRamp {
    static constexpr int kFractionBits = 24;
    static constexpr std::int32_t kOneWord = 1 << kFractionBits;
    std::int32_t first = 0;
    std::int32_t step = 0; ///< At most one word.
};

/// A low-pass of one pole and one zero.
struct OutputStage {
    float pole = 0;
    float inputGain = 0;
    float lastInputGain = 0;
    float lastInput = 0;
    float lastOutput = 0;
};

/// The inner loops of the textures, with consecutive frames in the lanes of a vector.
struct TextureKernels {
    /// Writes a block of y = kept * y + gain * word, starting from y = `last`.
    void (*smoothWords)(const WordBlock& words, float kept, float gain, float last, float* out);
    /// Adds the cubic interpolation of the words, under a gain that ramps.
    void (*addInterpolated)(const WordRun& run, WordRamp ramp, float fromGain, float toGain, Block& out);
    /// In place.
    void (*passOutputStage)(OutputStage& stage, Block& block);
};

/// Those for this processor.
const TextureKernels& textureKernels();

} // namespace timbrel::studio
