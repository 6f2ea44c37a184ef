#include "engine/files/midi_track.h"

#include "engine/model/system_exclusive.h"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace timbrel::files {
namespace {

constexpr std::uint8_t kMetaEvent = 0xFF;
constexpr std::uint8_t kMetaPort = 0x21;
constexpr std::uint8_t kMetaEndOfTrack = 0x2F;
constexpr std::uint8_t kMetaTempo = 0x51;

std::size_t dataBytesOfSystemStatus(std::uint8_t status)
{
    return status == 0xF2 ? 2 : status == 0xF1 || status == 0xF3 ? 1 : 0;
}

} // namespace

TrackReader::TrackReader(std::span<const std::uint8_t> bytes, std::size_t fileOffset, std::size_t number,
                         Findings& warnings)
    : bytes_(bytes), fileOffset_(fileOffset), number_(number), warnings_(warnings)
{
}

std::optional<TrackEvent> TrackReader::next()
{
    while (!ended_ && decoded_.empty())
        if (const std::optional<TrackEvent> event = readEvent())
            return event;
    if (decoded_.empty())
        return std::nullopt;
    const MidiMessage message = decoded_.back();
    decoded_.pop_back();
    return TrackEvent{.tick = tick_, .message = message, .port = port_};
}

std::optional<TrackEvent> TrackReader::readEvent()
{
    const std::uint32_t delta = readQuantity();
    const auto first = take(1);
    if (ended_)
        return std::nullopt;
    const std::uint8_t status = first[0];
    if (status < 0x80 && runningStatus_ == 0) {
        abandon("has data before any status byte");
        return std::nullopt;
    }
    tick_ += delta;
    if (status < 0x80) {
        // The standard ends running status at a meta or system event, but some writers carry on.
        --at_;
        return readMessage(runningStatus_);
    }
    if (status < kSysExStart)
        return readMessage(status);
    if (status == kMetaEvent)
        return readMeta();
    if (status == kSysExStart || status == kSysExEnd) {
        readSystemExclusive(status);
    } else {
        warn("has a stray status byte, which is skipped");
        take(dataBytesOfSystemStatus(status));
    }
    return std::nullopt;
}

std::optional<TrackEvent> TrackReader::readMessage(std::uint8_t status)
{
    runningStatus_ = status;
    const auto data = take(MidiMessage{status}.size() - 1);
    if (ended_)
        return std::nullopt;
    if (std::ranges::max(data) > 127)
        warn("has a data byte above 127, which counts as 127");
    const auto dataAt = [&](std::size_t i) {
        return std::min<std::uint8_t>(i < data.size() ? data[i] : 0, 127);
    };
    return TrackEvent{.tick = tick_, .message = {status, dataAt(0), dataAt(1)}, .port = port_};
}

std::optional<TrackEvent> TrackReader::readMeta()
{
    const auto type = take(1);
    const auto data = take(readQuantity());
    if (ended_)
        return std::nullopt;
    ended_ = type[0] == kMetaEndOfTrack;
    if (type[0] == kMetaPort && !data.empty())
        port_ = data[0];
    if (type[0] != kMetaTempo)
        return std::nullopt;
    const std::uint32_t tempo = data.size() < 3 ? 0 : data[0] << 16 | data[1] << 8 | data[2];
    if (tempo == 0) {
        warn("has an impossible tempo, which is skipped");
        return std::nullopt;
    }
    return TrackEvent{tick_, {}, tempo};
}

// A packet that starts with F7 carries on an unfinished message, or else holds any bytes, a new F0 too.
void TrackReader::readSystemExclusive(std::uint8_t status)
{
    const auto packet = take(readQuantity());
    if (status == kSysExStart)
        exclusive_ = {kSysExStart};
    exclusive_.insert(exclusive_.end(), packet.begin(), packet.end());
    const bool isMessage = !exclusive_.empty() && exclusive_.front() == kSysExStart;
    if (isMessage && exclusive_.back() != kSysExEnd)
        return;
    if (isMessage) {
        const SystemExclusive message{std::span(exclusive_).subspan(1)};
        decoded_.assign(std::make_reverse_iterator(message.end()),
                        std::make_reverse_iterator(message.begin()));
    }
    exclusive_.clear();
}

std::uint32_t TrackReader::readQuantity()
{
    std::uint32_t value = 0;
    for (int i = 0; i < 4; ++i) {
        const auto byte = take(1);
        if (ended_)
            return 0;
        value = value << 7 | (byte[0] & 0x7F);
        if (byte[0] < 0x80)
            return value;
    }
    abandon("has a number longer than four bytes");
    return 0;
}

std::span<const std::uint8_t> TrackReader::take(std::size_t count)
{
    if (!ended_ && count > bytes_.size() - at_)
        abandon("is cut short");
    if (ended_)
        return {};
    at_ += count;
    return bytes_.subspan(at_ - count, count);
}

void TrackReader::warn(std::string_view what)
{
    warnings_.add(
        warnings_.isFull() ? "" : fmt::format("track {}, at byte {}, {}", number_, fileOffset_ + at_, what));
}

void TrackReader::abandon(std::string_view why)
{
    warn(why);
    ended_ = true;
}

} // namespace timbrel::files
