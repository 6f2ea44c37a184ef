#include "engine/studio/sources/sieve/levels.h"

#include <algorithm>
#include <bit>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/sieve/levels_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/studio/sources/shared/lanes-inl.h"

#include <hwy/contrib/math/math-inl.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::sieve::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

constexpr float kSilentSum = 1e-6F;
constexpr float kSettledGap = 1e-7F;

/// Where the vector that holds the window's first partial begins.
HWY_INLINE int startOf(const Window& window)
{
    return window.first / widthOf(Floats()) * widthOf(Floats());
}

void powersOn(float exponent, PerPartial& powers)
{
    const Floats f;
    for (int i = 0; i < kPartialCount; i += widthOf(f))
        hn::Store(hn::Exp(f, hn::Mul(hn::Log(f, countFrom(f, i + 1)), all(exponent))), f, &powers[i]);
}

void readRecordingOn(const Recording& given, const PerPartial& lagsSeconds, const Window& window,
                     PerPartial& values)
{
    static_assert(std::endian::native == std::endian::little);
    const Floats f;
    const Ints n;
    const Recording recording = given; // The stores cannot change a copy, so it stays in registers.
    for (int i = startOf(window); i < window.end; i += widthOf(f)) {
        const Float age = hn::Sub(hn::Mul(hn::Load(f, &lagsSeconds[i]), all(recording.cellsPerSecond)),
                                  all(recording.sinceCell));
        const auto cellsAgo = hn::ConvertTo(n, age);
        const auto place = hn::And(hn::Sub(hn::Set(n, recording.newest - 1), cellsAgo),
                                   hn::Set(n, Recording::kCellCount - 1));
        // One word holds the cells on both sides of that moment.
        const auto pair = hn::GatherOffset(n, reinterpret_cast<const std::int32_t*>(recording.cells),
                                           hn::Add(place, place));
        const auto ifFilled = [&](hn::Vec<Ints> highHalf, int more) HWY_ATTR {
            const auto isFilled = hn::Lt(cellsAgo, hn::Set(n, recording.filled - more));
            return hn::ConvertTo(f, hn::IfThenElseZero(isFilled, hn::ShiftRight<16>(highHalf)));
        };
        const Float newer = ifFilled(pair, 0);
        const Float older = ifFilled(hn::ShiftLeft<16>(pair), 1);
        const Float sinceNewest = hn::Mul(hn::Sub(newer, all(recording.latest * Recording::kCellScale)),
                                          all(recording.sinceCell > 0 ? 1 / recording.sinceCell : 0));
        const Float slope = hn::IfThenElse(hn::Lt(age, hn::Zero(f)), sinceNewest, hn::Sub(older, newer));
        const Float value = hn::MulAdd(slope, hn::Sub(age, hn::ConvertTo(f, cellsAgo)), newer);
        const Float index = countFrom(f, i);
        const auto isInside =
            hn::And(hn::Ge(index, hn::Set(f, window.first)), hn::Lt(index, hn::Set(f, window.end)));
        hn::Store(hn::IfThenElseZero(isInside, hn::Mul(value, all(1 / Recording::kCellScale))), f,
                  &values[i]);
    }
}

bool normaliseOn(const PerPartial& shares, const PerPartial& fades, const Window& window, PerPartial& values)
{
    const Floats f;
    Float sums = hn::Zero(f);
    for (int i = startOf(window); i < window.end; i += widthOf(f))
        sums = hn::MulAdd(hn::Load(f, &shares[i]), hn::Abs(hn::Load(f, &values[i])), sums);
    const float sum = hn::GetLane(hn::SumOfLanes(f, sums));
    const Float scale = all(sum < kSilentSum ? 0 : 1 / sum);
    for (int i = startOf(window); i < window.end; i += widthOf(f)) {
        const Float drive = hn::Load(f, &values[i]);
        const Float weight = hn::Mul(hn::Load(f, &shares[i]), hn::Load(f, &fades[i]));
        hn::Store(hn::Mul(hn::Mul(weight, hn::Mul(drive, hn::Abs(drive))), scale), f, &values[i]);
    }
    return sum >= kSilentSum;
}

void approachOn(const Aim& aim, float decay, Sounding& sounding, Levels& levels)
{
    const Floats f;
    const int end = std::max(aim.end, sounding.end);
    levels.end = end;
    Float beyondAim = hn::Zero(f);
    for (int i = 0; i < (end + kGroupSize - 1) / kGroupSize * kGroupSize; i += widthOf(f)) {
        const auto approachSide = [&](PerPartial StereoPartials::*side) HWY_ATTR {
            float* now = &(sounding.amplitudes.*side)[i];
            const Float target =
                hn::Mul(hn::LoadU(f, &aim.amplitudes[i]), hn::LoadU(f, &(aim.sides.*side)[i]));
            const Float exact = hn::Sub(hn::LoadU(f, now), target);
            const Float gap = hn::IfThenZeroElse(hn::Lt(hn::Abs(exact), all(kSettledGap)), exact);
            hn::StoreU(target, f, &(levels.targets.*side)[i]);
            hn::StoreU(gap, f, &(levels.gaps.*side)[i]);
            hn::StoreU(hn::MulAdd(gap, all(decay), target), f, now);
            return gap;
        };
        const Float gaps = hn::Or(approachSide(&StereoPartials::left), approachSide(&StereoPartials::right));
        beyondAim = hn::Or(beyondAim, hn::IfThenZeroElse(hn::Lt(countFrom(f, i), hn::Set(f, aim.end)), gaps));
    }
    sounding.end = hn::AllTrue(f, hn::Eq(beyondAim, hn::Zero(f))) ? aim.end : end;
}

} // namespace
} // namespace timbrel::studio::sieve::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::sieve {

HWY_EXPORT(powersOn);
HWY_EXPORT(readRecordingOn);
HWY_EXPORT(normaliseOn);
HWY_EXPORT(approachOn);

PerPartial powersOfNumbers(float exponent)
{
    PerPartial powers;
    HWY_DYNAMIC_DISPATCH(powersOn)(exponent, powers);
    return powers;
}

void readRecording(const Recording& recording, const PerPartial& lagsSeconds, const Window& window,
                   PerPartial& values)
{
    HWY_DYNAMIC_DISPATCH(readRecordingOn)(recording, lagsSeconds, window, values);
}

bool normalise(const PerPartial& shares, const PerPartial& fades, const Window& window, PerPartial& values)
{
    return HWY_DYNAMIC_DISPATCH(normaliseOn)(shares, fades, window, values);
}

Levels approach(const Aim& aim, float decay, Sounding& sounding)
{
    Levels levels;
    HWY_DYNAMIC_DISPATCH(approachOn)(aim, decay, sounding, levels);
    return levels;
}

} // namespace timbrel::studio::sieve
#endif
