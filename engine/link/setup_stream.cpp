#include "engine/link/setup_stream.h"

#include "engine/link/usb/frame_parser.h"
#include "engine/link/usb/receiver.h"
#include "engine/model/counted.h"
#include "engine/model/error.h"

#include <fmt/format.h>

#include <map>

namespace timbrel::link {

std::vector<std::string> feedSetupStream(std::span<const std::uint8_t> bytes, const std::string& name,
                                         module::Module& module)
{
    struct Tally {
        std::size_t count = 0;
        std::size_t firstByte = 0;
    };
    std::map<Receiver::Outcome, Tally> tallies;
    FrameParser parser;
    Receiver receiver(module);
    std::size_t frameStart = 0;
    try {
        for (std::size_t at = 0; at < bytes.size(); ++at) {
            if (parser.pendingBytes() == 0)
                frameStart = at;
            if (const std::optional<Message> message = parser.push(bytes[at]))
                ++tallies.try_emplace(receiver.handle(*message), Tally{0, frameStart}).first->second.count;
        }
    } catch (const Error& error) {
        throw Error(
            fmt::format("{}: the frame at byte {} makes no sense: {}", name, frameStart, error.what()));
    }
    if (parser.pendingBytes() > 0)
        throw Error(
            fmt::format("{}: it is cut short, inside the frame that starts at byte {}", name, frameStart));
    if (tallies.erase(Receiver::Outcome::Done) == 0)
        throw Error(fmt::format("{}: it holds no USB message for the module", name));

    std::vector<std::string> warnings;
    warnings.reserve(tallies.size());
    for (const auto& [outcome, tally] : tallies)
        warnings.push_back(fmt::format(
            "{}: ignored {} {}, the first at byte {}", name, counted(tally.count, "message", "messages"),
            outcome == Receiver::Outcome::OutOfRange ? "with an index out of range"
                                                     : "that the emulation has no use for",
            tally.firstByte));
    return warnings;
}

} // namespace timbrel::link
