#pragma once

#include <cmath>
#include <cstdint>
#include <cstdlib>

namespace timbrel::link {

/// The value in 0..`limit` with the fewest digits for which `wordOf` gives `word`, or the last that falls
/// short if there is none. `wordOf` must never change direction, and `limit` must be below ten million.
template <typename WordOf>
double shortestDecimalFor(int word, double limit, const WordOf& wordOf)
{
    const int distance = word - wordOf(0.0);
    if (distance == 0)
        return 0;
    double value = 0;
    std::int64_t digits = 0; // Of the highest value so far that falls short.
    for (int exponent = 6; exponent >= -9; --exponent) {
        const double power = std::pow(10.0, std::abs(exponent));
        const auto valueOf = [&](std::int64_t n) { return exponent >= 0 ? n * power : n / power; };
        digits *= 10;
        int hits = 0;
        for (std::int64_t next = digits + 1, end = digits + 10; next < end && valueOf(next) <= limit;
             ++next) {
            const int excess = (wordOf(valueOf(next)) - word) * (distance > 0 ? 1 : -1);
            if (excess > 0)
                break;
            if (excess < 0)
                digits = next;
            else
                ++hits;
        }
        if (hits > 0)
            return valueOf(digits + (hits + 1) / 2);
        value = valueOf(digits);
    }
    return value;
}

/// The same in -`limit`..`limit`, for a `wordOf` that keeps the sign.
template <typename WordOf>
double shortestSignedDecimalFor(int word, double limit, const WordOf& wordOf)
{
    return word >= 0 ? shortestDecimalFor(word, limit, wordOf)
                     : -shortestDecimalFor(word, limit, [&](double value) { return wordOf(-value); });
}

} // namespace timbrel::link
