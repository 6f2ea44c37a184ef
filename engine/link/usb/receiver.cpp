#include "engine/link/usb/receiver.h"

#include "engine/link/usb/layout.h"
#include "engine/model/error.h"

#include <fmt/format.h>

namespace timbrel::link {
namespace {

/// Fills each field that it is called with from the next bytes.
struct FieldReader {
    template <typename Value>
    void operator()(Value& value)
    {
        value = static_cast<Value>(sizeof value == 1 ? next[0] : next[0] + 256 * next[1]);
        next += sizeof value;
    }

    const std::uint8_t* next;
};

void requireBodySize(const Message& message, std::size_t size)
{
    if (message.body.size() != size)
        throw Error(fmt::format("a message of type {} has {} bytes of data, not {}",
                                static_cast<int>(message.type), size, message.body.size()));
}

Receiver::Outcome outcomeFor(int index, int count)
{
    return index < count ? Receiver::Outcome::Done : Receiver::Outcome::OutOfRange;
}

} // namespace

std::optional<MidiMessage> MidiParser::push(std::uint8_t byte)
{
    if (byte >= kMidiClock)
        return std::nullopt;
    if (byte >= 0x80) {
        message_ = {.status = byte < 0xF0 ? byte : std::uint8_t{0}};
        dataBytes_ = 0;
        return std::nullopt;
    }
    if (message_.status == 0)
        return std::nullopt;
    (dataBytes_ == 0 ? message_.data1 : message_.data2) = byte;
    dataBytes_ = (dataBytes_ + 1) % (message_.size() - 1);
    return dataBytes_ == 0 ? std::optional(message_) : std::nullopt;
}

Receiver::Outcome Receiver::handle(const Message& message)
{
    if (message.recipient <= Recipient::AllProcessors)
        return Outcome::Ignored;
    return message.recipient == Recipient::Master ? handleOnMaster(message) : handleOnMixer(message);
}

Receiver::Outcome Receiver::handleOnMixer(const Message& message)
{
    const std::optional<std::size_t> size = mixerBodySize(message.type);
    if (!size)
        throw Error(fmt::format("the Mixer has no message of type {}", static_cast<int>(message.type)));
    requireBodySize(message, *size);
    const int value = message.body.back();
    switch (message.type) {
    case MessageType::Start:
    case MessageType::Stop:
        return Outcome::Done; // F17
    case MessageType::Performance:
    case MessageType::SelectPerformance:
        return Outcome::Ignored;
    case MessageType::SavePatch:
        module_.savePatch(value);
        return outcomeFor(value, module::kSlots);
    case MessageType::LoadPatch:
        module_.loadPatch(value);
        return outcomeFor(value, module::kSlots);
    case MessageType::Volume:
        module_.setVolume(value);
        return Outcome::Done;
    default:
        return editPatch(message);
    }
}

Receiver::Outcome Receiver::editPatch(const Message& message)
{
    PatchPart part{message.type};
    const std::vector<int> limits = indexLimitsOf(message.type);
    for (std::size_t i = 0; i < limits.size(); ++i) {
        if (message.body[i] >= limits[i])
            return Outcome::OutOfRange;
        part.index[i] = message.body[i];
    }
    module_.editPatch([&](module::PatchWords& patch) {
        visitFields(patch, part, FieldReader{&message.body[limits.size()]});
    });
    return Outcome::Done;
}

Receiver::Outcome Receiver::handleOnMaster(const Message& message)
{
    const Bytes& body = message.body;
    switch (message.type) {
    case MessageType::Performance: {
        requireBodySize(message, *mixerBodySize(message.type));
        module::PerformanceBytes performance;
        visitFields(performance, FieldReader{&body[1]});
        module_.storePerformance(body[0], performance);
        return outcomeFor(body[0], module::kPerformances);
    }
    case MessageType::Banks:
        requireBodySize(message, 4);
        module_.setBanks({.performance = body[0] + 128 * body[1], .patch = body[2] + 128 * body[3]});
        return Outcome::Done;
    case MessageType::Commit:
        module_.selectPerformance(0);
        return Outcome::Done;
    case MessageType::SelectPerformance:
        module_.selectPerformance(body[0]);
        return outcomeFor(body[0], module::kPerformances);
    case MessageType::Midi:
        for (const std::uint8_t byte : body)
            if (const std::optional<MidiMessage> midi = midi_.push(byte))
                module_.handleMidi(midi->status, midi->data1, midi->data2);
        return Outcome::Done;
    default:
        return Outcome::Ignored;
    }
}

} // namespace timbrel::link
