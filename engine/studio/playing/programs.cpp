#include "engine/studio/playing/programs.h"

#include "engine/model/midi.h"
#include "engine/model/same_patch.h"

#include <algorithm>

namespace timbrel::studio {
namespace {

bool isSameSet(const PreparedSound& a, const PreparedSound& b)
{
    return a.singlePatch == b.singlePatch && a.performance == b.performance &&
           a.layouts.size() == b.layouts.size() &&
           std::ranges::equal(a.instruments, b.instruments, isSamePatch, &Instrument::patch,
                              &Instrument::patch);
}

} // namespace

void Programs::load(const PreparedSound& sound)
{
    if (!sound_ || !isSameSet(*sound_, sound)) {
        patch_.reset();
        bankMsb_ = bankLsb_ = 0;
        performance_ = sound.performance;
    }
    sound_ = &sound;
}

void Programs::control(int controller, int value)
{
    if (controller == cc::kBankMsb)
        bankMsb_ = value;
    else if (controller == cc::kBankLsb)
        bankLsb_ = value;
}

Programs::Change Programs::program(int number)
{
    if (!sound_ || sound_->singlePatch || sound_->generalMidi)
        return Change::None;
    const int bank = 128 * bankMsb_ + bankLsb_;
    if (bank == sound_->performanceBank) {
        if (number >= std::ssize(sound_->layouts))
            return Change::None;
        performance_ = number;
        patch_.reset();
        bankMsb_ = bankLsb_ = 0;
        return Change::Performance;
    }
    if (bank != sound_->patchBank || number >= sound_->slotCount)
        return Change::None;
    patch_ = number;
    return Change::Patch;
}

// Under any sound, since a song may start a block before its sounds arrive.
bool Programs::followGeneralMidi(MidiMessage message)
{
    drums_.follow(message);
    if (message.sets(MidiSetting::Reset))
        channelPrograms_ = {};
    else if (message.kind() == MidiKind::ProgramChange)
        channelPrograms_[message.channel()] = message.data1 & 0x7F;
    else if (!message.sets(MidiSetting::DrumPart) && !message.isControl(cc::kBankMsb))
        return false;
    return isGeneralMidi();
}

PreparedSound::Layout Programs::layout() const
{
    PreparedSound::Layout layout = sound_->layouts[performance_];
    for (int channel = 0; sound_->generalMidi && channel < kMidiChannelCount; ++channel) {
        if (drums_.has(channel)) // The kit has more keys than any standard.
            layout[channel] = {
                .instrument = &sound_->instruments[kGeneralMidiKitSlot], .lowKey = 27, .highKey = 87};
        else
            layout[channel].instrument = &sound_->instruments[channelPrograms_[channel]];
    }
    for (PreparedSound::Assignment& part : layout)
        if (patch_ && part.instrument)
            part.instrument = &sound_->instruments[*patch_];
    return layout;
}

} // namespace timbrel::studio
