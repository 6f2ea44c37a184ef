#include "engine/studio/playing/ensemble.h"

#include "engine/model/same_patch.h"

#include <cmath>
#include <utility>

namespace timbrel::studio {
namespace {

bool isEditOf(const PreparedInstrument* before, const PreparedInstrument* after)
{
    return before && after && isSamePatch(before->patch, after->patch) &&
           before->sourceIndex == after->sourceIndex && before->voicing == after->voicing;
}

/// Whether an MPE member keeps this controller to itself. It passes any other on to its zone.
bool isPerNote(MidiMessage message)
{
    return message.isControl(cc::kSlide) || message.isControl(cc::kResetControllers) ||
           message.isParameterEntry();
}

} // namespace

Ensemble::Ensemble(double rateHz, const module::Rom& rom) : surroundings_(rateHz, rom), pool_(surroundings_)
{
    parts_.reserve(kMaxParts);
    for (int index = 0; index < kMaxParts; ++index)
        parts_.emplace_back(index, surroundings_, pool_);
}

void Ensemble::load(const PreparedSound& sound)
{
    const bool wasGeneralMidi = programs_.isGeneralMidi();
    programs_.load(sound);
    pool_.buses().useSends(sound.generalMidi);
    for (int channel = 0; wasGeneralMidi != sound.generalMidi && channel < kMidiChannelCount; ++channel)
        restChannel(channel);
    const PreparedSound::Layout before = std::exchange(surroundings_.layout, programs_.layout());
    pool_.forEach([&](Voice& voice) {
        const int part = voice.context().part;
        const PreparedInstrument* after = surroundings_.layout[part].instrument;
        if (isEditOf(voice.context().instrument, after))
            voice.edit(*after);
        else
            voice.fadeOut();
    });
    for (PartPlayer& part : parts_)
        part.instrumentChanged(
            isEditOf(before[part.index()].instrument, surroundings_.layout[part.index()].instrument));
}

bool Ensemble::uses(const PreparedSound& sound) const
{
    return &sound == programs_.sound() ||
           std::ranges::any_of(sound.instruments,
                               [&](const PreparedInstrument& each) { return pool_.plays(each); });
}

void Ensemble::setStage(const Stage& stage)
{
    const Stage before = std::exchange(surroundings_.stage, stage);
    if (stage.mpeZone != before.mpeZone) {
        configureZone(MpeZones::kLowerManager, stage.mpeZone == MpeZone::Lower ? MpeZones::kMostMembers : 0);
        configureZone(MpeZones::kUpperManager, stage.mpeZone == MpeZone::Upper ? MpeZones::kMostMembers : 0);
    }
    if (stage.tuningHz != before.tuningHz)
        everythingChanged();
}

void Ensemble::setTuning(const Tuning& tuning)
{
    surroundings_.tuning = tuning;
    everythingChanged();
}

void Ensemble::handle(MidiMessage message)
{
    const int channel = message.channel();
    const int first = message.data1 & 0x7F;
    const int second = message.data2 & 0x7F;
    PartPlayer& part = parts_[zones_.partOf(channel)];
    // The notes that sound keep their old program.
    if (programs_.followGeneralMidi(message))
        surroundings_.layout = programs_.layout();
    switch (message.kind()) {
    case MidiKind::NoteOn:
    case MidiKind::NoteOff:
        if (message.isNoteOn())
            part.noteOn(channel, first, second);
        else
            part.noteOff(channel, first);
        break;
    case MidiKind::KeyPressure:
        part.keyPressure(channel, first, static_cast<float>(second) / 127);
        break;
    case MidiKind::ControlChange:
        control(isPerNote(message) ? channel : part.index(), first, second);
        break;
    case MidiKind::ProgramChange:
        program(first);
        break;
    case MidiKind::ChannelPressure:
        surroundings_.channels[channel].pressure = static_cast<float>(first) / 127;
        channelChanged(channel);
        break;
    case MidiKind::PitchBend:
        surroundings_.channels[channel].bend =
            static_cast<float>(message.bendValue() - kBendCentre) / kBendCentre;
        channelChanged(channel);
        break;
    case MidiKind::System:
        if (message.status == kMidiClock)
            surroundings_.clock.tick(pool_.frame());
        if (message.sets(MidiSetting::Tempo))
            surroundings_.songTempoBpm = message.value > 0 ? std::clamp(message.value, 1.0F, 1000.0F) : 0;
        if (message.sets(MidiSetting::Reset))
            reset();
        if (message.isSetting() && surroundings_.midiTuning.follow(message))
            everythingChanged();
        break;
    }
}

void Ensemble::control(int channel, int controller, int value)
{
    ChannelState& state = surroundings_.channels[channel];
    const std::optional<Rpn> parameter = state.control(controller, value);
    programs_.control(controller, value);
    if (parameter == Rpn::MpeConfiguration && controller == cc::kDataMsb)
        configureZone(channel, value);
    if (parameter == Rpn::TuningProgram && controller == cc::kDataMsb)
        surroundings_.midiTuning.select(zones_.partOf(channel), value);

    if (!zones_.isMember(channel))
        parts_[channel].control(controller, value);
    else if (parameter == Rpn::BendRange) // One member sets the range of them all.
        for (int other = 0; other < kMidiChannelCount; ++other)
            if (zones_.isMember(other) && zones_.partOf(other) == zones_.partOf(channel))
                surroundings_.channels[other].bendRangeSemitones = state.bendRangeSemitones;
    channelChanged(parameter ? zones_.partOf(channel) : channel);
}

/// The sound and an MPE zone stay: a song's reset knows of neither.
void Ensemble::reset()
{
    for (PartPlayer& part : parts_) {
        part.fadeAll(); // Were they only released, notes on a faded channel would jump back to full volume.
        restChannel(part.index());
        part.control(cc::kPolyMode, 0);
        part.control(cc::kResetControllers, 0);
    }
}

void Ensemble::restChannel(int channel)
{
    ChannelState& state = surroundings_.channels[channel] = {};
    if (programs_.isGeneralMidi()) {
        state.control(cc::kVolume, 100);
        state.control(cc::kReverbSend, 40);
    }
}

void Ensemble::configureZone(int manager, int members)
{
    if (manager != MpeZones::kLowerManager && manager != MpeZones::kUpperManager)
        return;
    const MpeZones before = zones_;
    zones_.configure(manager, members);
    for (int channel = 0; channel < kMidiChannelCount; ++channel) {
        // A channel that changes hands could never end its notes.
        if (before.partOf(channel) != zones_.partOf(channel)) {
            parts_[before.partOf(channel)].releaseAll();
            surroundings_.channels[channel] = {};
        }
        if (members > 0 && zones_.partOf(channel) == manager)
            surroundings_.channels[channel].bendRangeSemitones.reset();
    }
    everythingChanged();
}

void Ensemble::program(int number)
{
    const Programs::Change change = programs_.program(number);
    if (change == Programs::Change::None)
        return;
    if (change == Programs::Change::Performance) {
        for (PartPlayer& part : parts_)
            part.releaseAll();
        liftPedals();
    }
    const PreparedSound::Layout before = std::exchange(surroundings_.layout, programs_.layout());
    for (PartPlayer& part : parts_)
        if (before[part.index()].instrument != surroundings_.layout[part.index()].instrument)
            part.instrumentChanged(false);
}

void Ensemble::handle(const Gesture& gesture)
{
    if (!std::isfinite(gesture.value))
        return;
    if (gesture.kind == Gesture::Kind::Axis && gesture.index < kPadAxisCount) {
        surroundings_.padAxes[gesture.index] = std::clamp(gesture.value, -1.0F, 1.0F);
        everythingChanged();
    }
    for (PartPlayer& part : parts_)
        part.gesture(gesture);
}

void Ensemble::panic()
{
    for (PartPlayer& part : parts_)
        part.fadeAll();
    pool_.buses().hushSends();
    liftPedals();
    for (ChannelState& channel : surroundings_.channels)
        channel.bend = channel.pressure = 0;
}

void Ensemble::liftPedals()
{
    for (PartPlayer& part : parts_)
        for (const int pedal : {cc::kSustain, cc::kSostenuto})
            if (surroundings_.channels[part.index()].isOn(pedal))
                control(part.index(), pedal, 0);
}

void Ensemble::channelChanged(int channel)
{
    pool_.forEach([&](Voice& voice) {
        if (voice.channel() == channel || voice.context().part == channel)
            voice.surroundingsChanged();
    });
}

void Ensemble::everythingChanged()
{
    pool_.forEach([](Voice& voice) { voice.surroundingsChanged(); });
}

} // namespace timbrel::studio
