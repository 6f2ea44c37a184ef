#include "engine/realtime/router.h"

#include <utility>

namespace timbrel::realtime {
namespace {

constexpr Routing::ChannelMask maskOf(int channel)
{
    return static_cast<Routing::ChannelMask>(1U << channel);
}

Routing::Layout layoutOf(const Performance& performance, EngineKind engine)
{
    Routing::Layout layout{.keyboardRouting = performance.keyboardRouting};
    const int partCount = std::min(static_cast<int>(performance.parts.size()), kMidiChannelCount);
    for (int channel = 0; channel < partCount; ++channel) {
        const Part& part = performance.parts[channel];
        const bool hasVoices =
            engine == EngineKind::Studio || std::ranges::count(performance.processorChannels, channel) > 0;
        if (part.patch.empty() || !hasVoices)
            continue;
        layout.parts |= maskOf(channel);
        for (int key = 0; key < kMidiKeyCount; ++key)
            if (part.holds(key))
                layout.partsByKey[key] |= maskOf(channel);
    }
    return layout;
}

} // namespace

Routing::Routing(const Sound& sound, EngineKind engine)
    : mergesChannels(sound.isSinglePatch() && engine == EngineKind::Module), performance(sound.performance),
      performanceBank(sound.performanceBank),
      selectingChannels(engine == EngineKind::Module ? kModulePartCount : kMidiChannelCount)
{
    for (const Performance& each : sound.performances)
        performances.push_back(layoutOf(each, engine));
}

void Router::setRouting(const Routing* routing) noexcept
{
    routing_ = routing;
    // An edit leaves a performance that was selected over MIDI in place.
    if (routing &&
        (routing->performance != chosenPerformance_ || performance_ >= std::ssize(routing->performances))) {
        performance_ = chosenPerformance_ = routing->performance;
        bank_ = 0;
    }
}

std::span<const MidiMessage> Router::route(MidiMessage message) noexcept
{
    outCount_ = 0;
    if (!routing_ || message.kind() == MidiKind::System)
        out_[outCount_++] = message;
    else if (message.isNoteOn())
        hold(message.data1, message);
    else if (message.isNoteOff())
        release(message.data1, message);
    else if (message.kind() == MidiKind::ControlChange)
        routeControl(message);
    else if (message.kind() == MidiKind::ProgramChange)
        routeProgram(message);
    else
        send(message, destinationsOf(message));
    return std::span(out_).first(outCount_);
}

const Routing::Layout* Router::keyboardLayout() const noexcept
{
    if (performance_ >= std::ssize(routing_->performances) ||
        !routing_->performances[performance_].keyboardRouting)
        return nullptr;
    return &routing_->performances[performance_];
}

Router::ChannelMask Router::destinationsOf(MidiMessage message) const noexcept
{
    if (const Routing::Layout* layout = keyboardLayout()) {
        const bool isForOneKey = message.isNoteOn() || message.kind() == MidiKind::KeyPressure;
        return isForOneKey ? layout->partsByKey[message.data1] : layout->parts;
    }
    return maskOf(routing_->mergesChannels ? 0 : message.channel());
}

void Router::routeControl(MidiMessage message) noexcept
{
    const int controller = message.data1;
    if (controller == cc::kSustain || controller == cc::kSostenuto) {
        const int pedal = controller == cc::kSustain ? kSustain : kSostenuto;
        return message.data2 >= 64 ? hold(pedal, message) : release(pedal, message);
    }
    if (controller == cc::kAllSoundOff || controller >= cc::kAllNotesOff)
        return endAllNotes(message);
    if (controller == cc::kBankMsb || controller == cc::kBankLsb) {
        if (!keyboardLayout() && message.channel() >= routing_->selectingChannels)
            return;
        bank_ = controller == cc::kBankMsb ? 128 * message.data2 + bank_ % 128
                                           : bank_ / 128 * 128 + message.data2;
        return send(message, maskOf(keyboardLayout() ? 0 : message.channel()));
    }
    send(message, destinationsOf(message));
}

void Router::routeProgram(MidiMessage message) noexcept
{
    const int channel = keyboardLayout() ? 0 : message.channel();
    if (routing_->performances.empty() || channel >= routing_->selectingChannels)
        return;
    if (bank_ == routing_->performanceBank) {
        // The module would go to one of the performances that a short PatchSet is padded with.
        if (message.data1 >= routing_->performances.size())
            return;
        performance_ = message.data1;
        bank_ = 0;
    }
    send(message, maskOf(channel));
}

void Router::endAllNotes(MidiMessage message) noexcept
{
    const int from = message.channel();
    const ChannelMask destinations = destinationsOf(message);
    ChannelMask heldByOthers = 0;
    for (const auto& byChannel : held_)
        for (int channel = 0; channel < kMidiChannelCount; ++channel)
            heldByOthers |= channel == from ? 0 : byChannel[channel];
    // Where the message itself can go, it does the releasing. Elsewhere it would end other channels' notes.
    const auto reached = static_cast<ChannelMask>(destinations & ~heldByOthers);
    for (int key = 0; key < kMidiKeyCount; ++key) {
        held_[key][from] &= ~reached;
        if (held_[key][from] != 0)
            release(key, MidiMessage::noteOff(from, key));
    }
    send(message, reached);
}

void Router::hold(int what, MidiMessage message) noexcept
{
    const ChannelMask destinations = destinationsOf(message);
    held_[what][message.channel()] |= destinations;
    send(message, destinations);
}

void Router::release(int what, MidiMessage message) noexcept
{
    ChannelMask freed = std::exchange(held_[what][message.channel()], 0);
    // A key struck twice may be released twice, and only the engine knows what that should do.
    if (freed == 0)
        freed = destinationsOf(message);
    for (const ChannelMask stillHeld : held_[what])
        freed &= ~stillHeld;
    send(message, freed);
}

void Router::send(MidiMessage message, ChannelMask channels) noexcept
{
    for (int channel = 0; channel < kMidiChannelCount; ++channel)
        if (channels & maskOf(channel))
            out_[outCount_++] = message.onChannel(channel);
}

} // namespace timbrel::realtime
