#include "engine/studio/sources/sieve/amplitudes.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace timbrel::studio::sieve {
namespace {

constexpr float kSilentSum = 1e-6F;

/// Steep enough to leave the first partial alone, without dividing by zero at a tilt of -1.
constexpr double kSteepestTilt = -0.97;

using ByNumber = std::array<float, kPartialCount + 1>;

float clip(double value)
{
    return static_cast<float>(std::clamp(value, 0.0, 1.0));
}

/// number^exponent. Only the primes need a power function; the rest are products.
ByNumber slopeUpTo(int last, double tilt)
{
    const double steepness = std::clamp(tilt, kSteepestTilt, 0.0);
    const auto exponent = static_cast<float>(steepness / (1 + steepness));
    ByNumber slope{0, 1};
    for (int number = 2; number <= last; ++number) {
        const Factoring& factors = kFactorings[number];
        const float level = factors.quotient == 1 ? std::pow(static_cast<float>(number), exponent)
                                                  : slope[factors.prime] * slope[factors.quotient];
        slope[number] = level < 1e-12F ? 0 : level;
    }
    return slope;
}

/// The product of one gain for each prime that divides the number.
ByNumber primeGainsUpTo(int last, double sieve)
{
    ByNumber gains{0, 1};
    for (int number = 2; number <= last; ++number) {
        const Factoring& factors = kFactorings[number];
        const double open =
            sieve > 0 ? factors.primeIndex + 1 - sieve : kPrimeCount + sieve - factors.primeIndex;
        gains[number] = clip(open) * gains[factors.coprime];
    }
    return gains;
}

double countOf(const Shape& shape)
{
    return std::clamp<double>(shape.partials, 0, kPartialCount);
}

} // namespace

Window windowOf(const Shape& shape)
{
    const double start = std::exp2(std::clamp(6 * shape.tilt, 0.0, 7.0));
    const int end = static_cast<int>(std::ceil(start + countOf(shape))) - 1;
    return {start, static_cast<int>(start) - 1, std::min(end, kPartialCount)};
}

Weights::Weights(const Shape& shape) : shape_(shape), window_(windowOf(shape))
{
    const ByNumber slope = slopeUpTo(window_.end, shape.tilt);
    const ByNumber primeGains = primeGainsUpTo(window_.end, shape.sieve);
    const double top = window_.start + countOf(shape);

    const double combStep = std::numbers::pi * clip(shape.comb);
    const double twiceCosine = 2 * std::cos(combStep);
    double cosine = std::cos(combStep * (window_.first + 1 - window_.start));
    double previousCosine = std::cos(combStep * (window_.first - window_.start));

    for (int number = window_.first + 1; number <= window_.end; ++number) {
        const bool spared = shape.sieve > 0 && kFactorings[number].quotient == 1;
        const float edges = clip(number + 1 - window_.start) * clip(top - number);
        const float open = spared ? edges : edges * primeGains[number];
        shares_[number - 1] = slope[number] * open;
        fades_[number - 1] = open * clip(0.5 + 0.5 * cosine);
        const double nextCosine = twiceCosine * cosine - previousCosine;
        previousCosine = cosine;
        cosine = nextCosine;
    }
}

bool Weights::amplitudes(const PerPartial& drives, PerPartial& out) const
{
    float sum = 0;
    for (int i = window_.first; i < window_.end; ++i)
        sum += shares_[i] * std::abs(drives[i]);
    out.fill(0);
    if (sum < kSilentSum)
        return false;
    const float scale = 1 / sum;
    for (int i = window_.first; i < window_.end; ++i)
        out[i] = shares_[i] * drives[i] * scale * fades_[i] * std::abs(drives[i]);
    return true;
}

PerPartial amplitudesOf(const Shape& shape)
{
    PerPartial drives;
    drives.fill(1);
    PerPartial amplitudes;
    Weights(shape).amplitudes(drives, amplitudes);
    return amplitudes;
}

} // namespace timbrel::studio::sieve
