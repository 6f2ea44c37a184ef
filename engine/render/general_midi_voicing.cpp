#include "engine/render/general_midi_voicing.h"

#include "engine/model/studio/studio_parameters.h"
#include "engine/model/units.h"
#include "engine/studio/sources/registry.h"

#include <algorithm>
#include <cmath>

namespace timbrel::render {
namespace {

constexpr double kMiddleToneHz = 640;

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

/// A drive would undo any change of level or tone before it. This follows every other octave of the tone.
void equaliseAfterDrive(Patch& patch, const GeneralMidiVoicing& voicing)
{
    const auto gainAt = [&](double hz) { return voicing.toneDbAt(hz) - voicing.toneDbAt(kMiddleToneHz); };
    EffectValues& equaliser = addEffect(patch, EffectType::Equaliser).values;
    equaliser[EqualiserParam::LowFrequency] = 320;
    equaliser[EqualiserParam::LowGain] = gainAt(160);
    equaliser[EqualiserParam::MidFrequency] = 2560;
    equaliser[EqualiserParam::MidGain] = gainAt(2560);
    equaliser[EqualiserParam::HighFrequency] = 5120;
    equaliser[EqualiserParam::HighGain] = gainAt(10240);
}

/// A ride cymbal would keep some thirty voices going, nearly all of them masked by the later hits.
void shortenRing(PartialZone& zone)
{
    constexpr float kLongestMs = 2200;
    constexpr float kFadeMs = 900;
    constexpr float kFadeDb = 50;
    if (zone.frames.back().timeMs <= kLongestMs)
        return;
    PartialFrame last = zone.frameAt(kLongestMs);
    last.timeMs = kLongestMs;
    std::erase_if(zone.frames, [](const PartialFrame& frame) { return frame.timeMs > kLongestMs - 1; });
    zone.frames.push_back(last);
    last.timeMs += kFadeMs;
    for (const std::span<float> levelsDb : {std::span(last.levelsDb), std::span<float>(last.noiseDb)})
        for (float& db : levelsDb)
            db = std::max(db - kFadeDb, kSilentDb);
    zone.frames.push_back(std::move(last));
}

void voiceDrum(PartialZone& zone, const GeneralMidiVoicing& voicing)
{
    shortenRing(zone);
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

} // namespace

void applyVoicing(Instrument& instrument, const GeneralMidiVoicing& voicing)
{
    Patch& patch = instrument.patch;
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
}

} // namespace timbrel::render
