#pragma once

#include <span>
#include <string>

namespace timbrel::test {

/// In lower-case hex.
std::string sha256OfBytes(std::span<const std::byte> bytes);

/// Of the elements as they lie in memory, which is little-endian on every platform that Timbrel supports.
template <typename Contiguous>
std::string sha256(const Contiguous& values)
{
    return sha256OfBytes(std::as_bytes(std::span(values)));
}

} // namespace timbrel::test
