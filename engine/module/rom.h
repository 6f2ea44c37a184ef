#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace timbrel::module {

/// The recordings and random data that a tone processor holds, in the order of a ROM file. All of them
/// play at the module's rate. See docs/module/sample-rom.md.
struct Rom {
    static constexpr std::size_t kNoiseWords = 16383;
    static constexpr std::size_t kTransientWords = 4096;
    static constexpr std::size_t kExcitationWords = 682;
    static constexpr int kTransientCount = 8;
    static constexpr std::size_t kFirstExcitationWord = kNoiseWords + kTransientCount * kTransientWords;
    static constexpr std::size_t kWords = kFirstExcitationWord + 2 * kExcitationWords;

    std::array<std::int16_t, kWords> words{};

    std::span<const std::int16_t> noise() const { return std::span(words).first(kNoiseWords); }

    /// `id` is 1..8, as in a patch.
    std::span<const std::int16_t> transient(int id) const
    {
        return std::span(words).subspan(kNoiseWords + (id - 1) * kTransientWords, kTransientWords);
    }

    /// What a string is plucked with.
    std::span<const std::int16_t> excitation(bool filtered) const
    {
        return std::span(words).subspan(kFirstExcitationWord + (filtered ? kExcitationWords : 0),
                                        kExcitationWords);
    }

    bool operator==(const Rom&) const = default;
};

/// Timbrel's own noise and transients, synthesised to the measurements of the originals while the program
/// is built. Any thread.
const Rom& standInRom();

} // namespace timbrel::module
