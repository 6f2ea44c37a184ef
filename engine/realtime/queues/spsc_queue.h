#pragma once

#include <algorithm>
#include <atomic>
#include <bit>
#include <optional>
#include <span>
#include <vector>

namespace timbrel::realtime {

/// A bounded queue from one thread to one other. Neither end allocates, locks or waits. The packaged
/// lock-free queues use fences that the thread sanitizer cannot follow; this one it can check.
template <typename Item>
class SpscQueue {
public:
    explicit SpscQueue(std::size_t minCapacity) : items_(std::bit_ceil(minCapacity)) {}

    /// Producer. Returns how many fitted.
    std::size_t pushSome(std::span<const Item> items) noexcept
    {
        const std::size_t tail = tail_.load(std::memory_order_relaxed);
        const std::size_t count = std::min(items.size(), room());
        for (std::size_t i = 0; i < count; ++i)
            slot(tail + i) = items[i];
        tail_.store(tail + count, std::memory_order_release);
        return count;
    }

    /// Producer.
    [[nodiscard]] bool push(const Item& item) noexcept { return pushSome({&item, 1}) == 1; }

    /// Producer.
    std::size_t room() const noexcept
    {
        return items_.size() -
               (tail_.load(std::memory_order_relaxed) - head_.load(std::memory_order_acquire));
    }

    /// Consumer. Returns the part of `out` that was filled.
    std::span<Item> popSome(std::span<Item> out) noexcept
    {
        const std::size_t head = head_.load(std::memory_order_relaxed);
        const std::size_t count = std::min(out.size(), tail_.load(std::memory_order_acquire) - head);
        for (std::size_t i = 0; i < count; ++i)
            out[i] = slot(head + i);
        head_.store(head + count, std::memory_order_release);
        return out.first(count);
    }

    /// Consumer.
    std::optional<Item> pop() noexcept
    {
        Item item{};
        return popSome({&item, 1}).empty() ? std::nullopt : std::optional(item);
    }

private:
    static constexpr std::size_t kCacheLineBytes = 64;

    Item& slot(std::size_t position) noexcept { return items_[position & (items_.size() - 1)]; }

    alignas(kCacheLineBytes) std::atomic<std::size_t> head_ = 0;
    std::vector<Item> items_;
    alignas(kCacheLineBytes) std::atomic<std::size_t> tail_ = 0;
};

} // namespace timbrel::realtime
