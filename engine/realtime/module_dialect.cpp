#include "engine/realtime/module_dialect.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace timbrel::realtime {
namespace {

/// Of the velocity. The module's curve spans only 10 dB, so it takes this much to be heard.
constexpr float kSoftPedalShare = 0.4F;

} // namespace

std::span<const MidiMessage> ModuleDialect::translate(MidiMessage message) noexcept
{
    count_ = 0;
    Channel& channel = channels_[message.channel()];
    if (message.sets(MidiSetting::Reset)) {
        for (int number = 0; number < kMidiChannelCount; ++number) {
            channels_[number].down.reset();
            resetControllers(number);
            channels_[number] = {};
        }
    } else if (message.isNoteOn()) {
        noteOn(message);
    } else if (message.isNoteOff()) {
        channel.down.reset(message.data1);
        if (!channel.latched[message.data1]) {
            channel.sounding.reset(message.data1);
            say(message);
        }
    } else if (message.kind() == MidiKind::ControlChange) {
        control(message);
    } else {
        channel.isBent = channel.isBent || message.kind() == MidiKind::PitchBend;
        say(message);
    }
    return std::span(out_).first(count_);
}

std::span<const MidiMessage> ModuleDialect::finish() noexcept
{
    count_ = 0;
    for (int number = 0; number < kMidiChannelCount; ++number) {
        channels_[number].latched.reset();
        endUnheldNotes(number);
    }
    forgetHeld();
    return std::span(out_).first(count_);
}

void ModuleDialect::forgetHeld() noexcept
{
    for (Channel& channel : channels_)
        channel = {.moved = channel.moved, .isBent = channel.isBent, .isMono = channel.isMono};
}

void ModuleDialect::noteOn(MidiMessage message)
{
    Channel& channel = channels_[message.channel()];
    const float velocity = static_cast<float>(message.data2) * (1 - kSoftPedalShare * channel.softness);
    say(MidiMessage::noteOn(message.channel(), message.data1,
                            std::max(1, static_cast<int>(std::lround(velocity)))));
    if (channel.isMono)
        channel.down = channel.latched = {};
    channel.down.set(message.data1);
    channel.sounding.set(message.data1);
    // After the new note, so that the module sees them overlap and plays legato.
    if (channel.isMono)
        endUnheldNotes(message.channel());
}

void ModuleDialect::control(MidiMessage message)
{
    const int number = message.channel();
    Channel& channel = channels_[number];
    const int controller = message.data1;
    const bool isOn = message.data2 >= 64;
    if (controller == cc::kSostenuto) {
        if (std::exchange(channel.sostenuto, isOn) != isOn)
            channel.latched = isOn ? channel.down : Keys{};
        endUnheldNotes(number);
    } else if (controller == cc::kSoftPedal) {
        channel.softness = static_cast<float>(message.data2) / 127;
    } else if (controller == cc::kResetControllers) {
        resetControllers(number);
    } else if (controller == cc::kAllSoundOff || controller >= cc::kAllNotesOff) {
        endAllNotes(number, controller);
    } else {
        channel.sustain = controller == cc::kSustain ? isOn : channel.sustain;
        channel.moved.set(controller);
        say(message);
    }
}

// The module's own All Notes Off lifts its pedal too, where MIDI lets the pedals hold on.
void ModuleDialect::endAllNotes(int number, int controller)
{
    Channel& channel = channels_[number];
    if (controller >= cc::kMonoMode)
        channel.isMono = controller == cc::kMonoMode;
    channel.down.reset();
    if (controller != cc::kAllSoundOff && (channel.sustain || channel.sostenuto))
        return endUnheldNotes(number);
    channel.latched = channel.sounding = {};
    say(MidiMessage::control(number, std::min(controller, cc::kAllNotesOff), 0));
    if (channel.sustain) // The foot is still down.
        say(MidiMessage::control(number, cc::kSustain, 127));
}

void ModuleDialect::resetControllers(int number)
{
    Channel& channel = channels_[number];
    for (const int controller :
         {cc::kModWheel, cc::kBreath, cc::kFoot, cc::kExpression, cc::kEffect1, cc::kSustain})
        if (channel.moved[controller])
            say(MidiMessage::control(number, controller, controller == cc::kExpression ? 127 : 0));
    if (channel.isBent)
        say(MidiMessage::bend(number, kBendCentre));
    channel = {.down = channel.down, .sounding = channel.sounding, .isMono = channel.isMono};
    endUnheldNotes(number);
}

void ModuleDialect::endUnheldNotes(int number)
{
    Channel& channel = channels_[number];
    const Keys ended = channel.sounding & ~channel.down & ~channel.latched;
    for (int key = 0; ended.any() && key < kMidiKeyCount; ++key)
        if (ended[key])
            say(MidiMessage::noteOff(number, key));
    channel.sounding &= ~ended;
}

} // namespace timbrel::realtime
