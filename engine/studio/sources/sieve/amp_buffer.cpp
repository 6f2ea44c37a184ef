#include "engine/studio/sources/sieve/amp_buffer.h"

#include <algorithm>
#include <cmath>

namespace timbrel::studio::sieve {

double stepSeconds(const Travel& travel, int partialCount)
{
    const double reach = std::clamp(travel.delay / kFreezeDelay, 0.0, 1.0);
    if (reach == 0 || partialCount < 1)
        return 0;
    if (!travel.clockSeconds)
        return (std::pow(10.0, reach) - 1) / 9 * kBufferSeconds / partialCount;
    double step = *travel.clockSeconds / std::max(1.0, 8 - std::floor(8 * reach));
    while ((partialCount - 1) * step > kBufferSeconds)
        step /= 2;
    return step;
}

PerPartial lagsOf(const Travel& travel, double stepSeconds, const Window& window, const PerPartial& draws)
{
    const auto step = static_cast<float>(stepSeconds);
    const auto count = static_cast<float>(window.size());
    PerPartial lags{};
    for (int i = window.first; i < window.end; ++i) {
        if (travel.order != Order::Random)
            lags[i] = step * static_cast<float>(travel.order == Order::LowToHigh ? i - window.first
                                                                                 : window.end - 1 - i);
        else
            lags[i] = step * (travel.clockSeconds ? std::floor(draws[i] * count) : draws[i] * count);
    }
    return lags;
}

AmpBuffer::AmpBuffer(double tickSeconds)
    : ticksPerCell_(static_cast<int>(std::ceil(kBufferSeconds / (kCellCount - 2) / tickSeconds))),
      cellsPerSecond_(static_cast<float>(1 / (ticksPerCell_ * tickSeconds)))
{
}

void AmpBuffer::record(float value)
{
    latest_ = value;
    ++ticksSinceCell_;
    if (!isEmpty() && ticksSinceCell_ < ticksPerCell_)
        return;
    ticksSinceCell_ = 0;
    newest_ = (newest_ + 1) & (kCellCount - 1);
    cells_[newest_] = static_cast<std::int16_t>(value * Recording::kCellScale);
    if (newest_ == 0)
        cells_.back() = cells_.front();
    filled_ = std::min(filled_ + 1, kCellCount);
}

void AmpBuffer::read(const PerPartial& lagsSeconds, const Window& window, PerPartial& values) const
{
    const float sinceCell = static_cast<float>(ticksSinceCell_) / static_cast<float>(ticksPerCell_);
    readRecording({cells_.data(), newest_, filled_, cellsPerSecond_, sinceCell, isEmpty() ? 0 : latest_},
                  lagsSeconds, window, values);
}

} // namespace timbrel::studio::sieve
