#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <optional>
#include <type_traits>

namespace timbrel {

/// What a source shows of one voice, in a struct of its own. That struct holds no pointers, and has a
/// `static constexpr char kTag` that no other source uses.
class SourceDisplay {
public:
    static constexpr std::size_t kCapacityBytes = 1600;

    template <typename Shown>
    void show(const Shown& shown)
    {
        static_assert(std::is_trivially_copyable_v<Shown> && sizeof(Shown) <= kCapacityBytes);
        tag_ = Shown::kTag;
        std::memcpy(bytes_.data(), &shown, sizeof(Shown));
    }

    /// Empty if the voice plays another source, as it may just after a change of patch.
    template <typename Shown>
    std::optional<Shown> as() const
    {
        if (tag_ != Shown::kTag)
            return std::nullopt;
        Shown shown;
        std::memcpy(static_cast<void*>(&shown), bytes_.data(), sizeof(Shown));
        return shown;
    }

private:
    char tag_ = 0;
    std::array<std::byte, kCapacityBytes> bytes_{};
};

} // namespace timbrel
