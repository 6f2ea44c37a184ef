#include "engine/model/harmonic_shares.h"

#include <algorithm>
#include <cmath>

namespace timbrel {
namespace {

/// Around the middle between two harmonics. It is about the width of a partial heard for a tenth of a second.
constexpr double kSharedHz = 20;

} // namespace

void addToHarmonics(Spectrum& powers, double noteHz, float ratio, float power)
{
    const auto sharedWay = static_cast<float>(std::min(kSharedHz / noteHz, 1.0));
    const float below = std::max(std::floor(ratio), 1.0F);
    const float upperShare = std::clamp(0.5F + (ratio - below - 0.5F) / sharedWay, 0.0F, 1.0F);
    const auto index = static_cast<std::size_t>(below) - 1;
    if (index < powers.size())
        powers[index] += (1 - upperShare) * power;
    if (index + 1 < powers.size())
        powers[index + 1] += upperShare * power;
}

} // namespace timbrel
