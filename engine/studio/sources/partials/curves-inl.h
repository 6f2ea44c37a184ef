// Reads tables in vectors. Highway includes this once for each target.

#if defined(TIMBREL_PARTIALS_CURVES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TIMBREL_PARTIALS_CURVES_INL_H
#undef TIMBREL_PARTIALS_CURVES_INL_H
#else
#define TIMBREL_PARTIALS_CURVES_INL_H
#endif

#include "engine/studio/sources/partials/lines.h"
#include "engine/studio/sources/shared/lanes-inl.h"

#include <algorithm>
#include <span>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::partials::HWY_NAMESPACE {

using namespace lanes::HWY_NAMESPACE;

/// Reads a table between its points. No place may reach the last.
HWY_INLINE Float tableAt(std::span<const float> table, Float place)
{
    const Floats f;
    const Ints n;
    const auto point = hn::ConvertTo(n, place);
    const auto between = [&](Float below, Float above) HWY_ATTR {
        return hn::MulAdd(hn::Sub(above, below), hn::Sub(place, hn::ConvertTo(f, point)), below);
    };
    // Neighbouring lines mostly lie within one vector of the table, and a shuffle is much quicker than a
    // gather.
    const int first = std::min(hn::GetLane(point), static_cast<int>(table.size()) - 1 - widthOf(f));
    const auto lane = hn::Sub(point, hn::Set(n, first));
    if (!hn::AllTrue(n, hn::Eq(hn::And(lane, hn::Set(n, widthOf(f) - 1)), lane)))
        return between(hn::GatherIndex(f, table.data(), point), hn::GatherIndex(f, table.data() + 1, point));
    const auto lanes = hn::IndicesFromVec(f, lane);
    return between(hn::TableLookupLanes(hn::LoadU(f, &table[first]), lanes),
                   hn::TableLookupLanes(hn::LoadU(f, &table[first + 1]), lanes));
}

/// As OctaveCurve::at().
HWY_INLINE Float curveAt(const OctaveCurve& curve, Float octaves)
{
    return tableAt(curve.db, within(hn::Mul(octaves, all(OctaveCurve::kStepsPerOctave)), 0,
                                    OctaveCurve::kPoints - 1.01F));
}

} // namespace timbrel::studio::partials::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
