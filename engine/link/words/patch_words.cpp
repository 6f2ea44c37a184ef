#include "engine/link/words/patch_words.h"

#include "engine/link/usb/layout.h"
#include "engine/link/words/filter_words.h"
#include "engine/link/words/inert_groups.h"
#include "engine/link/words/quantise.h"
#include "engine/model/units.h"

namespace timbrel::link {
namespace {

/// For switches, counts and the enums whose values are the module's own.
template <typename Value>
module::Word plainWord(Value value)
{
    return static_cast<module::Word>(value);
}

module::HeaderWords headerWordsOf(const Patch& patch)
{
    const bool inHertz = patch.detuneMode == DetuneMode::Hertz;
    return {.oscillators = plainWord(patch.oscillators),
            .randomDetune = centsWord(patch.randomDetuneCents),
            .alternateDetune = centsWord(patch.alternateDetuneCents),
            .velocityCurve = plainWord(patch.velocityCurve <= VelocityCurve::Gentle ? patch.velocityCurve
                                                                                    : VelocityCurve::Module),
            .glideOn = plainWord(patch.glide),
            .glideRate = glideWord(patch.glideHzPerSecond),
            .legatoOn = plainWord(patch.legato),
            .detuneInIncrements = plainWord(inHertz),
            .detune = {inHertz ? incrementWord(patch.detune1Hz) : centsWord(patch.detune1Cents),
                       inHertz ? incrementWord(patch.detune2Hz) : centsWord(patch.detune2Cents)},
            .split = plainWord(patch.splitKey)};
}

module::SegmentWords segmentWordsOf(EnvelopeId envelope, const Segment& segment)
{
    const double rate = exactRate(envelope, segment.shape, segment.timeMs);
    const module::KeyScale scale{percentScaleWord(rate, segment.speedUpPercent),
                                 percentScaleWord(rate, segment.speedDownPercent)};
    // The rate of the other curve is dead, and is overwritten with the inert words.
    return {.shape = plainWord(segment.shape),
            .target = levelWord(segment.target),
            .targetScale = {levelScaleWord(segment.targetUp), levelScaleWord(segment.targetDown)},
            .linearRate = toWord(rate),
            .exponentialRate = toWord(rate),
            .linearScale = scale,
            .exponentialScale = scale};
}

module::SectionWords sectionWordsOf(const Patch& patch, SectionId id)
{
    const Section& section = patch.sections[id];
    module::SectionWords words{.length = lengthWord(section.lengthMs),
                               .lengthScale = {percentScaleWord(section.lengthMs, section.lengthUpPercent),
                                               percentScaleWord(section.lengthMs, section.lengthDownPercent)},
                               .loopMode = plainWord(section.loopTransient ? module::kLoopMode : 1),
                               .source = plainWord(section.transient)};
    for (const EnvelopeId envelope : kEnvelopeIds)
        words.segments[wireIndexOf(envelope)] =
            segmentWordsOf(envelope, patch.envelopes[envelope].segments[id]);
    return words;
}

/// The module ignores its gain word, so the gain goes into the harmonics.
module::WaveSetWords waveSetWordsOf(const WaveSet& waveSet, double gainDb)
{
    const double gain = dbToGain(gainDb);
    module::WaveSetWords words{.intensitySource = plainWord(waveSet.intensitySource)};
    for (int w = 0; w < kWaveformCount; ++w)
        for (int h = 0; h < kHarmonicCount; ++h)
            words.waveforms[w][h] = levelByte(waveSet.waveforms[w][h] * gain);
    return words;
}

} // namespace

module::PatchWords wordsOf(const Instrument& instrument)
{
    const Patch& patch = instrument.patch;
    module::PatchWords words{.header = headerWordsOf(patch),
                             .filter = filterWordsOf(instrument.bodyFilter),
                             .waveSet = waveSetWordsOf(instrument.waveSet, patch.gainDb)};
    for (const SectionId section : kSectionIds)
        words.sections[indexOf(section)] = sectionWordsOf(patch, section);
    for (const EnvelopeId id : kEnvelopeIds)
        words.envelopes[wireIndexOf(id)] = {levelWord(patch.envelopes[id].initial),
                                            plainWord(patch.envelopes[id].gainSource)};
    words.envelopes[module::kGlide].initial = incrementWord(patch.glideStartHz);
    for (const LfoId id : kLfoIds) {
        const Lfo& lfo = patch.lfos[id];
        words.lfos[indexOf(id)] = {.rate = lfoRateWord(id, lfo.rateHz),
                                   .depthSource = plainWord(lfo.depthSource),
                                   .on = plainWord(lfo.enabled),
                                   .wave = plainWord(lfo.wave),
                                   .rateSource = plainWord(lfo.rateSource)};
    }
    applyInertWords(patch.inertWords, words);
    replaceReservedWords(words);
    return words;
}

void replaceReservedWords(module::PatchWords& patch)
{
    for (const PatchPart& part : patchParts())
        visitFields(patch, part, []<typename Field>(Field& field) {
            if (isReservedWord(static_cast<module::Word>(field)))
                field = static_cast<Field>(kReservedWordStandIn);
        });
}

} // namespace timbrel::link
