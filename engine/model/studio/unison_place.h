#pragma once

#include <algorithm>

namespace timbrel {

/// Where one copy of a unison lies, as shares of its detune and its spread, each from -1 to 1.
struct UnisonPlace {
    double detune = 0;
    double pan = 0;
};

/// Every other pair of copies swaps sides, so that neither side is flat or sharp.
constexpr UnisonPlace unisonPlace(int copy, int voices)
{
    const double detune = voices > 1 ? 2.0 * copy / (voices - 1) - 1 : 0;
    return {detune, std::min(copy, voices - 1 - copy) % 2 == 0 ? detune : -detune};
}

} // namespace timbrel
