// Over the four quarters of a cycle, each harmonic repeats its first quarter, mirrored or negated. So
// four sums over one quarter give the whole table: the odd and the even harmonics, each as they are and
// negated. The negated sums need multiplying out too, since every term is rounded down.

#include "engine/module/fixed_point.h"
#include "engine/module/quarter_sines.h"
#include "engine/module/wavetable.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/module/wavetable_simd.cpp"
#include <hwy/foreach_target.h>

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::module::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// The odd or the even harmonics that are not silent.
struct Terms {
    Terms(const Amplitudes& all, int first)
    {
        const QuarterSines& sines = quarterSines();
        for (int h = first; h < kHarmonics; h += 2) {
            rows[count] = sines.rows[h].data();
            amplitudes[count] = all[h];
            count += all[h] != 0 ? 1 : 0;
        }
    }

    std::array<const SignedWord*, kHarmonics / 2> rows;
    std::array<Word, kHarmonics / 2> amplitudes;
    int count = 0;
};

template <typename Tag, typename Vector>
HWY_INLINE void addTerms(Tag d, const Terms& terms, int at, Vector& plain, Vector& negated)
{
    for (int t = 0; t < terms.count; ++t) {
        const Vector sine = hn::Load(d, terms.rows[t] + at);
        const Vector amplitude = hn::Set(d, static_cast<SignedWord>(terms.amplitudes[t]));
        plain = hn::Add(plain, hn::MulHigh(sine, amplitude));
        negated = hn::Add(negated, hn::MulHigh(hn::Neg(sine), amplitude));
        // The multiplication is signed, so it takes such an amplitude for 65536 less than it is.
        if (HWY_UNLIKELY(terms.amplitudes[t] >= 32768)) {
            plain = hn::Add(plain, sine);
            negated = hn::Sub(negated, sine);
        }
    }
}

/// The sum where the fundamental is at its top (`sign` 1) or its bottom (-1), which no quarter holds.
int sumAtCrest(const Amplitudes& amplitudes, int sign)
{
    int sum = 0;
    for (int h = 0; h < kHarmonics; h += 2, sign = -sign)
        sum += mul(sign * 32767, amplitudes[h]);
    return sum;
}

void buildWavetableKernel(const Amplitudes& amplitudes, Wavetable& table)
{
    const hn::CappedTag<SignedWord, 32> d;
    const int lanes = static_cast<int>(hn::Lanes(d));
    const Terms odd(amplitudes, 0);
    const Terms even(amplitudes, 1);
    constexpr int kHalf = kCyclePoints / 2;
    // One point longer, since the mirror image of point 0 lies just past the end.
    std::array<SignedWord, kQuarterPoints + 1> lastQuarter;
    for (int i = 0; i < kQuarterPoints; i += lanes) {
        auto oddPlain = hn::Zero(d);
        auto oddNegated = hn::Zero(d);
        auto evenPlain = hn::Zero(d);
        auto evenNegated = hn::Zero(d);
        addTerms(d, odd, i, oddPlain, oddNegated);
        addTerms(d, even, i, evenPlain, evenNegated);
        const int mirror = kQuarterPoints + 1 - i - lanes;
        hn::StoreU(hn::Add(oddPlain, evenPlain), d, &table[i]);
        hn::StoreU(hn::Reverse(d, hn::Add(oddPlain, evenNegated)), d, &table[kQuarterPoints + mirror]);
        hn::StoreU(hn::Add(oddNegated, evenPlain), d, &table[kHalf + i]);
        hn::StoreU(hn::Reverse(d, hn::Add(oddNegated, evenNegated)), d, &lastQuarter[mirror]);
    }
    table[kQuarterPoints] = static_cast<SignedWord>(sumAtCrest(amplitudes, 1));
    lastQuarter[0] = static_cast<SignedWord>(sumAtCrest(amplitudes, -1));
    std::copy_n(lastQuarter.begin(), kQuarterPoints, &table[kHalf + kQuarterPoints]);
}

/// The lower of the terms' plain and negated sums, in 32 bits.
template <typename Tag>
HWY_INLINE auto lowerSum(Tag d, const Terms& terms, int at)
{
    const hn::Rebind<SignedWord, Tag> narrow;
    auto plain = hn::Zero(d);
    auto negated = hn::Zero(d);
    for (int t = 0; t < terms.count; ++t) {
        const auto sine = hn::PromoteTo(d, hn::Load(narrow, terms.rows[t] + at));
        const auto product = hn::Mul(sine, hn::Set(d, terms.amplitudes[t]));
        plain = hn::Add(plain, hn::ShiftRight<16>(product));
        negated = hn::Add(negated, hn::ShiftRight<16>(hn::Neg(product)));
    }
    return hn::Min(plain, negated);
}

int unwrappedPeakKernel(const Amplitudes& amplitudes)
{
    const hn::CappedTag<std::int32_t, 16> d;
    const Terms odd(amplitudes, 0);
    const Terms even(amplitudes, 1);
    auto lowest = hn::Set(d, std::min(sumAtCrest(amplitudes, 1), sumAtCrest(amplitudes, -1)));
    for (int i = 0; i < kQuarterPoints; i += static_cast<int>(hn::Lanes(d)))
        lowest = hn::Min(lowest, hn::Add(lowerSum(d, odd, i), lowerSum(d, even, i)));
    return -hn::GetLane(hn::MinOfLanes(d, lowest));
}

} // namespace timbrel::module::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::module {

HWY_EXPORT(buildWavetableKernel);
HWY_EXPORT(unwrappedPeakKernel);

void buildWavetable(const Amplitudes& amplitudes, Wavetable& table)
{
    HWY_DYNAMIC_DISPATCH(buildWavetableKernel)(amplitudes, table);
}

int unwrappedPeak(const Amplitudes& amplitudes)
{
    return HWY_DYNAMIC_DISPATCH(unwrappedPeakKernel)(amplitudes);
}

} // namespace timbrel::module
#endif
