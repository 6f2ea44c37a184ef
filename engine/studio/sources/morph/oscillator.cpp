#include "engine/studio/sources/morph/oscillator.h"

#include <algorithm>

namespace timbrel::studio::morph {
namespace {

constexpr double kSmoothingSeconds = 0.005;

// In turns a frame. The top leaves room for a moving Phase below half a turn.
constexpr double kFadeFrom = 0.45;
constexpr double kFadeTo = 0.49;

constexpr std::uint32_t kHalfTurn = 0x8000'0000;

std::uint32_t wordOf(double turns)
{
    return static_cast<std::uint32_t>(static_cast<std::int64_t>((turns - std::floor(turns)) * 0x1p32));
}

/// Truncated, so that rounding cannot carry a sample across an edge.
float turnsOf(std::uint32_t phase)
{
    return static_cast<float>(phase >> 8) * 0x1p-24F;
}

/// Reports the wave's edge, if the step to `phase` crossed one. Steps go backwards when a Phase
/// setting falls faster than a low note runs.
template <Wave Shape>
void smoothEdge(BandLimiter& limiter, int frame, std::uint32_t phase, std::int32_t step, float gain)
{
    // Every edge lies on a half turn, once the square is turned by a quarter.
    const std::uint32_t after = Shape == Wave::Square ? phase + kHalfTurn / 2 : phase;
    if (((after - step) ^ after) < kHalfTurn)
        return;
    const bool forwards = step > 0;
    const bool atWholeTurn = (after < kHalfTurn) == forwards;
    const std::uint32_t intoHalf = after % kHalfTurn;
    const float distance = std::abs(static_cast<float>(step));
    const float early = static_cast<float>(forwards ? intoHalf : kHalfTurn - intoHalf) / distance;
    if (Shape == Wave::Square)
        limiter.smoothJump(frame, early, after < kHalfTurn ? 2 * gain : -2 * gain);
    else if (Shape == Wave::Triangle)
        limiter.smoothBend(frame, early, (atWholeTurn ? 8 * gain : -8 * gain) * distance * 0x1p-32F);
    else if (atWholeTurn)
        limiter.smoothJump(frame, early, forwards ? -2 * gain : 2 * gain);
}

} // namespace

Oscillator::Oscillator(double rateHz)
    : secondsPerFrame_(1 / rateHz),
      smoothing_(static_cast<float>(1 - std::exp(-1 / (kSmoothingSeconds * rateHz))))
{
}

void Oscillator::start(const Blend& blend, double hz, double turns)
{
    for (const Wave wave : kWaves) {
        const std::uint32_t shift = wordOf(blend.phaseTurns[wave]);
        waves_[wave] = {shift + wordOf(turns), shift, static_cast<float>(blend.gains()[wave])};
    }
    // Running through the band limiter's delay now lets the wave begin with its envelope.
    limiter_.clear();
    std::array<double, BandLimiter::kDelayFrames> steady;
    steady.fill(hz);
    std::array<float, BandLimiter::kDelayFrames> delay;
    render(blend, steady, delay);
}

void Oscillator::render(const Blend& blend, std::span<const double> hz, std::span<float> out)
{
    PerFrame<std::int32_t> allSteps;
    PerFrame<float> fades;
    for (std::size_t frame = 0; frame < out.size(); ++frame) {
        const double speed = std::min(hz[frame] * secondsPerFrame_, kFadeTo);
        allSteps[frame] = static_cast<std::int32_t>(speed * 0x1p32);
        fades[frame] = static_cast<float>(std::min((kFadeTo - speed) * (1 / (kFadeTo - kFadeFrom)), 1.0));
    }
    const auto steps = std::span(allSteps).first(out.size());
    addWave<Wave::Sine>(blend, steps, fades);
    addWave<Wave::Square>(blend, steps, fades);
    addWave<Wave::Saw>(blend, steps, fades);
    addWave<Wave::Triangle>(blend, steps, fades);
    limiter_.read(out);
}

template <Wave Shape>
void Oscillator::addWave(const Blend& blend, std::span<const std::int32_t> steps,
                         const PerFrame<float>& fades)
{
    WaveState wave = waves_[Shape];
    const auto target = static_cast<float>(blend.gains()[Shape]);
    const std::int32_t drift =
        static_cast<std::int32_t>(wordOf(blend.phaseTurns[Shape]) - wave.shift) / BandLimiter::kMaxFrames;
    for (int frame = 0; frame < std::ssize(steps); ++frame) {
        wave.gain += smoothing_ * (target - wave.gain);
        const float gain = wave.gain * fades[frame];
        limiter_.add(frame, gain * shapeAt(Shape, turnsOf(wave.phase)));
        const std::int32_t step = steps[frame] + drift;
        wave.phase += step;
        wave.shift += drift;
        if constexpr (Shape != Wave::Sine)
            smoothEdge<Shape>(limiter_, frame + 1, wave.phase, step, gain);
    }
    if (std::abs(target - wave.gain) < 1e-4F)
        wave.gain = target;
    waves_[Shape] = wave;
}

} // namespace timbrel::studio::morph
