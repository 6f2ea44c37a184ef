#include "engine/studio/playing/midi_tuning.h"

#include <cmath>

namespace timbrel::studio {

bool MidiTuning::follow(MidiMessage setting)
{
    Channel& channel = channels_[setting.group % kMidiChannelCount];
    switch (static_cast<MidiSetting>(setting.data1)) {
    case MidiSetting::Reset: // The programs stay, as a memory does.
        lastWritten_.reset();
        channels_ = {};
        fineSemitones_ = coarseSemitones_ = 0;
        return true;
    case MidiSetting::MasterFineTuning:
        fineSemitones_ = setting.value;
        return true;
    case MidiSetting::MasterCoarseTuning:
        coarseSemitones_ = setting.value;
        return true;
    case MidiSetting::KeyShift:
        channel.shiftSemitones = setting.value;
        return true;
    case MidiSetting::ScaleTuning:
        channel.scaleSemitones[setting.index() % channel.scaleSemitones.size()] = setting.value;
        return true;
    case MidiSetting::KeyTuning:
        lastWritten_ = setting.group % kProgramCount;
        programsHz_[*lastWritten_][setting.index() % kMidiKeyCount] =
            static_cast<float>(keyToHz(setting.value));
        return true;
    default:
        return false;
    }
}

double MidiTuning::keyHz(int channel, int key, double plainHz) const
{
    const Channel& own = channels_[channel];
    const std::optional<int> program = own.program ? own.program : lastWritten_;
    const double hz = program && programsHz_[*program][key] > 0 ? programsHz_[*program][key] : plainHz;
    const float semitones =
        fineSemitones_ + coarseSemitones_ + own.shiftSemitones + own.scaleSemitones[key % 12];
    return semitones == 0 ? hz : hz * std::exp2(semitones / 12.0);
}

} // namespace timbrel::studio
