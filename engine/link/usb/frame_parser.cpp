#include "engine/link/usb/frame_parser.h"

#include "engine/model/error.h"

#include <fmt/format.h>

namespace timbrel::link {

std::optional<Message> FrameParser::push(std::uint8_t byte)
{
    constexpr std::size_t kBeforeRecipient = 3;
    constexpr std::size_t kShortestLength = 3;
    if (frame_.empty() && byte != kFrameStart)
        return std::nullopt;
    frame_.push_back(byte);
    if (frame_.size() < kBeforeRecipient)
        return std::nullopt;

    const std::size_t length = frame_[1] + 256 * frame_[2];
    if (length < kShortestLength) {
        frame_.clear();
        throw Error(fmt::format("its length is {}, and the least is {}", length, kShortestLength));
    }
    if (frame_.size() < kBeforeRecipient + length)
        return std::nullopt;
    Message message{Recipient{frame_[3]}, MessageType{frame_[4]}, Bytes(frame_.begin() + 5, frame_.end())};
    frame_.clear();
    return message;
}

} // namespace timbrel::link
