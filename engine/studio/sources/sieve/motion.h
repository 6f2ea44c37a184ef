#pragma once

#include "engine/studio/block.h"
#include "engine/studio/sources/shared/phase.h"

#include <numeric>

// How the phases move through a block. Speeds are in turns a frame.

namespace timbrel::studio::sieve {

template <typename Value>
using PerFrame = std::array<Value, kBlockFrames>;

/// A straight line from the end of the last block to the end of this one, unless each frame has its own
/// value.
template <typename Value>
struct Path {
    double from = 0;
    double to = 0;
    const PerFrame<Value>* frames = nullptr;

    bool isAlways(double value) const { return !frames && from == value && to == value; }
    double sum() const
    {
        return frames ? std::accumulate(frames->begin(), frames->end(), 0.0)
                      : kBlockFrames * from + (kBlockFrames + 1) / 2.0 * (to - from);
    }
};

/// What the speeds of the partials are made of.
struct Drive {
    Path<double> fundamental;
    Path<double> ratio;
    Path<double> stretch;
    Path<double> fmDepth;
    Path<float> fmSignal;
};

struct alignas(64) Speeds {
    PerFrame<double> fundamental;
    PerFrame<double> first;
    PerFrame<double> spacing;
};

Speeds speedsOf(const Drive& drive);

/// Where the partials are in each frame. Partial k, from 0, has the phase first + k * spacing.
struct alignas(64) Motion {
    PerFrame<std::uint32_t> firstPhase;
    PerFrame<std::uint32_t> spacingPhase;
    PerFrame<float> firstSpeed;
    PerFrame<float> spacingSpeed;

    void set(int frame, double firstTurns, double spacingTurns, double speedOfFirst, double speedOfSpacing)
    {
        firstPhase[frame] = phaseWord(firstTurns);
        spacingPhase[frame] = phaseWord(spacingTurns);
        firstSpeed[frame] = static_cast<float>(speedOfFirst);
        spacingSpeed[frame] = static_cast<float>(speedOfSpacing);
    }
};

/// Moves both phases on by a block.
Motion advancePartials(const Path<double>& firstSpeed, const Path<double>& spacingSpeed, double& firstTurns,
                       double& spacingTurns);

/// Moves a sine's phase on by a block. `between`, if given, gets its value half a frame after each sample.
void advanceSine(const Path<double>& speed, double& turns, Block& samples, Block* between);

} // namespace timbrel::studio::sieve
