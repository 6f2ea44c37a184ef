#include "engine/realtime/router.h"

#include <algorithm>
#include <numeric>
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
        layout.transpositions[channel] = part.transpose;
        for (int key = 0; key < kMidiKeyCount; ++key)
            if (part.holds(key))
                layout.partsByKey[key] |= maskOf(channel);
    }
    return layout;
}

} // namespace

Routing::Routing(const Sound& sound, EngineKind engine)
    : isForModule(engine == EngineKind::Module), mergesChannels(sound.isSinglePatch() && isForModule),
      performance(sound.performance), performanceBank(sound.performanceBank),
      selectingChannels(isForModule ? kModulePartCount : kMidiChannelCount)
{
    for (const Performance& each : sound.performances)
        performances.push_back(layoutOf(each, engine));
    for (const Instrument& each : sound.instruments)
        patches.emplace_back(each.patch.identity, each.patch.name);
}

bool Routing::isSameSetAs(const Routing& other) const noexcept
{
    const auto isSame = [](const auto& a, const auto& b) {
        return a.first.isSameAs(b.first) || a.second == b.second;
    };
    return performance == other.performance && performances.size() == other.performances.size() &&
           std::ranges::equal(patches, other.patches, isSame);
}

bool Router::setRouting(const Routing* routing) noexcept
{
    const Routing* before = std::exchange(routing_, routing);
    // An edit leaves a performance that was selected over MIDI in place.
    if (!routing || (before && before->isSameSetAs(*routing) && routing->performance == chosenPerformance_))
        return false;
    const bool wasSelectedByMidi = performance_ != chosenPerformance_;
    performance_ = chosenPerformance_ = routing->performance;
    bank_ = 0;
    return wasSelectedByMidi;
}

void Router::forgetHeld() noexcept
{
    held_ = {};
    holders_ = {};
    dialect_.forgetHeld();
}

std::span<const MidiMessage> Router::route(MidiMessage message) noexcept
{
    outCount_ = 0;
    const bool wasInDialect = std::exchange(isInDialect_, routing_ && routing_->mergesChannels);
    if (wasInDialect && !isInDialect_)
        for (const MidiMessage withheld : dialect_.finish())
            routeOne(withheld);
    if (isInDialect_)
        for (const MidiMessage translated : dialect_.translate(message))
            routeOne(translated);
    else
        routeOne(message);
    return std::span(out_).first(outCount_);
}

void Router::routeOne(MidiMessage message) noexcept
{
    if (!routing_ || message.kind() == MidiKind::System) {
        out_[outCount_++] = message;
        // Studio lets go of everything by itself.
        if (routing_ && !routing_->isForModule && message.sets(MidiSetting::Reset))
            forgetHeld();
    } else if (message.isNoteOn()) {
        hold(message.data1, message);
    } else if (message.isNoteOff()) {
        release(message.data1, message);
    } else if (message.kind() == MidiKind::KeyPressure) {
        for (int channel = 0; channel < kMidiChannelCount; ++channel)
            if (const int held = held_[message.channel()][message.data1][channel]; held > 0)
                sendKey(message, channel, held - 1);
    } else if (message.kind() == MidiKind::ControlChange) {
        routeControl(message);
    } else if (message.kind() == MidiKind::ProgramChange) {
        routeProgram(message);
    } else {
        send(message, destinationsOf(message));
    }
}

/// -1 for a key that falls off the end.
int Router::transposed(int what, int channel) const noexcept
{
    if (what >= kMidiKeyCount || performance_ >= std::ssize(routing_->performances))
        return what;
    const int key = what + routing_->performances[performance_].transpositions[channel];
    return key >= 0 && key < kMidiKeyCount ? key : -1;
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
    if (const Routing::Layout* layout = keyboardLayout())
        return message.isNoteOn() ? layout->partsByKey[message.data1] : layout->parts;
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
    // Studio lifts the pedals for this.
    if (controller == cc::kResetControllers && !routing_->isForModule)
        for (const int pedal : {kSustain, kSostenuto})
            for (int channel = 0; channel < kMidiChannelCount; ++channel)
                letGo(held_[message.channel()][pedal][channel], channel);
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
    // Where the message itself can go, it does the releasing. Elsewhere it would end other channels' notes.
    ChannelMask reached = destinationsOf(message);
    for (int channel = 0; channel < kMidiChannelCount; ++channel) {
        const auto holdsThere = [&](const Holds& holds) { return holds[channel] > 0; };
        if (std::accumulate(holders_[channel].begin(), holders_[channel].end(), 0) >
            std::ranges::count_if(held_[from], holdsThere))
            reached &= ~maskOf(channel);
    }
    for (int key = 0; key < kMidiKeyCount; ++key) {
        Holds& holds = held_[from][key];
        for (int channel = 0; channel < kMidiChannelCount; ++channel)
            if (reached & maskOf(channel))
                letGo(holds[channel], channel);
        if (holds != Holds{})
            release(key, MidiMessage::noteOff(from, key));
    }
    send(message, reached);
}

void Router::hold(int what, MidiMessage message) noexcept
{
    const ChannelMask destinations = destinationsOf(message);
    for (int channel = 0; channel < kMidiChannelCount; ++channel) {
        std::uint8_t& held = held_[message.channel()][what][channel];
        // Struck again before its note-off, a key keeps the pitch that this note-off will end.
        const int there = held > 0 ? held - 1 : transposed(what, channel);
        if (!(destinations & maskOf(channel)) || there < 0)
            continue;
        if (std::exchange(held, static_cast<std::uint8_t>(there + 1)) == 0)
            ++holders_[channel][there];
        sendKey(message, channel, there);
    }
}

void Router::release(int what, MidiMessage message) noexcept
{
    Holds& holds = held_[message.channel()][what];
    // A key struck twice may be released twice, and only the engine knows what that should do.
    const ChannelMask guessed = holds == Holds{} ? destinationsOf(message) : 0;
    for (int channel = 0; channel < kMidiChannelCount; ++channel) {
        const int there = guessed & maskOf(channel) ? transposed(what, channel) : holds[channel] - 1;
        letGo(holds[channel], channel);
        if (there >= 0 && holders_[channel][there] == 0)
            sendKey(message, channel, there);
    }
}

void Router::letGo(std::uint8_t& hold, int channel) noexcept
{
    if (hold > 0)
        --holders_[channel][std::exchange(hold, 0) - 1];
}

void Router::sendKey(MidiMessage message, int channel, int what) noexcept
{
    message.data1 = what < kMidiKeyCount ? static_cast<std::uint8_t>(what) : message.data1;
    out_[outCount_++] = message.onChannel(channel);
}

void Router::send(MidiMessage message, ChannelMask channels) noexcept
{
    for (int channel = 0; channel < kMidiChannelCount; ++channel)
        if (channels & maskOf(channel))
            out_[outCount_++] = message.onChannel(channel);
}

} // namespace timbrel::realtime
