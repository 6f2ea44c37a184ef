#include "engine/studio/sources/wave_set/wave_shape.h"

#include <cmath>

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

/// Horner's rule, where `termAt(term, pieces, frame)` gives the coefficients for one vector of frames. Each
/// step waits for the last, so four vectors take turns.
template <typename TermAt>
HWY_INLINE void addPolynomials(const TermAt& termAt, const PhaseRamp ramp, const Block& base, Block& out)
{
    const Floats d;
    const std::size_t lanes = hn::Lanes(d);
    const std::size_t terms = WaveShape::termsFor(lanes);
    const auto store = [&](std::size_t i, hn::Vec<Ints> phase, Vector sum) HWY_ATTR {
        const Vector sign = hn::And(hn::BitCast(d, phase), hn::SignBit(d));
        hn::StoreU(hn::Add(hn::Xor(sum, sign), hn::LoadU(d, &base[i])), d, &out[i]);
    };
    for (std::size_t a = 0; terms > 0 && a < kBlockFrames; a += 4 * lanes) {
        const std::size_t b = a + lanes, c = b + lanes, e = c + lanes;
        const auto phaseA = phasesAt(ramp, a), phaseB = phasesAt(ramp, b);
        const auto phaseC = phasesAt(ramp, c), phaseE = phasesAt(ramp, e);
        Vector placeA, placeB, placeC, placeE;
        const auto pieceA = locate(phaseA, placeA), pieceB = locate(phaseB, placeB);
        const auto pieceC = locate(phaseC, placeC), pieceE = locate(phaseE, placeE);
        Vector sumA = termAt(0, pieceA, a), sumB = termAt(0, pieceB, b);
        Vector sumC = termAt(0, pieceC, c), sumE = termAt(0, pieceE, e);
#pragma GCC unroll 17
        for (std::size_t term = 1; term != terms; ++term) {
            sumA = hn::MulAdd(sumA, placeA, termAt(term, pieceA, a));
            sumB = hn::MulAdd(sumB, placeB, termAt(term, pieceB, b));
            sumC = hn::MulAdd(sumC, placeC, termAt(term, pieceC, c));
            sumE = hn::MulAdd(sumE, placeE, termAt(term, pieceE, e));
        }
        store(a, phaseA, sumA);
        store(b, phaseB, sumB);
        store(c, phaseC, sumC);
        store(e, phaseE, sumE);
    }
}

void renderShapesVector(const WaveShape& lower, const WaveShape& rise, float fromShare, float toShare,
                        const PhaseRamp& ramp, const Block& base, Block& out)
{
    const Floats d;
    const auto termOf = [&](const WaveShape& shape, std::size_t term)
                            HWY_ATTR { return hn::Load(d, &shape.coefficients[term * hn::Lanes(d)]); };
    // With one share for the whole block, the shapes are mixed first and looked up only once. The mean is
    // then within -114 dB of the share, which is less than the shapes' own error.
    constexpr float kStill = 4e-6F;
    if (std::abs(toShare - fromShare) < kStill) {
        const Vector share = hn::Set(d, (fromShare + toShare) / 2);
        const auto mixedFirst = [&](std::size_t term, auto pieces, std::size_t /*frame*/) HWY_ATTR {
            return hn::TableLookupLanes(hn::MulAdd(termOf(rise, term), share, termOf(lower, term)), pieces);
        };
        addPolynomials(mixedFirst, ramp, base, out);
        return;
    }
    const auto mixedAfter = [&](std::size_t term, auto pieces, std::size_t frame) HWY_ATTR {
        const Vector share =
            mix(hn::Set(d, fromShare), hn::Set(d, toShare), hn::Load(d, &kBlockTimes[frame]));
        return hn::MulAdd(hn::TableLookupLanes(termOf(rise, term), pieces), share,
                          hn::TableLookupLanes(termOf(lower, term), pieces));
    };
    addPolynomials(mixedAfter, ramp, base, out);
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
