#include "engine/studio/sources/partials/shaping.h"

#include <cmath>
#include <numbers>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/partials/shaping_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/studio/sources/partials/curves-inl.h"

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::partials::HWY_NAMESPACE {
namespace {

HWY_INLINE Float harmonicOf(Float ratio)
{
    return hn::Max(hn::Round(ratio), all(1));
}

/// The fundamental always stays.
HWY_INLINE Float parityGain(Float harmonic, float oddEven)
{
    const Float half = hn::Mul(harmonic, all(0.5F));
    const auto isEven = hn::Eq(half, hn::Floor(half));
    const auto fades = oddEven < 0 ? isEven : hn::AndNot(isEven, hn::Gt(harmonic, all(1)));
    return hn::IfThenElse(fades, all(1 - std::abs(oddEven)), all(1));
}

/// What a formant shift does to each line.
HWY_INLINE Float formantDb(const Shaping& shaping, Float octaves)
{
    const Float place = hn::Sub(octaves, all(kOutlineFirstOctave));
    const Float moved = curveAt(*shaping.outline, hn::Sub(place, all(shaping.formantOctaves)));
    return within(hn::Sub(moved, curveAt(*shaping.outline, place)), -60, 48);
}

HWY_INLINE Float stretched(Float ratio, Float octaves, float stretch)
{
    if (stretch > 0)
        return hn::Mul(ratio, hn::Exp(Floats(), hn::Mul(hn::Mul(octaves, all(stretch / 2)),
                                                        all(std::numbers::ln2_v<float>))));
    const Float harmonic = harmonicOf(ratio);
    return hn::MulAdd(hn::Sub(ratio, harmonic), all(1 + stretch), harmonic);
}

// In one loop, these steps would be a chain too long for the processor to overlap with the next.
ShapedPower shapeLinesVector(Shaping shaping, int count, const float* strengths, float* ratios, float* gains)
{
    const Floats f;
    const auto each = [&](float* values, const auto& valueAt) HWY_ATTR {
        for (int i = 0; i < count; i += widthOf(f))
            hn::StoreU(valueAt(i), f, values + i);
    };
    const auto at = [&](const float* values, int i) HWY_ATTR { return hn::LoadU(f, values + i); };
    PerLine<float> octaveRoom;
    PerLine<float> tiltRoom;
    float* octaves = octaveRoom.data();
    float* tilts = tiltRoom.data();

    each(octaves, [&](int i) HWY_ATTR { return hn::Log2(f, at(ratios, i)); });
    each(tilts, [&](int i) HWY_ATTR {
        const Float db = hn::MulAdd(hn::Max(at(octaves, i), all(0)), all(shaping.tiltDb),
                                    hn::Mul(at(shaping.jitter, i), all(shaping.jitterDb)));
        return gainOfDb(shaping.anchorsDb ? hn::MulAdd(at(shaping.anchorsDb, i), all(shaping.anchoring), db)
                                          : db);
    });
    if (shaping.outline)
        each(gains, [&](int i) HWY_ATTR { return formantDb(shaping, at(octaves, i)); });
    each(gains, [&](int i) HWY_ATTR {
        return shaping.outline ? hn::Mul(at(tilts, i), gainOfDb(at(gains, i))) : at(tilts, i);
    });
    if (shaping.oddEven != 0)
        each(gains, [&](int i) HWY_ATTR {
            return hn::Mul(at(gains, i), parityGain(harmonicOf(at(ratios, i)), shaping.oddEven));
        });
    if (shaping.stretch != 0)
        each(ratios,
             [&](int i) HWY_ATTR { return stretched(at(ratios, i), at(octaves, i), shaping.stretch); });

    Float before = hn::Zero(f), tilted = before, after = before;
    for (int i = 0; i < count; i += widthOf(f)) {
        // From 1 at 16 kHz to 0 at 20 kHz.
        const Float audible = within(hn::NegMulAdd(at(ratios, i), all(shaping.noteHz / 4000), all(5)), 0, 1);
        const Float strength = hn::Mul(at(strengths, i), audible);
        const auto add = [](Float amplitude, Float& power)
                             HWY_ATTR { power = hn::MulAdd(amplitude, amplitude, power); };
        add(strength, before);
        add(hn::Mul(strength, at(tilts, i)), tilted);
        add(hn::Mul(strength, at(gains, i)), after);
    }

    if (shaping.body) {
        const Float noteOctaves = all(std::log2(shaping.noteHz / kBodyFirstHz));
        if (shaping.stretch != 0)
            each(octaves, [&](int i) HWY_ATTR { return hn::Log2(f, at(ratios, i)); });
        each(gains, [&](int i) HWY_ATTR {
            return hn::Mul(at(gains, i),
                           gainOfDb(curveAt(*shaping.body, hn::Add(at(octaves, i), noteOctaves))));
        });
    }
    return {hn::GetLane(hn::SumOfLanes(f, before)), hn::GetLane(hn::SumOfLanes(f, tilted)),
            hn::GetLane(hn::SumOfLanes(f, after))};
}

void mixValuesVector(int count, const float* from, const float* to, float along, float* mixed)
{
    const Floats f;
    for (int i = 0; i < count; i += widthOf(f)) {
        const Float start = hn::LoadU(f, from + i);
        hn::StoreU(hn::Add(start, hn::Mul(hn::Sub(hn::LoadU(f, to + i), start), all(along))), f, mixed + i);
    }
}

void addOutlinesVector(const ZoneMix& mix, float weight, OctaveCurve& outline)
{
    static_assert(OctaveCurve::kPoints % kMostLanes == 0);
    const Floats f;
    for (const ZoneMix::Share& share : mix.all()) {
        const Float scale = all(weight * share.weight);
        const float* own = share.zone->outline.db.data();
        for (int i = 0; i < OctaveCurve::kPoints; i += widthOf(f))
            hn::StoreU(hn::MulAdd(hn::LoadU(f, own + i), scale, hn::LoadU(f, &outline.db[i])), f,
                       &outline.db[i]);
    }
}

/// A recording has faint strays below its fundamental and beside its harmonics. They come and go with the
/// partial above them, so that a count of 1 leaves the fundamental.
HWY_INLINE Float countsOf(const LineList& lines, int line)
{
    constexpr float kFaint = 0.15F;
    const Floats f;
    const Float ratio = hn::Load(f, &lines.ratios[line]);
    const Float strength = hn::Load(f, &lines.strengths[line]);
    const auto isOutshoneBy = [&](int other) HWY_ATTR {
        const auto isNear = hn::Lt(hn::AbsDiff(hn::LoadU(f, &lines.ratios[other]), ratio), all(0.5F));
        return hn::And(isNear, hn::Lt(strength, hn::Mul(all(kFaint), hn::LoadU(f, &lines.strengths[other]))));
    };
    const auto isFaintAndLow = hn::And(hn::Lt(ratio, all(0.95F)), hn::Lt(strength, all(kFaint)));
    return hn::IfThenZeroElse(hn::Or(isFaintAndLow, hn::Or(isOutshoneBy(line - 1), isOutshoneBy(line + 1))),
                              hn::Load(f, &lines.presence[line]));
}

int limitCountVector(float partialCount, const LineList& from, const LineList& to, float morph,
                     PerLine<float>& gains)
{
    const Floats f;
    const int end = paddedLines(from.partialCount);
    Float left = all(partialCount);
    int line = kFirstPartial;
    for (; line < end && hn::GetLane(left) > 0; line += widthOf(f)) {
        const Float own = countsOf(from, line);
        const Float counts = morph > 0 ? hn::MulAdd(hn::Sub(countsOf(to, line), own), all(morph), own) : own;
        const Float counted = runningSum(f, counts);
        const Float share = within(hn::Sub(left, hn::Sub(counted, counts)), 0, 1);
        hn::Store(hn::Mul(hn::Load(f, &gains[line]), share), f, &gains[line]);
        left = hn::Sub(left, lastLane(f, counted));
    }
    std::fill(&gains[line], &gains[end], 0.0F);
    return line;
}

// A band's width is in proportion to its frequency plus the corner.
void planNoiseShiftVector(float octaves, NoiseShift& shift)
{
    const Floats f;
    const NoiseBands& bands = kNoiseBands;
    const float ratio = std::exp2(octaves);
    for (int band = 0; band < kNoiseBandCount; band += widthOf(f)) {
        const Float raisedHz = hn::Add(hn::LoadU(f, &bands.centresHz[band]), all(bands.cornerHz));
        const Float sourceHz =
            hn::MulAdd(hn::LoadU(f, &bands.centresHz[band]), all(1 / ratio), all(bands.cornerHz));
        const Float narrowing = hn::Div(sourceHz, raisedHz);
        const Float source = hn::MulAdd(hn::Log(f, narrowing), all(bands.perNeper), countFrom(f, band));
        hn::Store(within(source, -1, kNoiseBandCount), f, &shift.sources[band]);
        hn::Store(hn::Sqrt(hn::Div(all(1 / ratio), narrowing)), f, &shift.scales[band]);
    }
}

void shiftBandsVector(const NoiseShift& shift, PerLine<float>& amplitudes)
{
    const Floats f;
    // The lowest band reaches on down, and above the highest there is nothing.
    std::array<float, kNoiseBandCount + 3> before{amplitudes[0]};
    std::copy_n(amplitudes.begin(), kNoiseBandCount, before.begin() + 1);
    for (int band = 0; band < kNoiseBandCount; band += widthOf(f)) {
        const Float moved = tableAt(before, hn::Add(hn::Load(f, &shift.sources[band]), all(1)));
        hn::Store(hn::Mul(moved, hn::Load(f, &shift.scales[band])), f, &amplitudes[band]);
    }
}

} // namespace
} // namespace timbrel::studio::partials::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::partials {

HWY_EXPORT(shapeLinesVector);
HWY_EXPORT(mixValuesVector);
HWY_EXPORT(addOutlinesVector);
HWY_EXPORT(limitCountVector);
HWY_EXPORT(planNoiseShiftVector);
HWY_EXPORT(shiftBandsVector);

ShapedPower shapeLines(const Shaping& shaping, int count, const float* strengths, float* ratios, float* gains)
{
    return HWY_DYNAMIC_DISPATCH(shapeLinesVector)(shaping, count, strengths, ratios, gains);
}

void mixValues(int count, const float* from, const float* to, float along, float* mixed)
{
    HWY_DYNAMIC_DISPATCH(mixValuesVector)(count, from, to, along, mixed);
}

void addOutlines(const ZoneMix& mix, float weight, OctaveCurve& outline)
{
    HWY_DYNAMIC_DISPATCH(addOutlinesVector)(mix, weight, outline);
}

int limitCount(float partialCount, const LineList& from, const LineList& to, float morph,
               PerLine<float>& gains)
{
    return HWY_DYNAMIC_DISPATCH(limitCountVector)(partialCount, from, to, morph, gains);
}

void planNoiseShift(float octaves, NoiseShift& shift)
{
    HWY_DYNAMIC_DISPATCH(planNoiseShiftVector)(octaves, shift);
}

void shiftBands(const NoiseShift& shift, PerLine<float>& amplitudes)
{
    HWY_DYNAMIC_DISPATCH(shiftBandsVector)(shift, amplitudes);
}

} // namespace timbrel::studio::partials
#endif
