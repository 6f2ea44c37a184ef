#pragma once

#include "engine/studio/sources/sieve/levels.h"

#include <optional>

namespace timbrel::studio::sieve {

inline constexpr double kBufferSeconds = 8;

/// A delay above this freezes the buffer.
inline constexpr double kFreezeDelay = 0.95;

enum class Order : std::uint8_t { LowToHigh, HighToLow, Random };

/// How the amp source travels across the partials.
struct Travel {
    double delay = 0; ///< 0..1
    Order order = Order::LowToHigh;
    std::optional<double> clockSeconds{};

    bool isFrozen() const { return delay > kFreezeDelay; }
};

/// Seconds from one partial to the next, when this many are in the window.
double stepSeconds(const Travel& travel, int partialCount);

/// Each partial's lag in seconds. `draws` are uniform in [0, 1), for the random order.
PerPartial lagsOf(const Travel& travel, double stepSeconds, const Window& window, const PerPartial& draws);

/// The last eight seconds of a control signal.
class AmpBuffer {
public:
    explicit AmpBuffer(double tickSeconds);

    bool isEmpty() const { return filled_ == 0; }
    void clear() { filled_ = 0; }

    /// Once a tick, with a value in -1..1.
    void record(float value);

    /// For each partial in the window: the signal as long ago as its lag, or 0 from before the recording.
    void read(const PerPartial& lagsSeconds, const Window& window, PerPartial& values) const;

private:
    static constexpr int kCellCount = Recording::kCellCount;

    int ticksPerCell_;
    float cellsPerSecond_;
    int ticksSinceCell_ = 0;
    int newest_ = 0;
    int filled_ = 0;
    float latest_ = 0;
    std::array<std::int16_t, kCellCount + 1> cells_{}; ///< 16 bits, because every voice slot has a buffer.
};

} // namespace timbrel::studio::sieve
