#include "engine/studio/sources/partials/mixing.h"

#include <bit>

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

void stepBandsVector(Bank& bank, NoiseTaps& taps)
{
    const Floats f;
    std::uint64_t sounding = 0;
    for (int band = 0; band < kNoiseBandCount; band += widthOf(f)) {
        const Float from = hn::Load(f, &bank.levels[band]);
        const Float stepped = hn::Add(from, hn::Load(f, &bank.steps[band]));
        const Float to = hn::IfThenElseZero(hn::Gt(stepped, all(kNoLevel)), stepped);
        hn::Store(to, f, &bank.levels[band]);
        hn::Store(from, f, &taps.from[band]);
        hn::Store(to, f, &taps.to[band]);
        sounding |= bitsOf(f, hn::Gt(hn::Max(from, to), all(0))) << static_cast<unsigned>(band);
    }
    taps.sounding = sounding;
}

void addTaps(const NoiseTaps& taps, std::uint64_t chosen, float place, Block& middle, Block* side)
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
        for (std::uint64_t rest = chosen; rest != 0; rest &= rest - 1) {
            const int tap = std::countr_zero(rest);
            const PackedNoise& noise = taps.tables[taps.places[tap]];
            const auto take = [&](hn::Vec<Ints> samples, Float& from, Float& to) HWY_ATTR {
                from = hn::MulAdd(hn::ConvertTo(f, samples), all(taps.from[tap]), from);
                to = hn::MulAdd(hn::ConvertTo(f, samples), all(taps.to[tap]), to);
            };
            const auto wordsA = hn::Load(Ints(), &noise[a]);
            const auto wordsB = hn::Load(Ints(), &noise[b]);
            take(hn::ShiftLeft<16>(wordsA), firstFromA, firstToA);
            take(wordsA, wordFromA, wordToA);
            take(hn::ShiftLeft<16>(wordsB), firstFromB, firstToB);
            take(wordsB, wordFromB, wordToB);
        }
        addBoth(a, firstFromA, firstToA, wordFromA, wordToA);
        addBoth(b, firstFromB, firstToB, wordFromB, wordToB);
    }
}

void addNoiseVector(const NoiseTaps& taps, Block& middle, Block* side)
{
    constexpr float kPlace = 0.8F;
    const std::uint64_t onRight = side ? taps.onRight : 0;
    if (side)
        addTaps(taps, taps.sounding & onRight, kPlace, middle, side);
    addTaps(taps, taps.sounding & ~onRight, -kPlace, middle, side);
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

HWY_EXPORT(stepBandsVector);
HWY_EXPORT(addNoiseVector);
HWY_EXPORT(placeSidesVector);

void stepBands(Bank& bank, NoiseTaps& taps)
{
    HWY_DYNAMIC_DISPATCH(stepBandsVector)(bank, taps);
}

void addNoise(const NoiseTaps& taps, Block& middle, Block* side)
{
    if (taps.sounding != 0)
        HWY_DYNAMIC_DISPATCH(addNoiseVector)(taps, middle, side);
}

void placeSides(const Placing& from, const Placing& to, Block& middle, Block& side)
{
    HWY_DYNAMIC_DISPATCH(placeSidesVector)(from, to, middle, side);
}

} // namespace timbrel::studio::partials
#endif
