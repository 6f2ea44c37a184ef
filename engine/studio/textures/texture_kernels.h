#pragma once

#include "engine/studio/block.h"
#include "engine/studio/textures/output_stage.h"

#include <cstdint>
#include <span>

namespace timbrel::studio {

using WordBlock = std::span<const std::int16_t, kBlockFrames>;

/// A stretch of a stream: the four words before it, up to a block of new ones, and room to read past them.
class WordRun {
public:
    static constexpr std::size_t kHistory = 4;

    float* fresh() { return &words_[kMargin]; }
    float* oldest() { return fresh() - kHistory; }

private:
    static constexpr std::size_t kMargin = 16; ///< Keeps the new words aligned.
    alignas(64) std::array<float, kMargin + kBlockFrames + kMargin> words_;
};

/// Where a block's frames lie in a WordRun. kOneWord is one word.
struct WordRamp {
    static constexpr int kFractionBits = 24;
    static constexpr std::int32_t kOneWord = 1 << kFractionBits;
    std::int32_t first = 0;
    std::int32_t step = 0; ///< At most one word.
};

struct GainRamp {
    float from = 0;
    float to = 0;
    bool adds = false; ///< The block already holds something.
};

/// The inner loops of the textures, with consecutive frames in the lanes of a vector.
struct TextureKernels {
    /// Writes a block of y = kept * y + gain * word, starting from y = `last`.
    void (*smoothWords)(WordBlock words, float kept, float gain, float last, float* out);
    /// Writes the cubic interpolation of a WordRun under a gain that ramps, or adds it.
    void (*interpolate)(const float* oldest, WordRamp ramp, const GainRamp& gain, Block& out);
    /// In place.
    void (*passOutputStage)(const OutputStage& stage, OutputStage::Memory& memory, Block& block);
};

/// Those for this processor.
const TextureKernels& textureKernels();

} // namespace timbrel::studio
