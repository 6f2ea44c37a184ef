#pragma once

#include <cstring>

namespace timbrel::studio {

/// Four samples in one register, on any processor.
using Four = float __attribute__((vector_size(16)));

struct Tile {
    Four a, b, c, d;
};

inline Four fourAt(const float* samples)
{
    Four four;
    std::memcpy(&four, samples, sizeof four);
    return four;
}

inline void setFour(float* samples, Four four)
{
    std::memcpy(samples, &four, sizeof four);
}

/// Each row becomes a column.
inline Tile transposed(const Tile& rows)
{
    const Four frontTop = __builtin_shufflevector(rows.a, rows.b, 0, 4, 1, 5);
    const Four frontBottom = __builtin_shufflevector(rows.c, rows.d, 0, 4, 1, 5);
    const Four backTop = __builtin_shufflevector(rows.a, rows.b, 2, 6, 3, 7);
    const Four backBottom = __builtin_shufflevector(rows.c, rows.d, 2, 6, 3, 7);
    return {__builtin_shufflevector(frontTop, frontBottom, 0, 1, 4, 5),
            __builtin_shufflevector(frontTop, frontBottom, 2, 3, 6, 7),
            __builtin_shufflevector(backTop, backBottom, 0, 1, 4, 5),
            __builtin_shufflevector(backTop, backBottom, 2, 3, 6, 7)};
}

} // namespace timbrel::studio
