#pragma once

#include <atomic>
#include <cstdint>

namespace timbrel {

/// Tells one item from another while the program runs, whatever it is renamed to. A copy keeps it, and a
/// new item gets one of its own. It is not saved.
class Identity {
public:
    bool isSameAs(const Identity& other) const { return serial_ == other.serial_; }

    /// It is no part of an item's content: a patch equals what is read back from its file.
    bool operator==(const Identity&) const { return true; }

private:
    static inline std::atomic<std::uint64_t> issued = 0;
    std::uint64_t serial_ = ++issued;
};

} // namespace timbrel
