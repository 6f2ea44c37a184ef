#pragma once

#include "engine/realtime/queues/spsc_queue.h"

#include <memory>

namespace timbrel::realtime {

/// Lends objects to the audio thread, which must not make or free them. A newer one replaces one that was
/// not taken yet, so posting never fails and the latest edit always arrives.
template <typename Parcel>
class Mailbox {
public:
    /// How many the audio thread can hold, counting those that it gave back and that are not freed yet.
    static constexpr std::size_t kMaxLent = 32;

    Mailbox() = default;
    Mailbox(const Mailbox&) = delete;
    Mailbox& operator=(const Mailbox&) = delete;

    /// Control thread.
    void post(std::unique_ptr<Parcel> parcel)
    {
        collect();
        Parcel* posted = owned_.emplace_back(std::move(parcel)).get();
        release(waiting_.exchange(posted, std::memory_order_acq_rel));
    }

    /// Control thread. Frees what was given back.
    void collect()
    {
        while (const std::optional<Parcel*> parcel = returned_.pop())
            release(*parcel);
    }

    /// Audio thread. The newest parcel, or null.
    Parcel* take() noexcept
    {
        if (!waiting_.load(std::memory_order_relaxed) || returned_.room() <= held_)
            return nullptr;
        ++held_;
        return waiting_.exchange(nullptr, std::memory_order_acq_rel);
    }

    /// Audio thread. take() has kept room for this.
    void giveBack(Parcel* parcel) noexcept
    {
        if (parcel && returned_.push(parcel))
            --held_;
    }

    /// Audio thread. Swaps `current` for the newest parcel, if there is one.
    bool update(Parcel*& current) noexcept
    {
        Parcel* newer = take();
        if (newer) {
            giveBack(current);
            current = newer;
        }
        return newer != nullptr;
    }

private:
    void release(const Parcel* parcel)
    {
        std::erase_if(owned_, [&](const std::unique_ptr<Parcel>& owned) { return owned.get() == parcel; });
    }

    SpscQueue<Parcel*> returned_{kMaxLent};
    std::vector<std::unique_ptr<Parcel>> owned_;
    std::atomic<Parcel*> waiting_ = nullptr;
    std::size_t held_ = 0;
};

} // namespace timbrel::realtime
