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

/// Adds one group of partials to one vector of frames.
template <bool Fading>
HWY_INLINE void addGroup(const Motion& motion, const Levels& levels, int first, int frame, float* left,
                         float* right)
{
    const Floats f;
    const Words w;
    const Word spacing = hn::LoadU(w, &motion.spacingPhase[frame]);
    const Word phase = hn::Add(hn::LoadU(w, &motion.firstPhase[frame]), hn::Mul(spacing, hn::Set(w, first)));
    const Float halfStepSine = sine(hn::ShiftRight<1>(spacing));
    const Float twiceCosine =
        hn::NegMulAdd(hn::Mul(halfStepSine, halfStepSine), hn::Set(f, 4), hn::Set(f, 2));
    Float previous = sine(hn::Sub(phase, spacing));
    Float current = sine(phase);

    const Float speedStep = hn::LoadU(f, &motion.spacingSpeed[frame]);
    Float speed = hn::MulAdd(speedStep, hn::Set(f, first), hn::LoadU(f, &motion.firstSpeed[frame]));

    Float leftSum = hn::LoadU(f, left + frame);
    Float rightSum = hn::LoadU(f, right + frame);
    Float leftGap = hn::Zero(f);
    Float rightGap = hn::Zero(f);
#pragma GCC unroll 4
    for (int i = 0; i < kGroupSize; ++i) {
        Float wave = current;
        if constexpr (Fading) {
            const Float room = hn::NegMulAdd(hn::Abs(speed), hn::Set(f, 1 / (kFadeTo - kFadeFrom)),
                                             hn::Set(f, kFadeTo / (kFadeTo - kFadeFrom)));
            wave = hn::Mul(wave, hn::Min(hn::Max(room, hn::Zero(f)), hn::Set(f, 1)));
            speed = hn::Add(speed, speedStep);
        }
        leftSum = hn::MulAdd(wave, hn::Set(f, levels.targets.left[first + i]), leftSum);
        rightSum = hn::MulAdd(wave, hn::Set(f, levels.targets.right[first + i]), rightSum);
        leftGap = hn::MulAdd(wave, hn::Set(f, levels.gaps.left[first + i]), leftGap);
        rightGap = hn::MulAdd(wave, hn::Set(f, levels.gaps.right[first + i]), rightGap);
        const Float next = hn::MulSub(twiceCosine, current, previous);
        previous = current;
        current = next;
    }
    const Float decay = hn::LoadU(f, &levels.decays[frame]);
    hn::StoreU(hn::MulAdd(leftGap, decay, leftSum), f, left + frame);
    hn::StoreU(hn::MulAdd(rightGap, decay, rightSum), f, right + frame);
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

void sumPartialsOn(const Motion& motion, const Levels& levels, float* left, float* right)
{
    const Floats f;
    for (int first = 0; first < kPartialCount; first += kGroupSize) {
        if (isSilent(levels, first))
            continue;
        for (int frame = 0; frame < kKernelFrames; frame += static_cast<int>(hn::Lanes(f))) {
            const Float step = hn::LoadU(f, &motion.spacingSpeed[frame]);
            const Float from = hn::MulAdd(step, hn::Set(f, first), hn::LoadU(f, &motion.firstSpeed[frame]));
            const Float to = hn::MulAdd(step, hn::Set(f, kGroupSize - 1), from);
            const Float lowest = hn::Min(from, to);
            const Float highest = hn::Max(from, to);
            if (hn::AllTrue(f, hn::Lt(hn::Max(highest, hn::Neg(lowest)), hn::Set(f, kFadeFrom))))
                addGroup<false>(motion, levels, first, frame, left, right);
            else if (!hn::AllTrue(f, hn::Gt(hn::Max(lowest, hn::Neg(highest)), hn::Set(f, kFadeTo))))
                addGroup<true>(motion, levels, first, frame, left, right);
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
