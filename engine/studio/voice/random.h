#pragma once

#include <cstdint>

namespace timbrel::studio {

/// Seeded from the note's number, so that a song renders the same every time and on every platform.
class Random {
public:
    explicit Random(std::uint64_t seed = 0) : state_(seed << 32U) {}

    /// SplitMix64, whose neighbouring seeds give unrelated streams.
    std::uint32_t next()
    {
        std::uint64_t z = state_ += 0x9E3779B97F4A7C15U;
        z = (z ^ (z >> 30U)) * 0xBF58476D1CE4E5B9U;
        z = (z ^ (z >> 27U)) * 0x94D049BB133111EBU;
        return static_cast<std::uint32_t>(z >> 32U);
    }

    /// -1..1
    float bipolar() { return static_cast<float>(static_cast<std::int32_t>(next())) * 0x1p-31F; }

private:
    std::uint64_t state_;
};

} // namespace timbrel::studio
