#include "engine/render/general_midi.h"

#include "engine/files/factory/factory_library.h"
#include "engine/model/drum_parts.h"
#include "engine/model/error.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/render/general_midi_voicing.h"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>

namespace timbrel::render {
namespace {

using ProgramSet = std::bitset<kGeneralMidiSlotCount>;

/// The song's sends take the place of the effects that give a patch its room and width.
void leaveRoomToSends(Patch& patch)
{
    for (std::size_t i = patch.effects.size(); i-- > 0;)
        if (const EffectType type = patch.effects[i].type;
            type == EffectType::Chorus || type == EffectType::Delay || type == EffectType::Reverb)
            removeEffect(patch, i);
}

/// Whatever the patch made of them, the wheel and pressure give vibrato, and velocity follows the square law.
void standardiseControls(Instrument& instrument)
{
    constexpr double kVibratoDepth = 50.0 / 2400; // 50 cents.
    Patch& patch = instrument.patch;
    const auto isPlayed = [](ModSource source) {
        return source == ModSource::ModWheel || source == ModSource::Pressure;
    };
    std::erase_if(patch.modulation, [&](const ModRoute& route) {
        return isPlayed(route.source) || isPlayed(route.via) ||
               (route.source == ModSource::Velocity && route.target == "voiceLevel");
    });
    if (instrument.waveSet.intensitySource == Controller::ModWheel)
        instrument.waveSet.intensitySource = Controller::None;
    for (Lfo& lfo : patch.lfos)
        if (lfo.depthSource == Controller::ModWheel)
            lfo = {};
    if (!patch.lfos[LfoId::Vibrato].enabled)
        patch.lfos[LfoId::Vibrato] = {.rateHz = 5.5};
    for (const ModSource via : {ModSource::ModWheel, ModSource::Pressure})
        patch.modulation.push_back(
            {.source = ModSource::VibratoLfo, .via = via, .depth = kVibratoDepth, .target = "voicePitch"});
    patch.envelopes[EnvelopeId::Amplitude].gainSource = Controller::None;
    patch.velocityCurve = VelocityCurve::SquareLaw;
    patch.voiceMode = VoiceMode::Poly;
    patch.glide = false;
    patch.bendSemitones = 2;
}

Instrument programInstrument(const GeneralMidiVoicing& voicing)
{
    std::optional<Instrument> original = files::factoryInstrument(voicing.patch);
    if (!original)
        throw Error(fmt::format("General MIDI needs \"{}\", which the factory library lacks", voicing.patch));
    Instrument instrument = std::move(*original);
    leaveRoomToSends(instrument.patch);
    standardiseControls(instrument);
    applyVoicing(instrument, voicing);
    return instrument;
}

Sound soundOfPrograms(const ProgramSet& wanted)
{
    // No bank selects a performance, so the router lets every program change through.
    Sound sound{.performanceBank = -1, .slotCount = kGeneralMidiSlotCount, .isGeneralMidi = true};
    sound.instruments.reserve(kGeneralMidiSlotCount);
    for (const GeneralMidiVoicing& voicing : generalMidiPrograms()) {
        const std::size_t slot = sound.instruments.size();
        sound.instruments.push_back(slot == 0 || wanted[slot] ? programInstrument(voicing)
                                                              : sound.instruments.front());
        // Two programs that share a patch are no edits of each other.
        Patch& patch = sound.instruments.back().patch;
        patch.name = fmt::format("{} {}", slot + 1, patch.name);
        patch.identity = {};
    }
    Performance& performance = sound.performances.emplace_back(Performance{.name = "General MIDI"});
    performance.parts.assign(kMidiChannelCount, Part{.patch = sound.instruments.front().patch.name});
    return sound;
}

} // namespace

Sound generalMidiSound()
{
    return soundOfPrograms(ProgramSet().set());
}

Sound generalMidiSound(const Song& song)
{
    ProgramSet wanted;
    wanted.set(kGeneralMidiKitSlot);
    for (const SongEvent& event : song.events)
        if (event.message.kind() == MidiKind::ProgramChange)
            wanted.set(event.message.data1);
    return soundOfPrograms(wanted);
}

bool looksLikeGeneralMidi(const Song& song)
{
    DrumParts drums;
    std::bitset<kMidiChannelCount> playing;
    bool hasDrums = false;
    bool choosesSound = false;
    bool announces = false;
    for (const auto& [seconds, message] : song.events) {
        drums.follow(message);
        announces = announces || message.sets(MidiSetting::Reset);
        choosesSound = choosesSound || (message.kind() == MidiKind::ProgramChange && message.data1 > 0);
        if (message.isNoteOn()) {
            playing.set(message.channel());
            hasDrums = hasDrums || drums.has(message.channel());
        }
    }
    return playing.any() && (announces || hasDrums || (choosesSound && playing.count() > 1));
}

} // namespace timbrel::render
