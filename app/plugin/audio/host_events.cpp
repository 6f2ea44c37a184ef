#include "app/plugin/audio/host_events.h"

#include "engine/render/repeated_notes.h"

#include <lv2/atom/util.h>
#include <lv2/midi/midi.h>
#include <lv2/time/time.h>

#include <utility>

namespace timbrel::plugin {

HostEvents::HostEvents(const LV2_URID_Map& map, realtime::Synth& synth)
    : synth_(synth), midiEvent_(map.map(map.handle, LV2_MIDI__MidiEvent)),
      object_(map.map(map.handle, LV2_ATOM__Object)), blank_(map.map(map.handle, LV2_ATOM__Blank)),
      position_(map.map(map.handle, LV2_TIME__Position)),
      beatsPerMinute_(map.map(map.handle, LV2_TIME__beatsPerMinute)),
      beatUnit_(map.map(map.handle, LV2_TIME__beatUnit)), float_(map.map(map.handle, LV2_ATOM__Float)),
      double_(map.map(map.handle, LV2_ATOM__Double)), int_(map.map(map.handle, LV2_ATOM__Int)),
      long_(map.map(map.handle, LV2_ATOM__Long))
{
    events_.reserve(8192);
}

void HostEvents::render(const LV2_Atom_Sequence* sequence, StereoBlock out) noexcept
{
    out_ = out;
    done_ = 0;
    if (sequence) {
        LV2_ATOM_SEQUENCE_FOREACH(sequence, event)
        {
            const auto frame = static_cast<std::size_t>(std::max<std::int64_t>(event->time.frames, 0));
            const LV2_Atom& atom = event->body;
            if (atom.type == midiEvent_)
                stream_.read({reinterpret_cast<const std::uint8_t*>(&atom + 1), atom.size},
                             [&](MidiMessage message) {
                                 if (message.kind() != MidiKind::System || message.isSetting())
                                     add(message, frame);
                             });
            else if (atom.type == object_ || atom.type == blank_)
                followPosition(reinterpret_cast<const LV2_Atom_Object&>(atom), frame);
        }
    }
    renderUpTo(out.size());
}

void HostEvents::followPosition(const LV2_Atom_Object& position, std::size_t frame)
{
    if (position.body.otype != position_)
        return;
    LV2_ATOM_OBJECT_FOREACH(&position, property)
    {
        const LV2_Atom& atom = property->value;
        double number = 0;
        if (atom.type == float_)
            number = reinterpret_cast<const LV2_Atom_Float&>(atom).body;
        else if (atom.type == double_)
            number = reinterpret_cast<const LV2_Atom_Double&>(atom).body;
        else if (atom.type == int_)
            number = reinterpret_cast<const LV2_Atom_Int&>(atom).body;
        else if (atom.type == long_)
            number = static_cast<double>(reinterpret_cast<const LV2_Atom_Long&>(atom).body);
        if (number > 0 && property->key == beatsPerMinute_)
            beatsInMinute_ = number;
        else if (number > 0 && property->key == beatUnit_)
            beatsInWholeNote_ = number;
    }
    // A host counts in the metre's beats, and Timbrel in quarter notes.
    const auto tempoBpm = static_cast<float>(beatsInMinute_ * 4 / beatsInWholeNote_);
    if (std::exchange(tempoBpm_, tempoBpm) != tempoBpm)
        add(MidiMessage::setting(MidiSetting::Tempo, tempoBpm), frame);
}

void HostEvents::add(MidiMessage message, std::size_t frame)
{
    if (events_.size() == events_.capacity())
        renderUpTo(std::min(std::max(frame, done_ + 1), out_.size()));
    if (events_.size() < events_.capacity())
        events_.push_back({std::max(frame, done_) - done_, message});
}

/// With no frames to render, the events wait for the next block.
void HostEvents::renderUpTo(std::size_t frame)
{
    if (frame == done_) {
        for (realtime::TimedMidi& event : events_)
            event.offset = 0;
        return;
    }
    render::putEndsBeforeRepeats(std::span(events_), &realtime::TimedMidi::offset, held_);
    synth_.render(events_, out_.part(done_, frame - done_));
    events_.clear();
    done_ = frame;
}

} // namespace timbrel::plugin
