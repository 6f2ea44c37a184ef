#include "engine/link/words/from_words.h"

#include "engine/link/words/inert_groups.h"
#include "engine/link/words/quantise.h"
#include "engine/link/words/shortest_decimal.h"
#include "engine/model/midi.h"
#include "engine/model/parameters.h"
#include "engine/model/units.h"

#include <algorithm>

namespace timbrel::link {
namespace {

constexpr double kWidestPercent = 1e6;
constexpr double kHighestHz = 41667;

template <typename Enum>
Enum choiceFrom(module::Word word, Enum last)
{
    return static_cast<Enum>(word <= indexOf(last) ? word : 0);
}

Controller controllerFrom(module::Word word)
{
    return choiceFrom(word, Controller::Velocity);
}

double levelFrom(module::Word word)
{
    return shortestDecimalFor(word, 1, levelWord);
}

double centsFrom(module::Word word)
{
    return shortestDecimalFor(word, 100, centsWord);
}

double hertzFrom(module::Word word)
{
    return shortestDecimalFor(word, kHighestHz, incrementWord);
}

double percentFrom(module::SignedWord word, double base)
{
    return base > 0
               ? shortestSignedDecimalFor(word, kWidestPercent,
                                          [&](double percent) { return percentScaleWord(base, percent); })
               : 0;
}

Segment segmentFrom(EnvelopeId envelope, const module::SegmentWords& words)
{
    Segment segment{.shape = choiceFrom(words.shape, Shape::Exponential),
                    .target = levelFrom(words.target),
                    .targetUp = shortestSignedDecimalFor(words.targetScale.up, 0.51, levelScaleWord),
                    .targetDown = shortestSignedDecimalFor(words.targetScale.down, 0.51, levelScaleWord)};
    if (segment.shape == Shape::Hold)
        return segment;
    const bool isLinear = segment.shape == Shape::Linear;
    const module::Word rate = isLinear ? words.linearRate : words.exponentialRate;
    const module::KeyScale scale = isLinear ? words.linearScale : words.exponentialScale;
    const auto rateFor = [&](double timeMs) { return exactRate(envelope, segment.shape, timeMs); };
    segment.timeMs = rate == 0
                         ? kStillMs
                         : shortestDecimalFor(rate, kStillMs, [&](double ms) { return toWord(rateFor(ms)); });
    segment.speedUpPercent = percentFrom(scale.up, rateFor(segment.timeMs));
    segment.speedDownPercent = percentFrom(scale.down, rateFor(segment.timeMs));
    return segment;
}

Section sectionFrom(const module::SectionWords& words)
{
    return {.lengthMs = static_cast<double>(words.length),
            .lengthUpPercent = percentFrom(words.lengthScale.up, words.length),
            .lengthDownPercent = percentFrom(words.lengthScale.down, words.length),
            .transient = static_cast<Transient>(words.validSource()),
            .loopTransient = words.loopMode == module::kLoopMode};
}

Lfo lfoFrom(LfoId id, const module::LfoWords& words)
{
    return {.enabled = words.on == 1,
            .wave = choiceFrom(words.wave, LfoWave::Drift),
            .rateHz = shortestDecimalFor(words.rate, 1000, [&](double hz) { return lfoRateWord(id, hz); }),
            .rateSource = controllerFrom(words.rateSource),
            .depthSource = controllerFrom(words.depthSource)};
}

void readHeader(const module::HeaderWords& header, Patch& patch)
{
    patch.oscillators = header.oscillators == 1 ? 1 : 2;
    if (header.detuneInIncrements != 0) {
        patch.detuneMode = DetuneMode::Hertz;
        patch.detune1Hz = hertzFrom(header.detune[0]);
        patch.detune2Hz = hertzFrom(header.detune[1]);
    } else {
        patch.detune1Cents = centsFrom(header.detune[0]);
        patch.detune2Cents = centsFrom(header.detune[1]);
    }
    patch.randomDetuneCents = centsFrom(header.randomDetune);
    patch.alternateDetuneCents = centsFrom(header.alternateDetune);
    patch.glide = header.glideOn == 1;
    patch.glideHzPerSecond = shortestDecimalFor(header.glideRate, 100 * kHighestHz, glideWord);
    patch.legato = header.legatoOn != 0;
    patch.splitKey = std::min<int>(header.split, kMidiKeyCount - 1);
    patch.velocityCurve = choiceFrom(header.velocityCurve, VelocityCurve::Gentle);
}

} // namespace

Patch patchFromWords(const module::PatchWords& words)
{
    Patch patch;
    readHeader(words.header, patch);
    patch.glideStartHz = hertzFrom(words.envelopes[module::kGlide].initial);
    for (const SectionId section : kSectionIds)
        patch.sections[section] = sectionFrom(words.sections[indexOf(section)]);
    for (const EnvelopeId id : kEnvelopeIds) {
        Envelope& envelope = patch.envelopes[id];
        envelope.initial = levelFrom(words.envelopes[wireIndexOf(id)].initial);
        envelope.gainSource = controllerFrom(words.envelopes[wireIndexOf(id)].gainSource);
        for (const SectionId section : kSectionIds)
            envelope.segments[section] =
                segmentFrom(id, words.sections[indexOf(section)].segments[wireIndexOf(id)]);
    }
    for (const LfoId id : kLfoIds)
        patch.lfos[id] = lfoFrom(id, words.lfos[indexOf(id)]);
    patch.inertWords = inertWordsOf(words);
    return patch;
}

WaveSet waveSetFromWords(const module::WaveSetWords& words)
{
    static const std::array<float, 256> levels = [] {
        std::array<float, 256> table{};
        for (int byte = 0; byte < std::ssize(table); ++byte)
            table[byte] = static_cast<float>(shortestDecimalFor(
                byte, 1, [](double level) { return levelByte(static_cast<float>(level)); }));
        return table;
    }();
    WaveSet waveSet{.intensitySource = controllerFrom(words.intensitySource)};
    for (int w = 0; w < kWaveformCount; ++w)
        for (int h = 0; h < kHarmonicCount; ++h)
            waveSet.waveforms[w][h] = levels[words.waveforms[w][h]];
    return waveSet;
}

BodyFilter filterFromLevels(const std::array<module::Word, kBandCount>& levels, double highestDb)
{
    const auto wordOf = [&](double db) { return levelWord(dbToGain(db - highestDb)); };
    const double lowestDb = kBandGainSpec.range.low;
    BodyFilter filter{.slopes = FilterSlopes::Original};
    for (int b = 0; b < kBandCount; ++b) {
        if (levels[b] == wordOf(highestDb))
            filter.gainsDb[b] = highestDb;
        else if (levels[b] >= wordOf(0))
            filter.gainsDb[b] = shortestDecimalFor(levels[b], highestDb, wordOf);
        else
            filter.gainsDb[b] =
                -shortestDecimalFor(levels[b], -lowestDb, [&](double db) { return wordOf(-db); });
    }
    return filter;
}

double levelFromByte(int byte)
{
    return shortestDecimalFor(byte, 1, levelByte);
}

} // namespace timbrel::link
