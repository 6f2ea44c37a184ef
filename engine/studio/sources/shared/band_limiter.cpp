#include "engine/studio/sources/shared/band_limiter.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <vector>

namespace timbrel::studio {
namespace {

// A two-sample polynomial step leaves aliases at -33 dB, and 16 samples at -86 dB. These 32 reach -116.
constexpr double kCutoff = 0.45;
constexpr double kKaiserBeta = 9;

/// The modified Bessel function of order 0, which not every standard library has.
double besselI0(double x)
{
    double term = 1;
    double sum = 1;
    for (int k = 1; k < 30; ++k) {
        term *= x * x / (4.0 * k * k);
        sum += term;
    }
    return sum;
}

double windowedSinc(double frames, double halfWidth)
{
    const double angle = 2 * std::numbers::pi * kCutoff * frames;
    const double across = frames / halfWidth;
    return std::sin(angle) / angle * besselI0(kKaiserBeta * std::sqrt(1 - across * across));
}

} // namespace

/// What the low-pass adds to a unit step and to a unit ramp, by phase and tap.
struct BandLimiter::Residuals {
    Table jump;
    Table bend;

    Residuals()
    {
        constexpr int count = kTaps * kPhases;
        std::vector<double> step(count + 1);
        for (int i = 0; i < count; ++i)
            step[i + 1] = step[i] + windowedSinc((i + 0.5) / kPhases - kDelayFrames, kDelayFrames);
        const double area = step.back();
        std::vector<double> ramp(count + 1);
        for (int i = 0; i < count; ++i)
            ramp[i + 1] = ramp[i] + (step[i] + step[i + 1]) / (2 * area * kPhases);

        for (int phase = 0; phase <= kPhases; ++phase)
            for (int tap = 0; tap < kTaps; ++tap) {
                const int i = tap * kPhases + phase;
                const double naive = tap >= kDelayFrames ? 1 : 0;
                jump[phase][tap] = static_cast<float>(step[i] / area - naive);
                bend[phase][tap] = static_cast<float>(ramp[i] - naive * (i / double{kPhases} - kDelayFrames));
            }
    }
};

BandLimiter::BandLimiter()
{
    static const Residuals residuals;
    residuals_ = &residuals;
}

void BandLimiter::add(const std::array<float, kMaxFrames>& block)
{
    const std::array<float, kMaxFrames> apart = block; // The compiler vectorises only what cannot overlap.
    for (int frame = 0; frame < kMaxFrames; ++frame)
        add(frame, apart[frame]);
}

void BandLimiter::smoothJump(int frame, float early, float height)
{
    addResidual(residuals_->jump, frame, early, height);
}

void BandLimiter::smoothBend(int frame, float early, float slopeChangePerFrame)
{
    addResidual(residuals_->bend, frame, early, slopeChangePerFrame);
}

void BandLimiter::smoothSwitch(int frame, float early, const std::array<float, kTaps>& gaps)
{
    const std::array<float, kTaps> residual = residualOf(residuals_->jump, early, 1);
    for (int tap = 0; tap < kTaps; ++tap)
        pending_[frame + tap] += residual[tap] * gaps[tap];
}

std::array<float, BandLimiter::kTaps> BandLimiter::residualOf(const Table& table, float early, float scale)
{
    const float position = std::clamp(early, 0.0F, 1.0F) * kPhases;
    const int phase = std::min(static_cast<int>(position), kPhases - 1);
    const float upper = scale * (position - static_cast<float>(phase));
    const float lower = scale - upper;
    std::array<float, kTaps> residual;
    for (int tap = 0; tap < kTaps; ++tap)
        residual[tap] = lower * table[phase][tap] + upper * table[phase + 1][tap];
    return residual;
}

void BandLimiter::addResidual(const Table& table, int frame, float early, float scale)
{
    const std::array<float, kTaps> residual = residualOf(table, early, scale);
    for (int tap = 0; tap < kTaps; ++tap)
        pending_[frame + tap] += residual[tap];
}

void BandLimiter::read(std::span<float> out)
{
    std::copy_n(pending_.begin(), out.size(), out.begin());
    std::fill(std::shift_left(pending_.begin(), pending_.end(), std::ssize(out)), pending_.end(), 0.0F);
}

} // namespace timbrel::studio
