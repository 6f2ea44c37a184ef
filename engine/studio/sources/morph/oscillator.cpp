#include "engine/studio/sources/morph/oscillator.h"

#include "engine/studio/sources/shared/decays.h"

#include <algorithm>
#include <bit>

namespace timbrel::studio::morph {
namespace {

static_assert(kBlockFrames == BandLimiter::kMaxFrames);

constexpr double kSmoothingSeconds = 0.005;
constexpr float kSettledGain = 1e-4F;

} // namespace

Block Oscillator::smoothingAt(double rateHz)
{
    return decaysOf(std::exp(-1 / (kSmoothingSeconds * rateHz)));
}

void Oscillator::start(const Blend& blend, double turnsPerFrame, double turns)
{
    for (const Wave wave : kWaves) {
        const std::uint32_t shift = phaseWord(blend.phaseTurns[wave]);
        waves_[wave] = {shift + phaseWord(turns), shift, static_cast<float>(blend.gains()[wave])};
    }
    // Running through the band limiter's delay now lets the wave begin with its envelope.
    limiter_.clear();
    Speeds steady;
    steady.fill(turnsPerFrame);
    std::array<float, BandLimiter::kDelayFrames> delay;
    render(blend, steady, delay);
}

void Oscillator::render(const Blend& blend, const Speeds& speeds, std::span<float> out)
{
    const auto frames = static_cast<int>(out.size());
    const Course course = courseOf(speeds);
    const PerWave<double> gains = blend.gains();
    PerWave<Run> runs;
    for (const Wave wave : kWaves) {
        WaveState& state = waves_[wave];
        const auto target = static_cast<float>(gains[wave]);
        const auto way = static_cast<std::int32_t>(phaseWord(blend.phaseTurns[wave]) - state.shift);
        const Run run{state.phase, static_cast<std::uint32_t>(way / kBlockFrames), target,
                      state.gain - target};
        const float gap = run.gap * (*decays_)[frames - 1];
        state = {run.phaseAt(course, frames), state.shift + frames * run.drift,
                 std::abs(gap) < kSettledGain ? target : target + gap};
        runs[wave] = run;
    }

    alignas(64) Block naive;
    const PerWave<Edges> edges = sampleWaves(course, runs, *decays_, naive);
    std::fill(naive.begin() + frames, naive.end(), 0.0F);
    limiter_.add(naive);
    const Edges played = ~Edges{0} >> (kBlockFrames - frames);
    smoothEdges<Wave::Square>(course, runs[Wave::Square], edges[Wave::Square] & played);
    smoothEdges<Wave::Saw>(course, runs[Wave::Saw], edges[Wave::Saw] & played);
    smoothEdges<Wave::Triangle>(course, runs[Wave::Triangle], edges[Wave::Triangle] & played);
    limiter_.read(out);
}

// Steps go backwards when a Phase setting falls faster than a low note runs.
template <Wave Shape>
void Oscillator::smoothEdges(const Course& course, const Run& run, Edges edges)
{
    for (; edges != 0; edges &= edges - 1) {
        const int frame = std::countr_zero(edges);
        const std::uint32_t next = run.phaseAt(course, frame + 1);
        const auto step = static_cast<std::int32_t>(next - run.phaseAt(course, frame));
        const std::uint32_t after = next + edgeShiftOf(Shape);
        const std::uint32_t intoHalf = after % kHalfTurn;
        const float distance = std::abs(static_cast<float>(step));
        const float early = static_cast<float>(step > 0 ? intoHalf : kHalfTurn - intoHalf) / distance;
        // The edge into the second half of a turn mirrors the edge into the first.
        const float sign = after < kHalfTurn ? 1 : -1;
        const float gain = sign * (run.target + run.gap * (*decays_)[frame]) * course.fades[frame];
        if (Shape == Wave::Triangle)
            limiter_.smoothBend(frame + 1, early, 8 * gain * static_cast<float>(step) * 0x1p-32F);
        else
            limiter_.smoothJump(frame + 1, early, Shape == Wave::Square ? 2 * gain : -2 * gain);
    }
}

} // namespace timbrel::studio::morph
