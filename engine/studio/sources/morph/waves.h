#pragma once

#include "engine/studio/block.h"
#include "engine/studio/sources/morph/blend.h"
#include "engine/studio/sources/shared/phase.h"

// The vector loops, which have consecutive frames in their lanes. Phases fill the 32-bit range once a turn.
// Whole numbers keep the waves locked together, and leave no doubt on which side of an edge a sample lies.

namespace timbrel::studio::morph {

inline constexpr std::uint32_t kHalfTurn = 0x8000'0000;

/// In turns a frame.
struct alignas(64) Speeds : std::array<double, kBlockFrames> {};

/// Swings the speeds by a sine that starts at `phase`.
void addVibrato(float octaves, std::uint32_t phase, std::uint32_t step, Speeds& speeds);

/// What the four waves share in one block.
struct alignas(64) Course {
    Block fades;                                           ///< Below 1 near Nyquist.
    std::array<std::uint32_t, kBlockFrames + 1> travelled; ///< Before each frame, and after the last.
};

Course courseOf(const Speeds& speeds);

/// One wave in one block.
struct Run {
    std::uint32_t phase;
    std::uint32_t drift; ///< Added to each step while the wave's Phase setting moves.
    float target;
    float gap; ///< The gain in a frame is the target + the gap * that frame's decay.

    std::uint32_t phaseAt(const Course& course, int frame) const
    {
        return phase + course.travelled[frame] + static_cast<std::uint32_t>(frame) * drift;
    }
};

/// Every edge lies on a half turn, once its wave is turned by this.
constexpr std::uint32_t edgeShiftOf(Wave wave)
{
    return wave == Wave::Square ? kHalfTurn / 2 : 0;
}

/// A bit for each frame whose step to the next crosses an edge.
using Edges = std::uint64_t;

/// The sum of the waves, with no limit on its bandwidth.
PerWave<Edges> sampleWaves(const Course& course, const PerWave<Run>& runs, const Block& decays, Block& out);

} // namespace timbrel::studio::morph
