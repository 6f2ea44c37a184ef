#include "engine/studio/sources/partials/roots.h"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/partials/roots_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/studio/sources/partials/curves-inl.h"

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::partials::HWY_NAMESPACE {
namespace {

constexpr float kMainStrength = 0.4F;
constexpr float kMostPeakLift = 8;

HWY_INLINE Float fromRoot(Float root)
{
    static_assert(kBlendRoot == 1.0F / 8);
    const Float square = hn::Mul(root, root);
    const Float fourth = hn::Mul(square, square);
    return hn::Mul(fourth, fourth);
}

HWY_INLINE Float raised(Float base, Float exponent)
{
    return twoToThe(hn::Mul(hn::Log2(Floats(), base), exponent));
}

/// What only some zones have soon fades, as the strays of one recording should. A main partial, such as a
/// bell's, fades no faster than its zone.
HWY_INLINE Float fadeOf(const LineList& lines, int line)
{
    const Floats f;
    const Float presence = hn::Max(hn::Load(f, &lines.presence[line]), all(1e-9F));
    const Float main =
        hn::Min(hn::Div(hn::Load(f, &lines.strengths[line]), hn::Mul(presence, all(kMainStrength))), all(1));
    const Float fading = hn::NegMulAdd(main, all(2), all(3));
    return hn::IfThenElse(hn::Gt(presence, all(0.999F)), all(1),
                          raised(presence, hn::MulSub(fading, all(kBlendRoot), all(1))));
}

// A mean of roots wears down the peaks that the zones do not share, which would leave a dip between them.
// The power goes back to the strong partials that lost it. Spread evenly, it made the keys between zones
// brighter and noisier than the zones themselves.
void scaleRootsVector(const PerLine<float>& roots, LineList& lines)
{
    const Floats f;
    const int count = paddedLines(lines.partialCount);
    PerLine<float> claims;
    Float powers = hn::Zero(f);
    Float claimed = hn::Zero(f);
    for (int line = 0; line < count; line += widthOf(f)) {
        const Float fade = fadeOf(lines, line);
        const Float strength = fromRoot(hn::Mul(hn::Load(f, &roots[line]), fade));
        const Float claim = line < kFirstPartial ? hn::Zero(f) : strength;
        hn::Store(fade, f, &lines.rootScales[line]);
        hn::Store(claim, f, &claims[line]);
        powers = hn::MulAdd(strength, strength, powers);
        claimed = hn::MulAdd(hn::Mul(strength, strength), claim, claimed);
    }
    const float power = hn::GetLane(hn::SumOfLanes(f, powers));
    const float allClaims = hn::GetLane(hn::SumOfLanes(f, claimed));
    // Where there is hardly a partial, as in a hiss, all the lines make up the rest.
    const float lift = std::clamp((1 - power) / (allClaims + kLeastStrength), 0.0F, kMostPeakLift);
    const float rest = 1 / std::max(power + lift * allClaims, 0.1F);
    for (int line = 0; line < count; line += widthOf(f)) {
        const Float restored = hn::MulAdd(hn::Load(f, &claims[line]), all(rest * lift), all(rest));
        hn::Store(hn::Mul(hn::Load(f, &lines.rootScales[line]), raised(restored, all(kBlendRoot / 2))), f,
                  &lines.rootScales[line]);
    }
}

void anchorLinesVector(const ZoneMix& mix, float key, LineList& lines)
{
    const Floats f;
    const int count = paddedLines(lines.partialCount);
    std::fill_n(lines.anchorDb.begin(), count, 0.0F);
    if (mix.count < 2)
        return;
    PerLine<float> places;
    for (int line = kFirstPartial; line < count; line += widthOf(f))
        hn::Store(hn::Sub(hn::Log2(f, hn::Load(f, &lines.ratios[line])), all(kOutlineFirstOctave)), f,
                  &places[line]);
    for (const ZoneMix::Share& share : mix.all()) {
        const float octaves = (key - static_cast<float>(share.zone->zone->key)) / 12;
        const OctaveCurve& outline = share.zone->outline;
        for (int line = kFirstPartial; std::abs(octaves) > 1e-3F && line < count; line += widthOf(f)) {
            const Float place = hn::Load(f, &places[line]);
            const Float db = hn::Sub(curveAt(outline, hn::Add(place, all(octaves))), curveAt(outline, place));
            hn::Store(hn::MulAdd(within(db, -30, 20), all(share.weight), hn::Load(f, &lines.anchorDb[line])),
                      f, &lines.anchorDb[line]);
        }
    }
}

void addFromRootsVector(int count, const PerLine<float>& roots, const LineList& lines, float weight,
                        PerLine<float>& amplitudes)
{
    const Floats f;
    for (int line = 0; line < count; line += widthOf(f)) {
        const Float amplitude =
            fromRoot(hn::Mul(hn::Load(f, &roots[line]), hn::Load(f, &lines.rootScales[line])));
        hn::Store(hn::MulAdd(amplitude, all(weight), hn::Load(f, &amplitudes[line])), f, &amplitudes[line]);
    }
}

} // namespace
} // namespace timbrel::studio::partials::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::partials {

HWY_EXPORT(scaleRootsVector);
HWY_EXPORT(anchorLinesVector);
HWY_EXPORT(addFromRootsVector);

void scaleRoots(const PerLine<float>& roots, LineList& lines)
{
    HWY_DYNAMIC_DISPATCH(scaleRootsVector)(roots, lines);
}

void anchorLines(const ZoneMix& mix, float key, LineList& lines)
{
    HWY_DYNAMIC_DISPATCH(anchorLinesVector)(mix, key, lines);
}

void addFromRoots(int count, const PerLine<float>& roots, const LineList& lines, float weight,
                  PerLine<float>& amplitudes)
{
    HWY_DYNAMIC_DISPATCH(addFromRootsVector)(count, roots, lines, weight, amplitudes);
}

} // namespace timbrel::studio::partials
#endif
