#include "engine/studio/sources/partials/levels.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/partials/levels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::partials::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, kWidestVector>;
using Vector = hn::Vec<Floats>;

HWY_INLINE Vector all(float value)
{
    return hn::Set(Floats(), value);
}

HWY_INLINE Vector within(Vector value, float low, float high)
{
    return hn::Min(hn::Max(value, all(low)), all(high));
}

HWY_INLINE Vector twoToThe(Vector power)
{
    return hn::Exp(Floats(), hn::Mul(power, all(0.69314718F)));
}

HWY_INLINE Vector gainOfDb(Vector db)
{
    return hn::Exp(Floats(), hn::Mul(within(db, -200, 200), all(0.11512925F)));
}

HWY_INLINE Vector curveAt(const OctaveCurve& curve, Vector octaves)
{
    const Floats d;
    const Vector place =
        within(hn::Mul(octaves, all(OctaveCurve::kStepsPerOctave)), 0, OctaveCurve::kPoints - 1.01F);
    const auto point = hn::ConvertTo(hn::RebindToSigned<Floats>(), place);
    const Vector below = hn::GatherIndex(d, curve.db.data(), point);
    const Vector above = hn::GatherIndex(d, curve.db.data() + 1, point);
    return hn::MulAdd(hn::Sub(above, below), hn::Sub(place, hn::ConvertTo(d, point)), below);
}

void readZoneVector(const PreparedZone& zone, const Moment& moment, float* amplitudes)
{
    const Floats d;
    const std::vector<float>& times = zone.timesMs;
    const auto passed = static_cast<std::size_t>(std::ranges::upper_bound(times, moment.ms) - times.begin());
    const std::size_t before = std::max<std::size_t>(passed, 1) - 1;
    const std::size_t after = std::min(passed, times.size() - 1);
    const float along = before == after ? 0 : (moment.ms - times[before]) / (times[after] - times[before]);
    const float tailSeconds = zone.zone->held ? 0 : std::max(0.0F, moment.ms - times.back()) / 1000;
    const float* fromRow = zone.row(before);
    const float* toRow = zone.row(after);

    for (std::size_t i = 0; i < static_cast<std::size_t>(zone.lineCount); i += hn::Lanes(d)) {
        const Vector from = hn::LoadU(d, fromRow + i);
        const Vector octaves = hn::LoadU(d, &zone.octaves[i]);
        Vector db = hn::MulAdd(hn::Sub(hn::LoadU(d, toRow + i), from), all(along), from);
        db = hn::NegMulAdd(hn::LoadU(d, &zone.tailDbPerSecond[i]), all(tailSeconds), db);
        if (moment.decayOctaves != 0) {
            const Vector peak = hn::LoadU(d, &zone.linePeaksDb[i]);
            const Vector pace = twoToThe(hn::Mul(octaves, all(moment.decayOctaves)));
            db = hn::IfThenElse(hn::Gt(all(moment.ms), hn::LoadU(d, &zone.linePeaksMs[i])),
                                hn::MulAdd(hn::Sub(db, peak), pace, peak), db);
        }
        db = hn::NegMulAdd(hn::LoadU(d, &zone.releaseDbPerSecond[i]), all(moment.releasedSeconds), db);
        db = hn::NegMulAdd(octaves, all(moment.dullingDb), db);
        const Vector amplitude = hn::Mul(gainOfDb(hn::Mul(db, all(moment.root))), all(moment.gain));
        hn::StoreU(hn::IfThenElseZero(hn::Gt(db, all(kSilentDb)), amplitude), d, amplitudes + i);
    }
}

/// The fundamental always stays.
HWY_INLINE Vector parityGain(Vector harmonic, float oddEven)
{
    const Vector half = hn::Mul(harmonic, all(0.5F));
    const auto isEven = hn::Eq(half, hn::Floor(half));
    const auto fades = oddEven < 0 ? isEven : hn::AndNot(isEven, hn::Gt(harmonic, all(1)));
    return hn::IfThenElse(fades, all(1 - std::abs(oddEven)), all(1));
}

ShapedPower shapeLinesVector(const Shaping& shaping, int count, const float* strengths, float* ratios,
                             float* gains)
{
    const Floats d;
    const float noteOctaves = std::log2(shaping.noteHz / kBodyFirstHz);
    Vector before = hn::Zero(d);
    Vector tilted = hn::Zero(d);
    Vector after = hn::Zero(d);
    for (std::size_t i = 0; i < static_cast<std::size_t>(count); i += hn::Lanes(d)) {
        Vector ratio = hn::LoadU(d, ratios + i);
        const Vector octaves = hn::Log2(d, ratio);
        const Vector harmonic = hn::Max(hn::Round(ratio), all(1));
        const Vector tilt =
            gainOfDb(hn::MulAdd(hn::Max(octaves, all(0)), all(shaping.tiltDb),
                                hn::Mul(hn::LoadU(d, shaping.jitter + i), all(shaping.jitterDb))));
        Vector gain = hn::Mul(tilt, parityGain(harmonic, shaping.oddEven));
        if (shaping.outline) {
            const Vector place = hn::Sub(octaves, all(kOutlineFirstOctave));
            const Vector moved = curveAt(*shaping.outline, hn::Sub(place, all(shaping.formantOctaves)));
            gain = hn::Mul(gain, gainOfDb(within(hn::Sub(moved, curveAt(*shaping.outline, place)), -60, 48)));
        }

        if (shaping.stretch < 0)
            ratio = hn::MulAdd(hn::Sub(ratio, harmonic), all(1 + shaping.stretch), harmonic);
        else if (shaping.stretch > 0)
            ratio = hn::Mul(ratio, twoToThe(hn::Mul(octaves, all(shaping.stretch / 2))));

        // From 1 at 16 kHz to 0 at 20 kHz.
        const Vector audible = within(hn::NegMulAdd(ratio, all(shaping.noteHz / 4000), all(5)), 0, 1);
        const Vector strength = hn::Mul(hn::LoadU(d, strengths + i), audible);
        const Vector shaped = hn::Mul(strength, gain);
        before = hn::MulAdd(strength, strength, before);
        tilted = hn::MulAdd(hn::Mul(strength, tilt), hn::Mul(strength, tilt), tilted);
        after = hn::MulAdd(shaped, shaped, after);

        if (shaping.body) {
            const Vector played = shaping.stretch == 0 ? octaves : hn::Log2(d, ratio);
            gain = hn::Mul(gain, gainOfDb(curveAt(*shaping.body, hn::Add(played, all(noteOctaves)))));
        }
        hn::StoreU(ratio, d, ratios + i);
        hn::StoreU(gain, d, gains + i);
    }
    return {hn::GetLane(hn::SumOfLanes(d, before)), hn::GetLane(hn::SumOfLanes(d, tilted)),
            hn::GetLane(hn::SumOfLanes(d, after))};
}

float aimLinesVector(int count, const float* amplitudes, const float* gains, float scale, const float* levels,
                     int blocks, float* steps)
{
    const Floats d;
    Vector highest = hn::Zero(d);
    for (std::size_t i = 0; i < static_cast<std::size_t>(count); i += hn::Lanes(d)) {
        const Vector target =
            hn::Mul(hn::Mul(hn::LoadU(d, amplitudes + i), hn::LoadU(d, gains + i)), all(scale));
        highest = hn::Max(highest, target);
        const Vector way = hn::Sub(target, hn::LoadU(d, levels + i));
        hn::StoreU(hn::Mul(way, all(1 / static_cast<float>(blocks))), d, steps + i);
    }
    return hn::GetLane(hn::MaxOfLanes(d, highest));
}

} // namespace
} // namespace timbrel::studio::partials::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::partials {

HWY_EXPORT(readZoneVector);
HWY_EXPORT(shapeLinesVector);
HWY_EXPORT(aimLinesVector);

void readZone(const PreparedZone& zone, const Moment& moment, float* amplitudes)
{
    HWY_DYNAMIC_DISPATCH(readZoneVector)(zone, moment, amplitudes);
}

ShapedPower shapeLines(const Shaping& shaping, int count, const float* strengths, float* ratios, float* gains)
{
    return HWY_DYNAMIC_DISPATCH(shapeLinesVector)(shaping, count, strengths, ratios, gains);
}

float aimLines(int count, const float* amplitudes, const float* gains, float scale, const float* levels,
               int blocks, float* steps)
{
    return HWY_DYNAMIC_DISPATCH(aimLinesVector)(count, amplitudes, gains, scale, levels, blocks, steps);
}

} // namespace timbrel::studio::partials
#endif
