#include "engine/studio/sources/sieve/amplitudes.h"

#include "engine/studio/sources/sieve/levels.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace timbrel::studio::sieve {
namespace {

/// Steep enough to leave the first partial alone, without dividing by zero at a tilt of -1.
constexpr double kSteepestTilt = -0.97;

using ByNumber = std::array<float, kPartialCount + 1>;
using PerPrime = std::array<float, kPrimeCount>;

// Modulation runs all of this for every voice and block. A loop over all the partials with no branch in
// it costs less than one over the window alone.

PerPartial slopeOf(double tilt)
{
    const double steepness = std::clamp(tilt, kSteepestTilt, 0.0);
    return powersOfNumbers(static_cast<float>(steepness / (1 + steepness)));
}

/// The product of one gain for each prime that divides the number. Sieving upwards spares the primes.
ByNumber sieveOf(double sieve)
{
    ByNumber gains{0, 1};
    if (sieve == 0) {
        gains.fill(1);
        return gains;
    }
    PerPrime ofPrime;
    for (int j = 0; j < kPrimeCount; ++j)
        ofPrime[j] =
            static_cast<float>(std::clamp(sieve > 0 ? j + 1 - sieve : kPrimeCount + sieve - j, 0.0, 1.0));
    for (int number = 2; number <= kPartialCount; ++number)
        gains[number] = ofPrime[kFactorings[number].primeIndex] * gains[kFactorings[number].coprime];
    if (sieve > 0)
        for (const int prime : kPrimes)
            gains[prime] = 1;
    return gains;
}

void applyComb(double comb, const Window& window, PerPartial& gains)
{
    const double step = std::numbers::pi * std::min(comb, 1.0);
    const double twiceCosine = 2 * std::cos(step);
    double cosine = std::cos(step * (window.first + 1 - window.start));
    double previous = std::cos(step * (window.first - window.start));
    for (int i = window.first; i < window.end; ++i) {
        gains[i] *= static_cast<float>(std::abs(0.5 + 0.5 * cosine));
        previous = std::exchange(cosine, twiceCosine * cosine - previous);
    }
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
    const PerPartial slope = slopeOf(shape.tilt);
    const ByNumber sieved = sieveOf(shape.sieve);
    // Only the window's two ends can be part open.
    std::copy(&sieved[1] + window_.first, &sieved[1] + window_.end, fades_.begin() + window_.first);
    const auto edgesAt = [&](int number) {
        return std::clamp(number + 1 - window_.start, 0.0, 1.0) *
               std::clamp(window_.start + countOf(shape) - number, 0.0, 1.0);
    };
    if (window_.size() > 0)
        for (const int number : {window_.first + 1, window_.end})
            fades_[number - 1] = sieved[number] * static_cast<float>(edgesAt(number));
    for (int i = 0; i < kPartialCount; ++i)
        shares_[i] = slope[i] * fades_[i];
    if (shape.comb > 0)
        applyComb(shape.comb, window_, fades_);
}

bool Weights::weigh(PerPartial& values) const
{
    return normalise(shares_, fades_, window_, values);
}

PerPartial amplitudesOf(const Shape& shape)
{
    const Weights weights(shape);
    PerPartial amplitudes{};
    std::fill(amplitudes.begin() + weights.window().first, amplitudes.begin() + weights.window().end, 1.0F);
    weights.weigh(amplitudes);
    return amplitudes;
}

} // namespace timbrel::studio::sieve
