// What the vector loops of several sources have in common. Highway includes this once for each target.

#if defined(TIMBREL_SOURCES_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TIMBREL_SOURCES_LANES_INL_H
#undef TIMBREL_SOURCES_LANES_INL_H
#else
#define TIMBREL_SOURCES_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::lanes::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

inline constexpr int kMostLanes = 16;

using Floats = hn::CappedTag<float, kMostLanes>;
using Doubles = hn::CappedTag<double, kMostLanes / 2>;
using Ints = hn::RebindToSigned<Floats>;
using Words = hn::RebindToUnsigned<Floats>;
using Float = hn::Vec<Floats>;
using Double = hn::Vec<Doubles>;
using Word = hn::Vec<Words>;

template <typename Value>
inline constexpr Value kCounting[kMostLanes]{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

template <typename Tag>
HWY_INLINE int widthOf(Tag tag)
{
    return static_cast<int>(hn::Lanes(tag));
}

/// Highway's Iota() goes through memory each time.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> countFrom(Tag tag, int first)
{
    using Value = hn::TFromD<Tag>;
    return hn::Add(hn::LoadU(tag, kCounting<Value>), hn::Set(tag, static_cast<Value>(first)));
}

HWY_INLINE Float all(float value)
{
    return hn::Set(Floats(), value);
}

HWY_INLINE Float within(Float value, float low, float high)
{
    return hn::Min(hn::Max(value, all(low)), all(high));
}

/// The lowest is the first lane's.
template <typename Tag>
HWY_INLINE std::uint64_t bitsOf(Tag tag, hn::Mask<Tag> mask)
{
    std::array<std::uint8_t, 8> bytes{};
    hn::StoreMaskBits(tag, mask, bytes.data());
    return bytes[0] | std::uint64_t{bytes[1]} << 8U;
}

/// For -1/4 to 1/4 of a turn. Within 2e-7.
HWY_INLINE Float sineOfTurns(Float turns)
{
    const Float square = hn::Mul(turns, turns);
    Float sum = hn::MulAdd(all(39.5367061F), square, all(-76.5497823F));
    sum = hn::MulAdd(sum, square, all(81.6010041F));
    sum = hn::MulAdd(sum, square, all(-41.3416550F));
    return hn::Mul(hn::MulAdd(sum, square, all(6.28318516F)), turns);
}

/// The angle in that range which has the sine of this phase. Phases fill the 32-bit range once a turn.
HWY_INLINE Float foldedTurns(Word phase)
{
    const Float turns = hn::Mul(hn::ConvertTo(Floats(), hn::BitCast(Ints(), phase)), all(0x1p-32F));
    const Float size = hn::Abs(turns);
    return hn::CopySignToAbs(hn::Min(size, hn::Sub(all(0.5F), size)), turns);
}

HWY_INLINE Float sine(Word phase)
{
    return sineOfTurns(foldedTurns(phase));
}

/// Within 2e-7 of its size, for powers from -125 to 127. It takes fewer steps than Highway's Exp().
HWY_INLINE Float twoToThe(Float power)
{
    // This sum has no room for a fraction, so its low bits are the nearest whole power.
    const Float shifted = hn::Add(power, all(0x1.8p23F));
    const Float x = hn::Sub(power, hn::Sub(shifted, all(0x1.8p23F)));
    // In pairs, which wait less on each other than the terms of Horner's rule do.
    const Float square = hn::Mul(x, x);
    const Float low = hn::MulAdd(all(0.240226508F), x, all(0.693147188F));
    const Float middle = hn::MulAdd(all(0.00961808256F), x, all(0.0555035711F));
    const Float high = hn::MulAdd(all(0.000154531629F), x, all(0.00133908634F));
    const Float sum = hn::MulAdd(hn::MulAdd(hn::MulAdd(high, square, middle), square, low), x, all(1));
    const Word exponent = hn::ShiftLeft<23>(hn::BitCast(Words(), shifted));
    return hn::BitCast(Floats(), hn::Add(hn::BitCast(Words(), sum), exponent));
}

inline constexpr float kDoublingsPerDb = 0.16609640F;

HWY_INLINE Float gainOfDb(Float db)
{
    return twoToThe(hn::Mul(within(db, -200, 200), all(kDoublingsPerDb)));
}

/// Lane i gets the sum of all the lanes of vectorAt(i).
template <typename VectorAt>
HWY_INLINE Float totalsOf(const VectorAt& vectorAt)
{
#if HWY_TARGET == HWY_SCALAR
    return vectorAt(0);
#else
    // Shuffles are cheapest within blocks of four lanes, so those are summed first.
    const Floats f;
    const auto foldLanes = [&](Float a, Float b) HWY_ATTR {
        return hn::Add(hn::InterleaveLower(f, a, b), hn::InterleaveUpper(f, a, b));
    };
    const auto foldHalves = [&](Float a, Float b) HWY_ATTR {
        return hn::Add(hn::ConcatLowerLower(f, b, a), hn::ConcatUpperUpper(f, b, a));
    };
    const auto foldBlocks = [&](Float a, Float b) HWY_ATTR {
        return hn::Add(hn::OddEvenBlocks(b, a), hn::SwapAdjacentBlocks(hn::OddEvenBlocks(a, b)));
    };
    const auto four = [&](int i) HWY_ATTR {
        return foldLanes(foldLanes(vectorAt(i), vectorAt(i + 2)),
                         foldLanes(vectorAt(i + 1), vectorAt(i + 3)));
    };
    if (widthOf(f) == 4)
        return four(0);
    if (widthOf(f) == 8)
        return foldHalves(four(0), four(4));
    return foldBlocks(foldHalves(four(0), four(8)), foldHalves(four(4), four(12)));
#endif
}

/// Each lane plus all those before it, of which each step keeps the share `keep`.
template <std::size_t Shift = 1, typename Tag>
HWY_INLINE hn::Vec<Tag> runningSum(Tag tag, hn::Vec<Tag> values, hn::TFromD<Tag> keep = 1)
{
    if constexpr (Shift < hn::MaxLanes(Tag())) {
        const hn::RebindToSigned<Tag> indices;
        const auto from = hn::Max(countFrom(indices, -static_cast<int>(Shift)), hn::Zero(indices));
        const auto earlier = hn::TableLookupLanes(values, hn::IndicesFromVec(tag, from));
        const auto weights = hn::IfThenZeroElse(hn::FirstN(tag, Shift), hn::Set(tag, keep));
        return runningSum<2 * Shift>(tag, hn::MulAdd(earlier, weights, values), keep * keep);
    } else {
        return values;
    }
}

/// In every lane.
template <typename Tag>
HWY_INLINE hn::Vec<Tag> lastLane(Tag tag, hn::Vec<Tag> values)
{
    const auto last = hn::Set(hn::RebindToSigned<Tag>(), widthOf(tag) - 1);
    return hn::TableLookupLanes(values, hn::IndicesFromVec(tag, last));
}

} // namespace timbrel::studio::lanes::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
