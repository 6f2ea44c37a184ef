#pragma once

#include "engine/files/spectral/object_graph.h"
#include "engine/model/error.h"

#include <fmt/format.h>

namespace timbrel::files::spectral {

/// Reads forwards, and checks every length against the bytes that remain.
class ByteCursor {
public:
    explicit ByteCursor(std::span<const std::uint8_t> bytes) : bytes_(bytes) {}

    Error fault(std::string_view cause) const
    {
        return Error(fmt::format("at byte {}, {}", position_, cause));
    }

    std::span<const std::uint8_t> take(std::size_t count)
    {
        require(count);
        position_ += count;
        return bytes_.subspan(position_ - count, count);
    }

    void require(std::size_t count) const
    {
        if (count > bytes_.size() - position_)
            throw fault(fmt::format("it needs {} more bytes and has {}, so it may be cut short", count,
                                    bytes_.size() - position_));
    }

    std::uint8_t byte() { return take(1)[0]; }
    std::int32_t int32() { return static_cast<std::int32_t>(numberFrom(Primitive::Int32, take(4).data())); }

    std::size_t count()
    {
        const std::int32_t value = int32();
        if (value < 0)
            throw fault(fmt::format("a length is {}", value));
        return static_cast<std::size_t>(value);
    }

    /// After its length, which comes seven bits at a time.
    std::string_view text()
    {
        std::uint64_t length = 0;
        for (int shift = 0; shift < 35; shift += 7) {
            const std::uint8_t group = byte();
            length |= std::uint64_t{group & 0x7FU} << shift;
            if (group < 0x80)
                return {reinterpret_cast<const char*>(take(length).data()), static_cast<std::size_t>(length)};
        }
        throw fault("the length of a text never ends");
    }

private:
    std::span<const std::uint8_t> bytes_;
    std::size_t position_ = 0;
};

} // namespace timbrel::files::spectral
