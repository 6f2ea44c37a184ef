#include "engine/studio/sources/partials/shaper.h"

#include "engine/studio/voice/random.h"

#include <cmath>
#include <utility>

namespace timbrel::studio::partials {
namespace {

constexpr std::size_t kJitterStarts = 1024;

const auto kJitter = [] {
    std::array<float, kJitterStarts + std::tuple_size_v<LineMap> + kWidestVector> table{};
    Random random;
    std::ranges::generate(table, [&] { return random.bipolar(); });
    return table;
}();

} // namespace

// Vibrato alone changes nothing, unless something stays put while the partials move.
bool Shaper::isCurrent(Colour colour, bool hasBody) const
{
    if (!hasBody && colour.formantHold == 0 && std::abs(colour.noteHz / colour_.noteHz - 1) < 0.04F)
        colour.noteHz = colour_.noteHz;
    return known_ && colour == colour_;
}

void Shaper::shape(const Colour& colour, const Blend& blend, const Blend* morphTo, const OctaveCurve* body,
                   PerLine<float>& ratios)
{
    if (isCurrent(colour, body))
        return;
    colour_ = colour;
    known_ = true;

    const int count = paddedLines(blend.lines.partialCount);
    const LineList& from = blend.lines;
    const LineList& to = morphTo ? morphTo->lines : from;
    PerLine<float> morphed;
    const PerLine<float>& strengths = morphTo ? morphed : from.strengths;
    if (morphTo)
        mixValues(count, from.strengths.data(), to.strengths.data(), colour.morph, morphed.data());
    mixValues(count - kFirstPartial, &from.ratios[kFirstPartial], &to.ratios[kFirstPartial], colour.morph,
              &ratios[kFirstPartial]);
    const float noteHz = colour.noteHz;
    const std::array<float, kNoiseBandCount> centresHz = kNoiseBands.centresHz;
    for (int band = 0; band < kNoiseBandCount; ++band)
        ratios[band] = centresHz[band] / noteHz;

    const float transposition = std::log2(colour.noteHz / colour.zoneHz);
    Shaping shaping{.noteHz = colour.noteHz,
                    .tiltDb = colour.tiltDb,
                    .body = body,
                    .jitter = &kJitter[colour.jitterSeed % kJitterStarts],
                    .jitterDb = colour.jitterDb};
    const ShapedPower noise =
        shapeLines(shaping, kNoiseBandCount, strengths.data(), ratios.data(), gains_.data());
    shaping.oddEven = colour.oddEven;
    shaping.stretch = colour.stretch;
    shaping.formantOctaves = colour.formantOctaves - colour.formantHold * transposition;
    shaping.jitter += kFirstPartial;
    // Between zones, each of them is transposed by an amount of its own.
    PerLine<float> anchorsDb;
    if (colour.formantHold > 0) {
        mixValues(count, from.anchorDb.data(), to.anchorDb.data(), colour.morph, anchorsDb.data());
        shaping.anchorsDb = &anchorsDb[kFirstPartial];
        shaping.anchoring = colour.formantHold;
    }
    OctaveCurve outline;
    if (std::abs(shaping.formantOctaves) > 1e-4F) {
        outline.db.fill(0);
        addOutlines(blend.mix, 1 - colour.morph, outline);
        if (morphTo)
            addOutlines(morphTo->mix, colour.morph, outline);
        shaping.outline = &outline;
    }
    const ShapedPower partials = shapeLines(shaping, count - kFirstPartial, &strengths[kFirstPartial],
                                            &ratios[kFirstPartial], &gains_[kFirstPartial]);

    constexpr float kLeastPower = 1e-9F;
    const auto toRestore = [](float before, float after) {
        return std::min(16.0F, std::sqrt((before + kLeastPower) / (after + kLeastPower)));
    };
    // The tilt may trade noise against partials. The rest only reshapes the partials, and keeps that balance.
    const float reshaping = toRestore(partials.tilted, partials.after);
    makeUp_ = reshaping * toRestore(noise.before + partials.before, noise.after + partials.tilted);
    const float noiseGain = colour.noiseGain / reshaping;
    for (int band = 0; band < kNoiseBandCount; ++band)
        gains_[band] *= noiseGain;
    mapNoise(noise.before > 0 ? transposition + shaping.formantOctaves : 0);
    lineCount_ = colour.partialCount < kMaxPartials
                     ? limitCount(colour.partialCount, from, to, colour.morph, gains_)
                     : count;
}

void Shaper::mapNoise(float octaves)
{
    // Far less than the width of a band.
    constexpr float kStepsPerOctave = 48;
    octaves = std::round(octaves * kStepsPerOctave) / kStepsPerOctave;
    if (std::exchange(noiseOctaves_, octaves) != octaves && octaves != 0)
        planNoiseShift(octaves, noiseShift_);
}

void Shaper::shiftNoise(PerLine<float>& amplitudes) const
{
    if (noiseOctaves_ != 0)
        shiftBands(noiseShift_, amplitudes);
}

} // namespace timbrel::studio::partials
