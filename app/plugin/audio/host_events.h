#pragma once

#include "engine/model/midi_stream.h"
#include "engine/realtime/synth.h"

#include <lv2/atom/atom.h>
#include <lv2/urid/urid.h>

namespace timbrel::plugin {

/// Plays a block of the host's MIDI and tempo changes. Make it off the audio thread; the rest is for that
/// thread.
class HostEvents {
public:
    HostEvents(const LV2_URID_Map& map, realtime::Synth& synth);

    void render(const LV2_Atom_Sequence* sequence, StereoBlock out) noexcept;

private:
    void followPosition(const LV2_Atom_Object& position, std::size_t frame);
    void add(MidiMessage message, std::size_t frame);
    void renderUpTo(std::size_t frame);

    realtime::Synth& synth_;
    LV2_URID midiEvent_;
    LV2_URID object_;
    LV2_URID blank_;
    LV2_URID position_;
    LV2_URID beatsPerMinute_;
    LV2_URID beatUnit_;
    LV2_URID float_;
    LV2_URID double_;
    LV2_URID int_;
    LV2_URID long_;

    MidiStream stream_;
    HeldKeys held_;
    double beatsInMinute_ = 0;
    double beatsInWholeNote_ = 4;
    float tempoBpm_ = 0;
    std::vector<realtime::TimedMidi> events_;
    StereoBlock out_;
    std::size_t done_ = 0;
};

} // namespace timbrel::plugin
