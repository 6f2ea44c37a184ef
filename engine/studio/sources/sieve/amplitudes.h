#pragma once

#include "engine/studio/sources/sieve/primes.h"

namespace timbrel::studio::sieve {

/// One value for each partial, the first at index 0.
struct alignas(64) PerPartial : std::array<float, kPartialCount> {};

/// The four controls that decide how loud each partial is. Any finite values are safe.
struct Shape {
    double partials = 32; ///< 1..128. A fraction fades the last one in.
    double tilt = -0.5;   ///< -1..0 sets the slope (-0.5 is a saw's); 0..1 slides a flat window up.
    double sieve = 0;     ///< 0..5 strikes out multiples of small primes, -30..0 the largest primes.
    double comb = 0;      ///< 0..1. At 1 every other partial is gone.

    bool operator==(const Shape&) const = default;
};

/// The partials that the count and tilt let through.
struct Window {
    double start = 1; ///< The number of the lowest partial, with a fraction while that one fades.
    int first = 0;    ///< Indices, `end` being one past the last.
    int end = 0;

    int size() const { return end - first; }

    bool operator==(const Window&) const = default;
};

Window windowOf(const Shape& shape);

/// A shape, worked out once for many sets of amplitudes. Any thread.
class Weights {
public:
    explicit Weights(const Shape& shape = {});

    const Shape& shape() const { return shape_; }
    const Window& window() const { return window_; }

    /// Turns each partial's drive, -1..1, into its amplitude. The magnitudes sum to 1 at most. Outside the
    /// window, the values must be 0 and stay so. False if nothing is left to hear.
    bool weigh(PerPartial& values) const;

private:
    Shape shape_;
    Window window_;
    PerPartial shares_{}; ///< What counts towards the normalising sum.
    PerPartial fades_{};  ///< Applied after it, or normalising would undo every fade.
};

/// The amplitudes of an undriven Sieve. Any thread.
PerPartial amplitudesOf(const Shape& shape);

} // namespace timbrel::studio::sieve
