#include "tests/support/sha256.h"

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <vector>

namespace timbrel::test {
namespace {

using HashState = std::array<std::uint32_t, 8>;

/// The standard's constants are the first 32 bits of the fractions of roots of the primes.
template <std::size_t Count>
std::array<std::uint32_t, Count> rootFractions(int degree)
{
    std::array<std::uint32_t, Count> fractions{};
    for (std::size_t found = 0, candidate = 2; found < Count; ++candidate) {
        std::size_t divisor = 2;
        while (candidate % divisor != 0)
            ++divisor;
        if (divisor == candidate)
            fractions[found++] =
                static_cast<std::uint32_t>(std::ldexp(std::fmod(std::pow(candidate, 1.0 / degree), 1.0), 32));
    }
    return fractions;
}

void compressBlock(HashState& state, const std::byte* block)
{
    using std::rotr;
    static const auto constants = rootFractions<64>(3);
    std::array<std::uint32_t, 64> w{};
    for (int i = 0; i < 64; ++i)
        w[i / 4] = w[i / 4] << 8 | std::to_integer<std::uint32_t>(block[i]);
    for (int i = 16; i < 64; ++i)
        w[i] = w[i - 16] + (rotr(w[i - 15], 7) ^ rotr(w[i - 15], 18) ^ w[i - 15] >> 3) + w[i - 7] +
               (rotr(w[i - 2], 17) ^ rotr(w[i - 2], 19) ^ w[i - 2] >> 10);
    HashState working = state;
    for (int i = 0; i < 64; ++i) {
        const auto [a, b, c, d, e, f, g, h] = working;
        const std::uint32_t first =
            h + (rotr(e, 6) ^ rotr(e, 11) ^ rotr(e, 25)) + ((e & f) ^ (~e & g)) + constants[i] + w[i];
        const std::uint32_t second = (rotr(a, 2) ^ rotr(a, 13) ^ rotr(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
        working = {first + second, a, b, c, d + first, e, f, g};
    }
    for (std::size_t i = 0; i < state.size(); ++i)
        state[i] += working[i];
}

} // namespace

std::string sha256OfBytes(std::span<const std::byte> bytes)
{
    std::vector<std::byte> padded(bytes.begin(), bytes.end());
    padded.push_back(std::byte{0x80});
    padded.resize((padded.size() + 8 + 63) / 64 * 64);
    for (std::size_t i = 0; i < 8; ++i)
        padded[padded.size() - 1 - i] = static_cast<std::byte>(8 * std::uint64_t{bytes.size()} >> (8 * i));

    HashState state = rootFractions<8>(2);
    for (std::size_t at = 0; at < padded.size(); at += 64)
        compressBlock(state, &padded[at]);
    std::string hex;
    for (const std::uint32_t word : state)
        for (int shift = 28; shift >= 0; shift -= 4)
            hex += "0123456789abcdef"[word >> shift & 15];
    return hex;
}

} // namespace timbrel::test
