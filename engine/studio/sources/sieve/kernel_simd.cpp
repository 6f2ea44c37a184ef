#include "engine/studio/sources/sieve/kernel.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/sieve/kernel_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/studio/sources/shared/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::sieve::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

// Consecutive frames lie in the lanes. Each partial's sine follows from the two before it by
// Chebyshev's recurrence, whose error grows with the square of its length, so it starts afresh from
// exact phases for every group of partials.

/// What all the groups of a block share.
struct Sum {
    const Motion& motion;
    const Levels& levels;
    const Block& decays;
    const Block& twiceCosines;
    Block& left;
    Block& right;
};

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
template <bool Fading, bool Moving>
HWY_INLINE void addToFrames(const Sum& sum, int first, int end, int a)
{
    const Floats f;
    const int b = a + widthOf(f);
    const auto audible = [&](Float wave, int partial, int frame) HWY_ATTR {
        if (!Fading)
            return wave;
        const Float room =
            hn::NegMulAdd(hn::Abs(speedOf(sum.motion, partial, frame)), all(1 / (kFadeTo - kFadeFrom)),
                          all(kFadeTo / (kFadeTo - kFadeFrom)));
        return hn::Mul(wave, within(room, 0, 1));
    };
    const Float factorA = hn::LoadU(f, &sum.twiceCosines[a]), factorB = hn::LoadU(f, &sum.twiceCosines[b]);
    Float oddA = sineOf(sum.motion, first - 1, a), oddB = sineOf(sum.motion, first - 1, b);
    Float evenA = sineOf(sum.motion, first, a), evenB = sineOf(sum.motion, first, b);
    Float leftA = hn::LoadU(f, &sum.left[a]), leftB = hn::LoadU(f, &sum.left[b]);
    Float rightA = hn::LoadU(f, &sum.right[a]), rightB = hn::LoadU(f, &sum.right[b]);
    Float leftGapA = hn::Zero(f), leftGapB = leftGapA, rightGapA = leftGapA, rightGapB = leftGapA;

    const auto addPartial = [&](int partial, Float currentA, Float currentB, Float& otherA,
                                Float& otherB) HWY_ATTR {
        otherA = hn::MulSub(factorA, currentA, otherA);
        otherB = hn::MulSub(factorB, currentB, otherB);
        const Float waveA = audible(currentA, partial, a), waveB = audible(currentB, partial, b);
        const auto addTo = [&](Float& sumA, Float& sumB, const PerPartial& amplitudes) HWY_ATTR {
            sumA = hn::MulAdd(waveA, all(amplitudes[partial]), sumA);
            sumB = hn::MulAdd(waveB, all(amplitudes[partial]), sumB);
        };
        addTo(leftA, leftB, sum.levels.targets.left);
        addTo(rightA, rightB, sum.levels.targets.right);
        if (Moving) {
            addTo(leftGapA, leftGapB, sum.levels.gaps.left);
            addTo(rightGapA, rightGapB, sum.levels.gaps.right);
        }
    };
    for (int partial = first; partial < end; partial += 2) {
        addPartial(partial, evenA, evenB, oddA, oddB);
        addPartial(partial + 1, oddA, oddB, evenA, evenB);
    }
    const auto store = [&](Float steady, Float gap, Block& out, int frame) HWY_ATTR {
        hn::StoreU(Moving ? hn::MulAdd(gap, hn::LoadU(f, &sum.decays[frame]), steady) : steady, f,
                   &out[frame]);
    };
    store(leftA, leftGapA, sum.left, a);
    store(leftB, leftGapB, sum.left, b);
    store(rightA, rightGapA, sum.right, a);
    store(rightB, rightGapB, sum.right, b);
}

template <bool Fading, bool Moving>
HWY_INLINE void addGroup(const Sum& sum, int first, int end)
{
    for (int frame = 0; frame < kBlockFrames; frame += 2 * widthOf(Floats()))
        addToFrames<Fading, Moving>(sum, first, end, frame);
}

HWY_INLINE bool isAnyInGroup(const StereoPartials& values, int first)
{
    const Floats f;
    Float any = hn::Zero(f);
    for (int i = first; i < first + kGroupSize; i += widthOf(f))
        any = hn::Or(any, hn::Or(hn::LoadU(f, &values.left[i]), hn::LoadU(f, &values.right[i])));
    return !hn::AllTrue(f, hn::Eq(any, hn::Zero(f)));
}

enum class Band : std::uint8_t { Below, Across, Above };

/// Where these partials lie against the fade, over the whole block.
HWY_INLINE Band bandOf(const Motion& motion, int first, int end)
{
    const Floats f;
    Float fastest = hn::Zero(f);
    Float slowest = all(1);
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(f)) {
        const Float from = speedOf(motion, first, frame);
        const Float to = speedOf(motion, end - 1, frame);
        fastest = hn::Max(fastest, hn::Max(hn::Abs(from), hn::Abs(to)));
        slowest = hn::Min(slowest, hn::Max(hn::Min(from, to), hn::Neg(hn::Max(from, to))));
    }
    if (hn::AllTrue(f, hn::Lt(fastest, all(kFadeFrom))))
        return Band::Below;
    return hn::AllTrue(f, hn::Gt(slowest, all(kFadeTo))) ? Band::Above : Band::Across;
}

void sumPartialsOn(const Motion& motion, const Levels& levels, const Block& decays, Block& left, Block& right)
{
    const Floats f;
    alignas(64) Block twiceCosines;
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(f)) {
        const Float half = sine(hn::ShiftRight<1>(hn::LoadU(Words(), &motion.spacingPhase[frame])));
        hn::Store(hn::NegMulAdd(hn::Mul(half, half), all(4), all(2)), f, &twiceCosines[frame]);
        hn::StoreU(hn::Zero(f), f, &left[frame]);
        hn::StoreU(hn::Zero(f), f, &right[frame]);
    }
    const Sum sum{motion, levels, decays, twiceCosines, left, right};
    const bool areAllBelow = bandOf(motion, 0, levels.end) == Band::Below;
    for (int first = 0; first < levels.end; first += kGroupSize) {
        const bool moves = isAnyInGroup(levels.gaps, first);
        if (!moves && !isAnyInGroup(levels.targets, first))
            continue;
        const int end = std::min(first + kGroupSize, levels.end);
        const Band band = areAllBelow ? Band::Below : bandOf(motion, first, end);
        if (band == Band::Across)
            addGroup<true, true>(sum, first, end);
        else if (band == Band::Below && moves)
            addGroup<false, true>(sum, first, end);
        else if (band == Band::Below)
            addGroup<false, false>(sum, first, end);
    }
}

void addToBothOn(const Block& wave, float from, float to, Block& left, Block& right)
{
    const Floats f;
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(f)) {
        const Float gain = hn::MulAdd(countFrom(f, frame + 1), all((to - from) / kBlockFrames), all(from));
        const Float centre = hn::Mul(gain, hn::LoadU(f, &wave[frame]));
        hn::StoreU(hn::Add(hn::LoadU(f, &left[frame]), centre), f, &left[frame]);
        hn::StoreU(hn::Add(hn::LoadU(f, &right[frame]), centre), f, &right[frame]);
    }
}

// Takes away a low-pass, which is small, so that single precision will do.
void blockDcOn(const Block& decays, float& offset, Block& samples)
{
    const Floats f;
    const float pole = decays[0];
    const Float kept = hn::LoadU(f, decays.data());
    Float before = all(offset);
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(f)) {
        const Float in = hn::LoadU(f, &samples[frame]);
        const Float low = hn::MulAdd(before, kept, runningSum(f, hn::Mul(in, all(1 - pole)), pole));
        hn::StoreU(hn::Sub(in, low), f, &samples[frame]);
        before = lastLane(f, low);
    }
    offset = hn::GetLane(before);
}

} // namespace
} // namespace timbrel::studio::sieve::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::sieve {

HWY_EXPORT(sumPartialsOn);
HWY_EXPORT(addToBothOn);
HWY_EXPORT(blockDcOn);

void sumPartials(const Motion& motion, const Levels& levels, const Block& decays, Block& left, Block& right)
{
    HWY_DYNAMIC_DISPATCH(sumPartialsOn)(motion, levels, decays, left, right);
}

void addToBoth(const Block& wave, float from, float to, Block& left, Block& right)
{
    HWY_DYNAMIC_DISPATCH(addToBothOn)(wave, from, to, left, right);
}

void blockDc(const Block& decays, float& offset, Block& samples)
{
    HWY_DYNAMIC_DISPATCH(blockDcOn)(decays, offset, samples);
}

} // namespace timbrel::studio::sieve
#endif
