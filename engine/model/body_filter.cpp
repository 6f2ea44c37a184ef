#include "engine/model/body_filter.h"

#include "engine/model/units.h"

namespace timbrel {

double bandHz(int band)
{
    return 16 * std::exp2(band / 3.0);
}

std::array<double, kBandCount> BodyFilter::normalisedGains() const
{
    const double highestDb = std::ranges::max(gainsDb);
    std::array<double, kBandCount> gains{};
    std::ranges::transform(gainsDb, gains.begin(), [&](double db) { return dbToGain(db - highestDb); });
    return gains;
}

double bodyGainAt(const std::array<double, kBandCount>& gains, double frequencyHz)
{
    const double hz = std::clamp(frequencyHz, bandHz(0), bandHz(kBandCount - 1));
    const int band = std::min(static_cast<int>(3 * std::log2(hz / bandHz(0))), kBandCount - 2);
    const double along = (hz - bandHz(band)) / (bandHz(band + 1) - bandHz(band));
    return std::lerp(gains[band], gains[band + 1], along);
}

} // namespace timbrel
