#include "engine/module/allocator.h"

#include <utility>

namespace timbrel::module {

std::optional<Allocator::Allocation> Allocator::noteOn(int channel, int note)
{
    const Voices own = voicesOf(channel);
    if (own.none())
        return std::nullopt;
    const Voices free = own & ~occupied_;
    const int voice =
        voiceHolding(channel, note).value_or(free.none() ? oldestOf(own) : nextInRotation(free));
    occupied_.set(voice);
    pedalled_.reset(voice);
    notes_[voice] = note;
    stamps_[voice] = counter_++;
    lastProcessor_ = voice / kTones;
    const int previous = std::exchange(previousNotes_[channel], note).value_or(note); // F4
    return Allocation{voice, previous, (own & occupied_).count() > 1};
}

Allocator::Voices Allocator::noteOff(int channel, int note)
{
    const std::optional<int> voice = voiceHolding(channel, note);
    if (!voice)
        return {};
    if (!pedalsDown_[channel])
        return vacate(channel, Voices().set(*voice));
    pedalled_.set(*voice);
    return {};
}

Allocator::Voices Allocator::setPedal(int channel, bool down)
{
    pedalsDown_[channel] = down;
    return down ? Voices() : vacate(channel, voicesOf(channel) & occupied_ & pedalled_);
}

// F2: only this channel's voices, which stay its own.
Allocator::Voices Allocator::releaseChannel(int channel)
{
    const Voices released = voicesOf(channel) & occupied_;
    occupied_ &= ~released;
    pedalsDown_.reset(channel);
    previousNotes_[channel].reset();
    return released;
}

Allocator::Voices Allocator::voicesOf(int channel) const
{
    Voices voices;
    for (int voice = 0; voice < kVoices; ++voice)
        voices[voice] = channels_[voice / kTones] == channel;
    return voices;
}

std::optional<int> Allocator::voiceHolding(int channel, int note) const
{
    for (int voice = 0; voice < kVoices; ++voice)
        if (occupied_[voice] && notes_[voice] == note && channels_[voice / kTones] == channel)
            return voice;
    return std::nullopt;
}

int Allocator::oldestOf(Voices voices) const
{
    int oldest = -1;
    for (int voice = 0; voice < kVoices; ++voice)
        if (voices[voice] && (oldest < 0 || stamps_[voice] < stamps_[oldest]))
            oldest = voice;
    return oldest;
}

// K13: the lowest free tone is taken, even if it is the only one still in its release.
int Allocator::nextInRotation(Voices free) const
{
    int voice = (lastProcessor_ + 1) * kTones % kVoices;
    while (!free[voice])
        voice = (voice + 1) % kVoices;
    return voice;
}

Allocator::Voices Allocator::vacate(int channel, Voices voices)
{
    occupied_ &= ~voices;
    if (voices.any() && (voicesOf(channel) & occupied_).none())
        counter_ = 0; // K23: for the other channels too.
    return voices;
}

} // namespace timbrel::module
