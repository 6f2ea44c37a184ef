#pragma once

#include <cstdint>

namespace timbrel::files {

/// The usual CRC-32, as in zlib, of 16-bit words in little-endian order.
template <typename Words>
constexpr std::uint32_t crc32OfWords(const Words& words)
{
    std::uint32_t crc = ~0U;
    for (const auto word : words) {
        crc ^= static_cast<std::uint16_t>(word);
        for (int bit = 0; bit < 16; ++bit)
            crc = (crc >> 1) ^ ((crc & 1) != 0 ? 0xEDB88320 : 0);
    }
    return ~crc;
}

} // namespace timbrel::files
