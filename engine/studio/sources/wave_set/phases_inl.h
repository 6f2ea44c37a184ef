// Highway includes this once for each instruction set, so it has a toggle in place of #pragma once.
#if defined(TIMBREL_PHASES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef TIMBREL_PHASES_INL
#undef TIMBREL_PHASES_INL
#else
#define TIMBREL_PHASES_INL
#endif

#include "engine/studio/sources/wave_set/phasor.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Ints = hn::RebindToSigned<Floats>;
using Words = hn::RebindToUnsigned<Floats>;
using Vector = hn::Vec<Floats>;

/// The phases of one vector of frames, as -2^31..2^31 for half a cycle each way.
HWY_INLINE hn::Vec<Ints> phasesAt(const PhaseRamp& ramp, std::size_t frame)
{
    constexpr auto kTableOf = [](PhaseRamp unit) {
        std::array<std::uint32_t, kBlockFrames> table{};
        for (std::uint32_t i = 0; i < kBlockFrames; ++i)
            table[i] = unit.at(i);
        return table;
    };
    alignas(64) static constexpr std::array kSteps = kTableOf({.step = 1});
    alignas(64) static constexpr std::array kSlopes = kTableOf({.stepSlope = 1});
    const Words d;
    const auto steady = hn::Mul(hn::Load(d, &kSteps[frame]), hn::Set(d, ramp.step));
    const auto glide = hn::Mul(hn::Load(d, &kSlopes[frame]), hn::Set(d, ramp.stepSlope));
    return hn::BitCast(Ints(), hn::Add(hn::Add(steady, hn::Set(d, ramp.first)), glide));
}

HWY_INLINE Vector mix(Vector from, Vector to, Vector along)
{
    return hn::MulAdd(hn::Sub(to, from), along, from);
}

} // namespace timbrel::studio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
