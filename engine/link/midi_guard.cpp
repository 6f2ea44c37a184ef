#include "engine/link/midi_guard.h"

#include <algorithm>

namespace timbrel::link {
namespace {

/// Well within the master's 203 bytes, even while its DIN input is busy too.
constexpr std::size_t kMessagesPerPacket = 8;

/// Past this, new notes would come too late to be of use. What ends a note is never dropped.
constexpr std::size_t kLongestMidiQueue = 256;

bool isContinuous(MidiMessage message)
{
    constexpr std::array kUsed{cc::kModWheel, cc::kBreath, cc::kFoot, cc::kExpression, cc::kEffect1};
    return message.kind() == MidiKind::PitchBend ||
           std::ranges::any_of(kUsed, [&](int controller) { return message.isControl(controller); });
}

} // namespace

void MidiGuard::push(MidiMessage message)
{
    const int channel = message.channel();
    if (channel >= module::kChannels || !lowestNotes_[channel] || message.data1 >= 0x80 ||
        message.data2 >= 0x80)
        return;
    const bool hasRoom = queue_.size() < kLongestMidiQueue;
    if (message.isNoteOn()) {
        if (hasRoom && message.data1 >= *lowestNotes_[channel] && message.data1 <= module::kHighestNote)
            enqueue(message);
    } else if (message.isNoteOff()) {
        if (held_.isDown(channel, message.data1))
            enqueue(message);
    } else if (message.isControl(cc::kSustain)) {
        if (message.data2 >= 64 ? hasRoom && !pedalsDown_[channel] : pedalsDown_[channel])
            enqueue(message);
    } else if (isContinuous(message)) {
        pushContinuous(message);
    } else if (message.kind() == MidiKind::ControlChange &&
               (message.data1 == cc::kAllSoundOff || message.data1 >= cc::kAllNotesOff)) {
        releaseChannel(channel);
    }
}

void MidiGuard::releaseAll()
{
    for (int channel = 0; channel < module::kChannels; ++channel)
        releaseChannel(channel);
}

bool MidiGuard::isHolding() const
{
    bool isAnyHeld = false;
    HeldKeys(held_).releaseAll([&](MidiMessage) { isAnyHeld = true; });
    return isAnyHeld;
}

std::vector<std::uint8_t> MidiGuard::takePacket()
{
    std::vector<std::uint8_t> bytes;
    for (std::size_t i = 0; i < kMessagesPerPacket && !queue_.empty(); ++i, queue_.pop_front())
        bytes.insert(bytes.end(), {queue_.front().status, queue_.front().data1, queue_.front().data2});
    return bytes;
}

void MidiGuard::pushContinuous(MidiMessage message)
{
    const auto older = std::ranges::find_if(queue_, [&](MidiMessage queued) {
        return queued.status == message.status &&
               (message.kind() == MidiKind::PitchBend || queued.data1 == message.data1);
    });
    if (older == queue_.end())
        enqueue(message);
    else
        *older = message;
}

void MidiGuard::enqueue(MidiMessage message)
{
    held_.follow(message);
    if (message.isControl(cc::kSustain))
        pedalsDown_[message.channel()] = message.data2 >= 64;
    queue_.push_back(message);
}

void MidiGuard::releaseChannel(int channel)
{
    HeldKeys(held_).releaseAll([&](MidiMessage release) {
        if (release.channel() == channel)
            enqueue(release);
    });
}

} // namespace timbrel::link
