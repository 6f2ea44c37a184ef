#pragma once

#include "engine/link/usb/protocol.h"

namespace timbrel::link {

/// Finds the messages in a byte stream. Like the module, it ignores whatever lies between frames.
class FrameParser {
public:
    /// The message that this byte completes. Throws Error for a length that leaves no room for a body,
    /// which would make the hardware swallow the next 65536 bytes.
    std::optional<Message> push(std::uint8_t byte);

    /// Of the frame that has begun and not ended.
    std::size_t pendingBytes() const { return frame_.size(); }

private:
    Bytes frame_;
};

} // namespace timbrel::link
