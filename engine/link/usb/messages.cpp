#include "engine/link/usb/messages.h"

#include "engine/link/usb/layout.h"

namespace timbrel::link {
namespace {

template <typename Value>
void appendLittleEndian(Bytes& bytes, Value value)
{
    for (std::size_t i = 0; i < sizeof value; ++i)
        bytes.push_back(static_cast<std::uint8_t>(value >> (8 * i)));
}

template <typename... Values>
Bytes bytesFrom(Values... values)
{
    return {static_cast<std::uint8_t>(values)...};
}

} // namespace

std::vector<Message> patchMessages(const module::PatchWords& patch)
{
    std::vector<Message> messages;
    for (const PatchPart& part : patchParts()) {
        Bytes body(part.index.begin(), part.index.begin() + indexLimitsOf(part.type).size());
        visitFields(patch, part, [&](auto value) { appendLittleEndian(body, value); });
        messages.push_back({Recipient::Mixer, part.type, std::move(body)});
    }
    return messages;
}

Message stopMessage()
{
    return {Recipient::Mixer, MessageType::Stop};
}

Message startMessage()
{
    return {Recipient::Mixer, MessageType::Start};
}

Message saveMessage(int slot)
{
    return {Recipient::Mixer, MessageType::SavePatch, bytesFrom(slot)};
}

Message performanceMessage(int index, const module::PerformanceBytes& performance)
{
    Bytes body = bytesFrom(index);
    visitFields(performance, [&](std::uint8_t value) { body.push_back(value); });
    return {Recipient::Master, MessageType::Performance, std::move(body)};
}

Message banksMessage(const module::Banks& banks)
{
    return {
        Recipient::Master, MessageType::Banks,
        bytesFrom(banks.performance % 128, banks.performance / 128, banks.patch % 128, banks.patch / 128)};
}

Message commitMessage()
{
    return {Recipient::Master, MessageType::Commit};
}

Message selectMessage(int performance)
{
    return {Recipient::Master, MessageType::SelectPerformance, bytesFrom(performance)};
}

Message midiMessage(Bytes midi)
{
    return {Recipient::Master, MessageType::Midi, std::move(midi)};
}

Bytes framesOf(std::span<const Message> messages)
{
    Bytes bytes;
    for (const Message& message : messages) {
        bytes.push_back(kFrameStart);
        appendLittleEndian(bytes, static_cast<module::Word>(2 + message.body.size()));
        bytes.push_back(static_cast<std::uint8_t>(message.recipient));
        bytes.push_back(static_cast<std::uint8_t>(message.type));
        bytes.insert(bytes.end(), message.body.begin(), message.body.end());
    }
    return bytes;
}

Bytes frameOf(const Message& message)
{
    return framesOf({&message, 1});
}

} // namespace timbrel::link
