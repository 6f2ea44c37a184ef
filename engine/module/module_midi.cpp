// What the master does with MIDI: docs/module/sound.md, section 5.

#include "engine/module/module.h"

namespace timbrel::module {
namespace {

std::optional<SourceWord> sourceOfController(int controller)
{
    switch (controller) {
    case 1:
        return kModWheel;
    case 2:
        return kBreath;
    case 4:
        return kFoot;
    case 11:
        return kExpression;
    case 12:
        return kPedal;
    default:
        return std::nullopt;
    }
}

} // namespace

void Module::handleMidi(std::uint8_t status, std::uint8_t data1, std::uint8_t data2)
{
    enum Kind { NoteOff = 0x80, NoteOn = 0x90, ControlChange = 0xB0, ProgramChange = 0xC0, PitchBend = 0xE0 };
    const int kind = status & 0xF0;
    const int channel = status & 0x0F;
    const int first = data1 & 0x7F;
    const int second = data2 & 0x7F;
    if (channel >= kChannels) // F8
        return;
    if (kind == NoteOn && second > 0)
        noteOn(channel, first, second);
    else if (kind == NoteOn || kind == NoteOff)
        release(allocator_.noteOff(channel, first));
    else if (kind == ControlChange)
        controlChange(channel, first, second);
    else if (kind == ProgramChange)
        programChange(first);
    else if (kind == PitchBend)
        controllers_[channel].remember(kBend, (128 * second + first) >> 2);
}

void Module::noteOn(int channel, int note, int velocity)
{
    if (note < kLowestNote || note > kHighestNote) // F3
        return;
    if (const auto allocation = allocator_.noteOn(channel, note)) {
        const int velocityIndex = selected_ ? (velocity * playing_.parts[channel].volume) >> 8 : velocity;
        processors_[allocation->voice / kTones].startTone(
            allocation->voice % kTones,
            {note, allocation->previousNote, velocityIndex, allocation->overlaps, ++noteCount_});
    }
}

void Module::controlChange(int channel, int controller, int value)
{
    enum Number { BankMsb = 0, BankLsb = 32, Sustain = 64, AllSoundOff = 120, AllNotesOff = 123 };
    if (const auto source = sourceOfController(controller)) {
        controllers_[channel].remember(*source, 32 * value);
    } else if (controller == BankMsb) {
        bankMsb_ = value;
    } else if (controller == BankLsb) {
        bankLsb_ = value;
    } else if (controller == AllSoundOff || controller == AllNotesOff) {
        release(allocator_.releaseChannel(channel)); // K21
    } else if (const bool down = value >= 64;
               controller == Sustain && down != allocator_.isPedalDown(channel)) {
        release(allocator_.setPedal(channel, down));
        controllers_[channel].remember(kPedal, down ? 32 * 127 : 0);
    }
}

void Module::programChange(int program)
{
    const int bank = 128 * bankMsb_ + bankLsb_;
    if (bank == storage_.banks.performance)
        selectPerformance(program);
    else if (bank == storage_.banks.patch)
        loadPatch(program); // K20
}

void Module::release(Allocator::Voices voices)
{
    for (int voice = 0; voice < kVoices; ++voice)
        if (voices[voice])
            processors_[voice / kTones].releaseTone(voice % kTones);
}

} // namespace timbrel::module
