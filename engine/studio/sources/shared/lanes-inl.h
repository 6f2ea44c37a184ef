// What the vector loops of several sources have in common. Highway includes this once for each target.

#if defined(TIMBREL_SOURCES_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TIMBREL_SOURCES_LANES_INL_H
#undef TIMBREL_SOURCES_LANES_INL_H
#else
#define TIMBREL_SOURCES_LANES_INL_H
#endif

#include <hwy/highway.h>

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

/// Of a phase that fills the 32-bit range once a turn. Within 2e-7.
HWY_INLINE Float sine(Word phase)
{
    const Float turns = hn::Mul(hn::ConvertTo(Floats(), hn::BitCast(Ints(), phase)), all(0x1p-32F));
    const Float size = hn::Abs(turns);
    const Float x = hn::CopySignToAbs(hn::Min(size, hn::Sub(all(0.5F), size)), turns);
    const Float square = hn::Mul(x, x);
    Float sum = hn::MulAdd(all(39.5367061F), square, all(-76.5497823F));
    sum = hn::MulAdd(sum, square, all(81.6010041F));
    sum = hn::MulAdd(sum, square, all(-41.3416550F));
    return hn::Mul(hn::MulAdd(sum, square, all(6.28318516F)), x);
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
