#include "engine/studio/sources/sieve/kernel.h"

#include <initializer_list>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/sieve/kernel_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::sieve::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// Consecutive frames lie in the lanes. Each partial's sine follows from the two before it by
// Chebyshev's recurrence, whose error grows with the square of its length, so it starts afresh from
// exact phases for every group of partials.
constexpr int kGroupSize = 16;

constexpr float kSettledGap = 1e-7F;

using Floats = hn::CappedTag<float, 16>;
using Words = hn::RebindToUnsigned<Floats>;
using Float = hn::Vec<Floats>;
using Word = hn::Vec<Words>;

/// Within 2e-7.
HWY_INLINE Float sine(Word phase)
{
    const Floats f;
    const Float turns =
        hn::Mul(hn::ConvertTo(f, hn::BitCast(hn::RebindToSigned<Floats>(), phase)), hn::Set(f, 0x1p-32F));
    const Float size = hn::Abs(turns);
    const Float x = hn::CopySignToAbs(hn::Min(size, hn::Sub(hn::Set(f, 0.5F), size)), turns);
    const Float square = hn::Mul(x, x);
    Float sum = hn::Set(f, 39.5367061F);
    for (const float coefficient : {-76.5497823F, 81.6010041F, -41.3416550F, 6.28318516F})
        sum = hn::MulAdd(sum, square, hn::Set(f, coefficient));
    return hn::Mul(sum, x);
}

HWY_INLINE Float speedOf(const Motion& motion, int partial, int frame)
{
    const Floats f;
    return hn::MulAdd(hn::LoadU(f, &motion.spacingSpeed[frame]), hn::Set(f, partial),
                      hn::LoadU(f, &motion.firstSpeed[frame]));
}

HWY_INLINE Float sineOf(const Motion& motion, int partial, int frame)
{
    const Words w;
    const Word spacing = hn::Mul(hn::LoadU(w, &motion.spacingPhase[frame]), hn::Set(w, partial));
    return sine(hn::Add(hn::LoadU(w, &motion.firstPhase[frame]), spacing));
}

/// Adds one group of partials to two vectors of frames. One alone would wait on its own recurrence, and
/// two just fit the registers of AVX2.
template <bool Fading>
HWY_INLINE void addGroup(const Motion& motion, const Levels& levels, const PerFrame<float>& twiceCosines,
                         int first, int a, float* left, float* right)
{
    const Floats f;
    const int b = a + static_cast<int>(hn::Lanes(f));
    const auto audible = [&](Float wave, int partial, int frame) HWY_ATTR {
        if (!Fading)
            return wave;
        const Float room =
            hn::NegMulAdd(hn::Abs(speedOf(motion, partial, frame)), hn::Set(f, 1 / (kFadeTo - kFadeFrom)),
                          hn::Set(f, kFadeTo / (kFadeTo - kFadeFrom)));
        return hn::Mul(wave, hn::Min(hn::Max(room, hn::Zero(f)), hn::Set(f, 1)));
    };
    const Float factorA = hn::LoadU(f, &twiceCosines[a]), factorB = hn::LoadU(f, &twiceCosines[b]);
    Float oddA = sineOf(motion, first - 1, a), oddB = sineOf(motion, first - 1, b);
    Float evenA = sineOf(motion, first, a), evenB = sineOf(motion, first, b);
    Float leftA = hn::LoadU(f, left + a), leftB = hn::LoadU(f, left + b);
    Float rightA = hn::LoadU(f, right + a), rightB = hn::LoadU(f, right + b);
    Float leftGapA = hn::Zero(f), leftGapB = leftGapA, rightGapA = leftGapA, rightGapB = leftGapA;

    const auto addPartial = [&](int partial, Float currentA, Float currentB, Float& otherA,
                                Float& otherB) HWY_ATTR {
        const Float waveA = audible(currentA, partial, a), waveB = audible(currentB, partial, b);
        const auto addTo = [&](Float& sumA, Float& sumB, const PerPartial& amplitudes) HWY_ATTR {
            sumA = hn::MulAdd(waveA, hn::Set(f, amplitudes[partial]), sumA);
            sumB = hn::MulAdd(waveB, hn::Set(f, amplitudes[partial]), sumB);
        };
        addTo(leftA, leftB, levels.targets.left);
        addTo(rightA, rightB, levels.targets.right);
        addTo(leftGapA, leftGapB, levels.gaps.left);
        addTo(rightGapA, rightGapB, levels.gaps.right);
        otherA = hn::MulSub(factorA, currentA, otherA);
        otherB = hn::MulSub(factorB, currentB, otherB);
    };
    for (int partial = first; partial < first + kGroupSize; partial += 2) {
        addPartial(partial, evenA, evenB, oddA, oddB);
        addPartial(partial + 1, oddA, oddB, evenA, evenB);
    }
    const auto store = [&](Float sum, Float gap, float* out, int frame) HWY_ATTR {
        hn::StoreU(hn::MulAdd(gap, hn::LoadU(f, &levels.decays[frame]), sum), f, out + frame);
    };
    store(leftA, leftGapA, left, a);
    store(leftB, leftGapB, left, b);
    store(rightA, rightGapA, right, a);
    store(rightB, rightGapB, right, b);
}

HWY_INLINE bool isSilent(const Levels& levels, int first)
{
    const Floats f;
    Float sum = hn::Zero(f);
    for (const PerPartial* values :
         {&levels.targets.left, &levels.targets.right, &levels.gaps.left, &levels.gaps.right})
        for (std::size_t i = 0; i < kGroupSize; i += hn::Lanes(f))
            sum = hn::Add(sum, hn::Abs(hn::LoadU(f, &(*values)[first + i])));
    return hn::AllTrue(f, hn::Eq(sum, hn::Zero(f)));
}

enum class Band : std::uint8_t { Below, Across, Above };

/// Where a group lies against the fade, over the whole block.
HWY_INLINE Band bandOf(const Motion& motion, int first)
{
    const Floats f;
    Float fastest = hn::Zero(f);
    Float slowest = hn::Set(f, 1);
    for (int frame = 0; frame < kKernelFrames; frame += static_cast<int>(hn::Lanes(f))) {
        const Float from = speedOf(motion, first, frame);
        const Float to = speedOf(motion, first + kGroupSize - 1, frame);
        fastest = hn::Max(fastest, hn::Max(hn::Abs(from), hn::Abs(to)));
        slowest = hn::Min(slowest, hn::Max(hn::Min(from, to), hn::Neg(hn::Max(from, to))));
    }
    if (hn::AllTrue(f, hn::Lt(fastest, hn::Set(f, kFadeFrom))))
        return Band::Below;
    return hn::AllTrue(f, hn::Gt(slowest, hn::Set(f, kFadeTo))) ? Band::Above : Band::Across;
}

void sumPartialsOn(const Motion& motion, const Levels& levels, float* left, float* right)
{
    const Floats f;
    const int lanes = static_cast<int>(hn::Lanes(f));
    PerFrame<float> twiceCosines;
    for (int frame = 0; frame < kKernelFrames; frame += lanes) {
        const Float half = sine(hn::ShiftRight<1>(hn::LoadU(Words(), &motion.spacingPhase[frame])));
        hn::StoreU(hn::NegMulAdd(hn::Mul(half, half), hn::Set(f, 4), hn::Set(f, 2)), f, &twiceCosines[frame]);
    }
    for (int first = 0; first < kPartialCount; first += kGroupSize) {
        const Band band = isSilent(levels, first) ? Band::Above : bandOf(motion, first);
        for (int frame = 0; band != Band::Above && frame < kKernelFrames; frame += 2 * lanes) {
            if (band == Band::Below)
                addGroup<false>(motion, levels, twiceCosines, first, frame, left, right);
            else
                addGroup<true>(motion, levels, twiceCosines, first, frame, left, right);
        }
    }
}

void approachOn(PerPartial& amplitudes, const PerPartial& targets, float decay, PerPartial& gaps)
{
    const Floats f;
    for (std::size_t i = 0; i < kPartialCount; i += hn::Lanes(f)) {
        const Float target = hn::LoadU(f, &targets[i]);
        const Float exact = hn::Sub(hn::LoadU(f, &amplitudes[i]), target);
        const Float gap = hn::IfThenZeroElse(hn::Lt(hn::Abs(exact), hn::Set(f, kSettledGap)), exact);
        hn::StoreU(gap, f, &gaps[i]);
        hn::StoreU(hn::MulAdd(gap, hn::Set(f, decay), target), f, &amplitudes[i]);
    }
}

void sinesOn(const std::uint32_t* phases, float* sines)
{
    const Floats f;
    for (int frame = 0; frame < kKernelFrames; frame += static_cast<int>(hn::Lanes(f)))
        hn::StoreU(sine(hn::LoadU(Words(), phases + frame)), f, sines + frame);
}

} // namespace timbrel::studio::sieve::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::sieve {

HWY_EXPORT(sumPartialsOn);
HWY_EXPORT(approachOn);
HWY_EXPORT(sinesOn);

void sumPartials(const Motion& motion, const Levels& levels, PerFrame<float>& left, PerFrame<float>& right)
{
    left.fill(0);
    right.fill(0);
    HWY_DYNAMIC_DISPATCH(sumPartialsOn)(motion, levels, left.data(), right.data());
}

void approach(PerPartial& amplitudes, const PerPartial& targets, float decay, PerPartial& gaps)
{
    HWY_DYNAMIC_DISPATCH(approachOn)(amplitudes, targets, decay, gaps);
}

PerFrame<float> sinesOf(const PerFrame<std::uint32_t>& phases)
{
    PerFrame<float> sines;
    HWY_DYNAMIC_DISPATCH(sinesOn)(phases.data(), sines.data());
    return sines;
}

} // namespace timbrel::studio::sieve
#endif
