#include "engine/studio/voice/mix.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/voice/mix_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

void mixBlockVector(const Block& left, const Block& right, const BlockPoints& gain, const PanRamp& pan,
                    float* mixLeft, float* mixRight)
{
    const hn::CappedTag<float, 16> d;
    const auto constant = hn::Set(d, gain.start);
    const auto rise = hn::Sub(hn::Set(d, gain.end), constant);
    const auto wantedBow = hn::Set(d, 4 * gain.middle - 2 * (gain.start + gain.end));
    // Any more would carry the curve past its ends.
    const auto bow = hn::Min(hn::Max(wantedBow, hn::Neg(hn::Abs(rise))), hn::Abs(rise));
    const auto linear = hn::Add(rise, bow);
    const auto leftFrom = hn::Set(d, pan.from.left);
    const auto rightFrom = hn::Set(d, pan.from.right);
    const auto leftRise = hn::Set(d, pan.to.left - pan.from.left);
    const auto rightRise = hn::Set(d, pan.to.right - pan.from.right);
    for (std::size_t i = 0; i < kBlockFrames; i += hn::Lanes(d)) {
        const auto time = hn::LoadU(d, &kBlockTimes[i]);
        const auto level = hn::MulAdd(hn::NegMulAdd(bow, time, linear), time, constant);
        const auto leftGain = hn::Mul(level, hn::MulAdd(leftRise, time, leftFrom));
        const auto rightGain = hn::Mul(level, hn::MulAdd(rightRise, time, rightFrom));
        hn::StoreU(hn::MulAdd(hn::LoadU(d, &left[i]), leftGain, hn::LoadU(d, mixLeft + i)), d, mixLeft + i);
        hn::StoreU(hn::MulAdd(hn::LoadU(d, &right[i]), rightGain, hn::LoadU(d, mixRight + i)), d,
                   mixRight + i);
    }
}

BlockMixer blockMixerVector()
{
    return mixBlockVector;
}

} // namespace
} // namespace timbrel::studio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio {

HWY_EXPORT(blockMixerVector);

BlockMixer blockMixer()
{
    return HWY_DYNAMIC_DISPATCH(blockMixerVector)();
}

} // namespace timbrel::studio
#endif
