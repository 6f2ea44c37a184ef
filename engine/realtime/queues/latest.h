#pragma once

#include <array>
#include <atomic>

namespace timbrel::realtime {

/// Passes the newest of a stream of values from one thread to one other. It is a triple buffer: each end
/// owns a slot and swaps it with the third, so neither waits and the last value is never lost.
template <typename Value>
class Latest {
public:
    /// Producer.
    void publish(const Value& value) noexcept
    {
        buffers_[writing_] = value;
        writing_ = spare_.exchange(writing_ | kFresh, std::memory_order_acq_rel) & ~kFresh;
    }

    /// Consumer. True if value() has changed to a newer one.
    bool refresh() noexcept
    {
        if (!(spare_.load(std::memory_order_relaxed) & kFresh))
            return false;
        reading_ = spare_.exchange(reading_, std::memory_order_acq_rel) & ~kFresh;
        return true;
    }

    /// Consumer.
    const Value& value() const noexcept { return buffers_[reading_]; }

private:
    static constexpr unsigned kFresh = 4;

    std::array<Value, 3> buffers_{};
    unsigned writing_ = 0;
    std::atomic<unsigned> spare_ = 1;
    unsigned reading_ = 2;
};

} // namespace timbrel::realtime
