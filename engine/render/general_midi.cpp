#include "engine/render/general_midi.h"

#include "engine/files/factory/factory_library.h"
#include "engine/model/drum_parts.h"
#include "engine/model/error.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/model/units.h"
#include "engine/render/general_midi_table.h"
#include "engine/studio/sources/registry.h"

#include <fmt/format.h>

#include <algorithm>
#include <bitset>

namespace timbrel::render {
namespace {

using ProgramSet = std::bitset<kGeneralMidiSlotCount>;

constexpr double kMiddleToneHz = 640;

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

void addTouch(Patch& patch, double touchDb)
{
    const SourceSpec& source = *findSource(studio::sourceCatalog(), patch.source);
    const auto tilt = std::ranges::find(source.parameters, "tiltDb", &ParamSpec::key);
    if (touchDb == 0 || tilt == source.parameters.end())
        return;
    setSourceValue(patch, *tilt, sourceValue(patch, *tilt) - touchDb * 100 / 127);
    patch.modulation.push_back({.source = ModSource::Velocity,
                                .depth = touchDb / (tilt->range.high - tilt->range.low),
                                .target = std::string(tilt->key)});
}

/// The body filter weights the partials, so unlike an equaliser it costs nothing for each sample.
void equaliseInBody(Instrument& instrument, const GeneralMidiVoicing& voicing)
{
    std::array<double, kBandCount>& gainsDb = instrument.bodyFilter.gainsDb;
    const double highestDb = std::ranges::max(gainsDb);
    for (int band = 0; band < kBandCount; ++band)
        gainsDb[band] += voicing.toneDbAt(bandHz(band));
    // It plays with its highest band at 0 dB.
    instrument.patch.makeUpDb += std::ranges::max(gainsDb) - highestDb;
}

/// A drive would undo any change of level or tone before it.
void equaliseAfterDrive(Patch& patch, const GeneralMidiVoicing& voicing)
{
    const auto gainAt = [&](double hz) { return voicing.toneDbAt(hz) - voicing.toneDbAt(kMiddleToneHz); };
    EffectValues& equaliser = addEffect(patch, EffectType::Equaliser).values;
    equaliser[EqualiserParam::LowFrequency] = 280;
    equaliser[EqualiserParam::LowGain] = gainAt(120);
    equaliser[EqualiserParam::MidFrequency] = 2200;
    equaliser[EqualiserParam::MidGain] = gainAt(2200);
    equaliser[EqualiserParam::HighFrequency] = 4500;
    equaliser[EqualiserParam::HighGain] = gainAt(7000);
}

void voiceDrum(PartialZone& zone, const GeneralMidiVoicing& voicing)
{
    zone.tuneCents += 100 * voicing.semitones;
    zone.gainDb += voicing.levelDb;
    const auto raise = [&](double hz, const auto& levelIn) {
        const auto db = static_cast<float>(voicing.toneDbAt(hz * std::exp2(zone.tuneCents / 1200)));
        for (PartialFrame& frame : zone.frames)
            if (float& levelDb = levelIn(frame); levelDb > kSilentDb)
                levelDb = std::max(levelDb + db, kSilentDb);
    };
    for (std::size_t i = 0; i < zone.ratios.size(); ++i)
        raise(zone.ratios[i] * keyToHz(zone.key),
              [&](PartialFrame& frame) -> float& { return frame.levelsDb[i]; });
    for (int band = 0; band < kNoiseBandCount; ++band)
        raise(noiseBandEdgeHz(band + 0.5),
              [&](PartialFrame& frame) -> float& { return frame.noiseDb[band]; });
    tidy(zone);
}

PartialZones voicedDrums(const PartialZones& kit)
{
    std::vector<PartialZone> zones;
    for (const GeneralMidiVoicing& voicing : generalMidiDrums())
        for (const PartialZones::Shared& zone : kit.all())
            if (zone->key == voicing.number)
                voiceDrum(zones.emplace_back(*zone), voicing);
    return PartialZones(std::move(zones));
}

Instrument programInstrument(const GeneralMidiVoicing& voicing)
{
    std::optional<Instrument> original = files::factoryInstrument(voicing.patch);
    if (!original)
        throw Error(fmt::format("General MIDI needs \"{}\", which the factory library lacks", voicing.patch));
    Instrument instrument = std::move(*original);
    Patch& patch = instrument.patch;
    leaveRoomToSends(patch);
    standardiseControls(instrument);
    patch.placement.pitchSemitones += voicing.semitones;
    // The Key signal takes five octaves to reach 1, where a route at full depth adds 48 dB.
    if (voicing.dbPerOctave != 0)
        patch.modulation.push_back(
            {.source = ModSource::Key, .depth = voicing.dbPerOctave * 5 / 48, .target = "voiceLevel"});
    addTouch(patch, voicing.touchDb);
    const auto drive = std::ranges::find(patch.effects, EffectType::Drive, &Effect::type);
    if (drive != patch.effects.end() && drive->values[DriveParam::Mix] == 1) {
        drive->values[DriveParam::Output] += voicing.levelDb + voicing.toneDbAt(kMiddleToneHz);
        equaliseAfterDrive(patch, voicing);
    } else {
        patch.makeUpDb += voicing.levelDb;
        equaliseInBody(instrument, voicing);
    }
    if (instrument.partialSet.layout == ZoneLayout::Kit)
        instrument.partialSet.zones = voicedDrums(instrument.partialSet.zones);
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
