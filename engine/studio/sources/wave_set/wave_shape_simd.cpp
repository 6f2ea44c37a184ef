#include "engine/studio/sources/wave_set/wave_shape.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/wave_set/wave_shape_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "engine/studio/sources/wave_set/phases_inl.h"

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::HWY_NAMESPACE {
namespace {

void makeShapeVector(const Spectrum& spectrum, WaveShape& shape)
{
    const Floats d;
    const std::size_t pieces = hn::Lanes(d);
    const std::array<WaveShape, kHarmonicCount>& harmonics = harmonicShapes(pieces);
    for (std::size_t i = 0; i < WaveShape::termsFor(pieces) * pieces; i += pieces) {
        Vector sum = hn::Zero(d);
        for (std::size_t h = 0; h < kHarmonicCount; ++h)
            sum = hn::MulAdd(hn::Set(d, spectrum[h]), hn::Load(d, &harmonics[h].coefficients[i]), sum);
        hn::Store(sum, d, &shape.coefficients[i]);
    }
}

/// The piece that each phase falls in, and its place there, -1..1.
HWY_INLINE auto locate(hn::Vec<Ints> phase, Vector& place)
{
    const Floats d;
    const int pieceBits = hn::Lanes(d) == 16 ? 4 : 3;
    const auto mirrored = hn::Xor(phase, hn::ShiftRight<31>(phase));
    const Vector withinPiece = hn::ConvertTo(d, hn::And(mirrored, hn::Set(Ints(), 0x7FFFFFFF >> pieceBits)));
    place = hn::MulSub(withinPiece, hn::Set(d, 0x1p-30F * static_cast<float>(1 << pieceBits)), hn::Set(d, 1));
    return hn::IndicesFromVec(d, hn::ShiftRightSame(mirrored, 31 - pieceBits));
}

void renderShapesVector(const WaveShape& first, const WaveShape& second, float fromShare, float toShare,
                        const PhaseRamp& ramp, Block& out)
{
    const Floats d;
    const std::size_t lanes = hn::Lanes(d);
    const std::size_t terms = WaveShape::termsFor(lanes);
    const PhaseRamp phases = ramp; // A copy cannot change when `out` is written.
    const auto store = [&](std::size_t i, hn::Vec<Ints> phase, Vector ofFirst, Vector ofSecond) HWY_ATTR {
        const Vector share = mix(hn::Set(d, fromShare), hn::Set(d, toShare), hn::Load(d, &kBlockTimes[i]));
        const Vector sign = hn::And(hn::BitCast(d, phase), hn::SignBit(d));
        hn::StoreU(hn::Xor(mix(ofFirst, ofSecond, share), sign), d, &out[i]);
    };
    for (std::size_t a = 0, b = lanes; a < kBlockFrames; a += 2 * lanes, b += 2 * lanes) {
        const auto phaseA = phasesAt(phases, a);
        const auto phaseB = phasesAt(phases, b);
        Vector placeA;
        Vector placeB;
        const auto pieceA = locate(phaseA, placeA);
        const auto pieceB = locate(phaseB, placeB);
        const auto horner = [&](const WaveShape& shape, std::size_t term, Vector& sumA,
                                Vector& sumB) HWY_ATTR {
            const Vector coefficients = hn::Load(d, &shape.coefficients[term * lanes]);
            const Vector termA = hn::TableLookupLanes(coefficients, pieceA);
            const Vector termB = hn::TableLookupLanes(coefficients, pieceB);
            sumA = term == 0 ? termA : hn::MulAdd(sumA, placeA, termA);
            sumB = term == 0 ? termB : hn::MulAdd(sumB, placeB, termB);
        };
        Vector firstA = hn::Zero(d), firstB = firstA, secondA = firstA, secondB = firstA;
#pragma GCC unroll 17
        for (std::size_t term = 0; term != terms; ++term) {
            horner(first, term, firstA, firstB);
            horner(second, term, secondA, secondB);
        }
        store(a, phaseA, firstA, secondA);
        store(b, phaseB, firstB, secondB);
    }
}

HWY_INLINE Vector shapeAt(const WaveShape& shape, hn::Vec<Ints> phase)
{
    const Floats d;
    const std::size_t lanes = hn::Lanes(d);
    Vector place;
    const auto piece = locate(phase, place);
    Vector sum = hn::TableLookupLanes(hn::Load(d, shape.coefficients.data()), piece);
#pragma GCC unroll 17
    for (std::size_t term = 1; term < WaveShape::termsFor(lanes); ++term)
        sum = hn::MulAdd(sum, place,
                         hn::TableLookupLanes(hn::Load(d, &shape.coefficients[term * lanes]), piece));
    return hn::Xor(sum, hn::And(hn::BitCast(d, phase), hn::SignBit(d)));
}

template <bool Turning>
HWY_INLINE void addCopies(const WaveShape& from, const WaveShape& to, std::span<const ShapeCopy> copies,
                          Block& left, Block& right)
{
    const Floats d;
    for (std::size_t i = 0; i < kBlockFrames; i += hn::Lanes(d)) {
        const Vector time = hn::Load(d, &kBlockTimes[i]);
        Vector leftSum = hn::LoadU(d, &left[i]);
        Vector rightSum = hn::LoadU(d, &right[i]);
        for (const ShapeCopy& copy : copies) {
            const auto phase = phasesAt(copy.phases, i);
            const Vector wave =
                Turning ? mix(shapeAt(from, phase), shapeAt(to, phase), time) : shapeAt(to, phase);
            const auto& [before, after] = copy.gains;
            leftSum = hn::MulAdd(wave, mix(hn::Set(d, before.left), hn::Set(d, after.left), time), leftSum);
            rightSum =
                hn::MulAdd(wave, mix(hn::Set(d, before.right), hn::Set(d, after.right), time), rightSum);
        }
        hn::StoreU(leftSum, d, &left[i]);
        hn::StoreU(rightSum, d, &right[i]);
    }
}

void addShapeCopiesVector(const WaveShape& from, const WaveShape& to, std::span<const ShapeCopy> copies,
                          Block& left, Block& right)
{
    if (&from == &to)
        addCopies<false>(from, to, copies, left, right);
    else
        addCopies<true>(from, to, copies, left, right);
}

ShapeRenderer shapeRendererVector()
{
    return WaveShape::termsFor(hn::Lanes(Floats())) > 0 ? renderShapesVector : nullptr;
}

} // namespace
} // namespace timbrel::studio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio {

HWY_EXPORT(makeShapeVector);
HWY_EXPORT(shapeRendererVector);
HWY_EXPORT(addShapeCopiesVector);

void addShapeCopies(const WaveShape& from, const WaveShape& to, std::span<const ShapeCopy> copies,
                    Block& left, Block& right)
{
    HWY_DYNAMIC_DISPATCH(addShapeCopiesVector)(from, to, copies, left, right);
}

void makeShape(const Spectrum& spectrum, WaveShape& shape)
{
    HWY_DYNAMIC_DISPATCH(makeShapeVector)(spectrum, shape);
}

ShapeRenderer shapeRenderer()
{
    return HWY_DYNAMIC_DISPATCH(shapeRendererVector)();
}

} // namespace timbrel::studio
#endif
