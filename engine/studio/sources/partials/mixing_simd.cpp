#include "engine/studio/sources/partials/mixing.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/partials/mixing_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/studio/sources/shared/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::partials::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

HWY_INLINE Float rampAt(int frame, Float from, Float to)
{
    return hn::MulAdd(hn::Sub(to, from), hn::Load(Floats(), &kBlockTimes[frame]), from);
}

void addNoiseTapsVector(std::span<const NoiseTap> taps, float place, Block& middle, Block* side)
{
    constexpr int kHalf = kBlockFrames / 2;
    const Floats f;
    const auto add = [&](int frame, Float noise) HWY_ATTR {
        hn::StoreU(hn::MulAdd(noise, all(1 / kNoiseUnit), hn::LoadU(f, &middle[frame])), f, &middle[frame]);
        if (side)
            hn::StoreU(hn::MulAdd(noise, all(place / kNoiseUnit), hn::LoadU(f, &(*side)[frame])), f,
                       &(*side)[frame]);
    };
    // The first samples come out 2^16 times too large. So do the second ones, which are left with the first
    // in them until all the taps are summed.
    const auto addBoth = [&](int frame, Float firstFrom, Float firstTo, Float wordFrom,
                             Float wordTo) HWY_ATTR {
        const Float down = all(0x1p-16F);
        add(frame, hn::Mul(rampAt(frame, firstFrom, firstTo), down));
        const Float second = hn::NegMulAdd(rampAt(kHalf + frame, firstFrom, firstTo), down,
                                           rampAt(kHalf + frame, wordFrom, wordTo));
        add(kHalf + frame, hn::Mul(second, down));
    };
    for (int a = 0; a < kHalf; a += 2 * widthOf(f)) {
        const int b = a + widthOf(f);
        Float firstFromA = hn::Zero(f), firstToA = firstFromA, wordFromA = firstFromA, wordToA = firstFromA;
        Float firstFromB = hn::Zero(f), firstToB = firstFromB, wordFromB = firstFromB, wordToB = firstFromB;
        for (const NoiseTap& tap : taps) {
            const auto take = [&](hn::Vec<Ints> samples, Float& from, Float& to) HWY_ATTR {
                from = hn::MulAdd(hn::ConvertTo(f, samples), all(tap.from), from);
                to = hn::MulAdd(hn::ConvertTo(f, samples), all(tap.to), to);
            };
            const auto wordsA = hn::Load(Ints(), &(*tap.noise)[a]);
            const auto wordsB = hn::Load(Ints(), &(*tap.noise)[b]);
            take(hn::ShiftLeft<16>(wordsA), firstFromA, firstToA);
            take(wordsA, wordFromA, wordToA);
            take(hn::ShiftLeft<16>(wordsB), firstFromB, firstToB);
            take(wordsB, wordFromB, wordToB);
        }
        addBoth(a, firstFromA, firstToA, wordFromA, wordToA);
        addBoth(b, firstFromB, firstToB, wordFromB, wordToB);
    }
}

void placeSidesVector(Placing from, Placing to, Block& middle, Block& side)
{
    const Floats f;
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(f)) {
        const Float inMiddle = hn::LoadU(f, &middle[frame]);
        const Float inSide = hn::LoadU(f, &side[frame]);
        const auto outputOf = [&](float StereoFrame::*output) HWY_ATTR {
            return hn::MulAdd(inMiddle, rampAt(frame, all(from.middle.*output), all(to.middle.*output)),
                              hn::Mul(inSide, rampAt(frame, all(from.side.*output), all(to.side.*output))));
        };
        hn::StoreU(outputOf(&StereoFrame::left), f, &middle[frame]);
        hn::StoreU(outputOf(&StereoFrame::right), f, &side[frame]);
    }
}

} // namespace
} // namespace timbrel::studio::partials::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::partials {

HWY_EXPORT(addNoiseTapsVector);
HWY_EXPORT(placeSidesVector);

void addNoiseTaps(std::span<const NoiseTap> taps, float place, Block& middle, Block* side)
{
    HWY_DYNAMIC_DISPATCH(addNoiseTapsVector)(taps, place, middle, side);
}

void placeSides(const Placing& from, const Placing& to, Block& middle, Block& side)
{
    HWY_DYNAMIC_DISPATCH(placeSidesVector)(from, to, middle, side);
}

} // namespace timbrel::studio::partials
#endif
