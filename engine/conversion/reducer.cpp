#include "engine/conversion/reducer.h"

#include "engine/model/error.h"

#include <fmt/format.h>

#include <cmath>

namespace timbrel::conversion {

const Reducer& reducerOf(const Patch& patch)
{
    for (const Reducer* reducer : {&sieveReducer(), &beeperReducer(), &morphReducer(), &partialsReducer()})
        if (reducer->source().spec.key == patch.source)
            return *reducer;
    throw Error(fmt::format("patch \"{}\" uses the {} source, which cannot be converted to a WaveSet",
                            patch.name, patch.source));
}

bool isHarmonicRatio(double ratio)
{
    return ratio > 0.5 && std::abs(ratio - std::round(ratio)) < 1e-5 * ratio;
}

} // namespace timbrel::conversion
