#pragma once

#include <array>

namespace timbrel::studio {

/// A voice always renders whole blocks, counted from its own first sample. Notes therefore start on
/// the exact frame, and nothing depends on the size of the device's buffer.
inline constexpr int kBlockFrames = 64;
using Block = std::array<float, kBlockFrames>;

/// How far each frame is through its block, from 0 up to just short of 1.
alignas(64) inline constexpr Block kBlockTimes = [] {
    Block times{};
    for (int i = 0; i < kBlockFrames; ++i)
        times[i] = static_cast<float>(i) / kBlockFrames;
    return times;
}();

} // namespace timbrel::studio
