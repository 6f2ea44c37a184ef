#include "engine/studio/sources/partials/shaper.h"

#include "engine/studio/ramps.h"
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

const auto kBandCentresHz = [] {
    std::array<float, kNoiseBandCount> centres{};
    for (int band = 0; band < kNoiseBandCount; ++band)
        centres[band] = static_cast<float>(noiseBandCentreHz(band));
    return centres;
}();

/// How much wider each band is than the one below.
const auto kBandWidening =
    static_cast<float>((noiseBandEdgeHz(2) - noiseBandEdgeHz(1)) / (noiseBandEdgeHz(1) - noiseBandEdgeHz(0)));

void addOutline(const Blend& blend, float weight, OctaveCurve& outline)
{
    for (const ZoneMix::Share& share : blend.mix.all())
        for (int i = 0; i < OctaveCurve::kPoints; ++i)
            outline.db[i] += weight * share.weight * share.zone->outline.db[i];
}

/// A recording has faint strays below its fundamental and beside its harmonics. They come and go with the
/// partial above them, so that a count of 1 leaves the fundamental.
float countOf(const LineList& lines, int line)
{
    constexpr float kFaint = 0.15F;
    const float strength = lines.strengths[line];
    const auto isOutshoneBy = [&](int other) {
        return other >= kFirstPartial && other < kFirstPartial + lines.partialCount &&
               std::abs(lines.ratios[other] - lines.ratios[line]) < 0.5F &&
               strength < kFaint * lines.strengths[other];
    };
    const bool isStray =
        (lines.ratios[line] < 0.95F && strength < kFaint) || isOutshoneBy(line - 1) || isOutshoneBy(line + 1);
    return isStray ? 0 : lines.presence[line];
}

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
    std::copy(&from.ratios[kFirstPartial], &from.ratios[count], &ratios[kFirstPartial]);
    for (int line = 0; morphTo && line < count; ++line) {
        morphed[line] = between(from.strengths[line], to.strengths[line], colour.morph);
        if (line >= kFirstPartial)
            ratios[line] = between(from.ratios[line], to.ratios[line], colour.morph);
    }
    for (int band = 0; band < kNoiseBandCount; ++band)
        ratios[band] = kBandCentresHz[band] / colour.noteHz;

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
    PerLine<float> offsetsDb;
    if (colour.formantHold > 0) {
        for (int line = kFirstPartial; line < count; ++line)
            offsetsDb[line] =
                colour.jitterDb * shaping.jitter[line - kFirstPartial] +
                colour.formantHold * between(from.anchorDb[line], to.anchorDb[line], colour.morph);
        shaping.jitter = &offsetsDb[kFirstPartial];
        shaping.jitterDb = 1;
    }
    OctaveCurve outline;
    if (std::abs(shaping.formantOctaves) > 1e-4F) {
        outline.db.fill(0);
        addOutline(blend, 1 - colour.morph, outline);
        if (morphTo)
            addOutline(*morphTo, colour.morph, outline);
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
    for (int band = 0; band < kNoiseBandCount; ++band)
        gains_[band] *= colour.noiseGain / reshaping;
    mapNoise(transposition + shaping.formantOctaves);
    limitCount(blend, morphTo);
}

void Shaper::limitCount(const Blend& blend, const Blend* morphTo)
{
    if (colour_.partialCount >= kMaxPartials)
        return;
    const LineList& to = morphTo ? morphTo->lines : blend.lines;
    float left = colour_.partialCount;
    for (int line = kFirstPartial; line < kFirstPartial + blend.lines.partialCount; ++line) {
        gains_[line] *= std::clamp(left, 0.0F, 1.0F);
        left -= between(countOf(blend.lines, line), countOf(to, line), colour_.morph);
    }
}

void Shaper::mapNoise(float octaves)
{
    // Far less than the width of a band.
    constexpr float kStepsPerOctave = 48;
    octaves = std::round(octaves * kStepsPerOctave) / kStepsPerOctave;
    if (std::exchange(noiseOctaves_, octaves) == octaves || octaves == 0)
        return;
    const float ratio = std::exp2(octaves);
    for (int band = 0; band < kNoiseBandCount; ++band) {
        const float source = static_cast<float>(noiseBandEdgeAt(kBandCentresHz[band] / ratio)) - 0.5F;
        noiseSources_[band] = std::clamp<float>(source, -1, kNoiseBandCount);
        noiseScales_[band] = std::sqrt(std::pow(kBandWidening, static_cast<float>(band) - source) / ratio);
    }
}

void Shaper::shiftNoise(PerLine<float>& amplitudes) const
{
    if (noiseOctaves_ == 0)
        return;
    // The lowest band reaches on down, and above the highest there is nothing.
    std::array<float, kNoiseBandCount + 3> before{amplitudes[0]};
    std::copy_n(amplitudes.begin(), kNoiseBandCount, before.begin() + 1);
    for (int band = 0; band < kNoiseBandCount; ++band) {
        const float place = noiseSources_[band] + 1;
        const auto below = static_cast<std::size_t>(place);
        amplitudes[band] =
            noiseScales_[band] * between(before[below], before[below + 1], place - static_cast<float>(below));
    }
}

} // namespace timbrel::studio::partials
