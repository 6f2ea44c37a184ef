#pragma once

#include "engine/studio/effects/delay_line.h"
#include "engine/studio/four.h"

#include <array>

namespace timbrel::studio {

/// Sixteen DelayLines that are written together, and read four at a time.
class DelayBank {
public:
    static constexpr std::size_t kLines = 16;
    using PerLine = std::array<float, kLines>;

    explicit DelayBank(double longestFrames)
        : length_(std::bit_ceil(static_cast<std::size_t>(longestFrames) + kTaps)), samples_(kLines * stride())
    {
    }

    void write(const PerLine& frame)
    {
        writeAt(position_, frame);
        if (position_ < kTaps) // Repeated past the end, so that a read never wraps.
            writeAt(length_ + position_, frame);
        position_ = (position_ + 1) & (length_ - 1);
    }

    /// As DelayLine::between().
    PerLine between(const PerLine& frames) const
    {
        PerLine read;
        for (std::size_t first = 0; first < kLines; first += 4) {
            const Four delays = fourAt(&frames[first]);
            const Wholes wholes = __builtin_convertvector(delays, Wholes);
            const auto tapsOf = [&](std::size_t i) {
                const std::size_t oldest =
                    (position_ - static_cast<std::size_t>(wholes[i]) - 2) & (length_ - 1);
                return fourAt(&samples_[(first + i) * stride() + oldest]);
            };
            const auto [oldest, older, newer, newest] =
                transposed({tapsOf(0), tapsOf(1), tapsOf(2), tapsOf(3)});
            const Four samples =
                lagrange(newest, newer, older, oldest, delays - __builtin_convertvector(wholes, Four));
            setFour(&read[first], samples);
        }
        return read;
    }

    void clear() { std::ranges::fill(samples_, 0.0F); }

private:
    using Wholes = int __attribute__((vector_size(16)));
    static constexpr std::size_t kTaps = 4;

    /// Lines that lay a power of two apart would all compete for one set of the cache.
    std::size_t stride() const { return length_ + 16; }

    void writeAt(std::size_t position, const PerLine& frame)
    {
        for (std::size_t line = 0; line < kLines; ++line)
            samples_[line * stride() + position] = frame[line];
    }

    std::size_t length_;
    std::size_t position_ = 0;
    std::vector<float> samples_;
};

} // namespace timbrel::studio
