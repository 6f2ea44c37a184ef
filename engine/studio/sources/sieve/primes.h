#pragma once

#include <array>
#include <cstdint>

namespace timbrel::studio::sieve {

inline constexpr int kPartialCount = 128;
inline constexpr int kPrimeCount = 31;

/// How a partial's number splits at its largest prime factor.
struct Factoring {
    std::uint8_t prime = 1;
    std::uint8_t primeIndex = 0; ///< 0 for 2, 30 for 127.
    std::uint8_t coprime = 1;    ///< The number with every power of the prime taken out.
    std::uint8_t rank = 0;       ///< How many smaller numbers have the same largest prime factor.
};

/// By partial number; entries 0 and 1 are unused.
inline constexpr auto kFactorings = [] {
    const auto byte = [](int value) { return static_cast<std::uint8_t>(value); };
    std::array<Factoring, kPartialCount + 1> table{};
    int primeIndex = 0;
    for (int prime = 2; prime <= kPartialCount; ++prime) {
        if (table[prime].prime != 1)
            continue;
        for (int number = prime; number <= kPartialCount; number += prime) {
            int coprime = number;
            while (coprime % prime == 0)
                coprime /= prime;
            table[number] = {byte(prime), byte(primeIndex), byte(coprime)};
        }
        ++primeIndex;
    }
    std::array<std::uint8_t, kPrimeCount> seen{};
    for (int number = 2; number <= kPartialCount; ++number)
        table[number].rank = seen[table[number].primeIndex]++;
    return table;
}();

inline constexpr auto kPrimes = [] {
    std::array<int, kPrimeCount> primes{};
    for (int number = 2; number <= kPartialCount; ++number)
        primes[kFactorings[number].primeIndex] = kFactorings[number].prime;
    return primes;
}();

} // namespace timbrel::studio::sieve
