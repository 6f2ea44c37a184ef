#include "engine/studio/textures/texture_kernels.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/textures/texture_kernels_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::texturing::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Ints = hn::RebindToSigned<Floats>;
using Vector = hn::Vec<Floats>;

alignas(64) constexpr std::array<std::int32_t, 16> kLaneNumbers{0, 1, 2,  3,  4,  5,  6,  7,
                                                                8, 9, 10, 11, 12, 13, 14, 15};

HWY_INLINE hn::Vec<Ints> laneNumbers()
{
    return hn::Load(Ints(), kLaneNumbers.data());
}

/// Each lane takes the value of the one `distance` below it, and the lowest take those of `fill`.
HWY_INLINE Vector movedUp(Vector values, std::size_t distance, Vector fill)
{
    const Floats d;
    const auto from = hn::Sub(laneNumbers(), hn::Set(Ints(), static_cast<std::int32_t>(distance)));
    const Vector moved = hn::TableLookupLanes(values, hn::IndicesFromVec(d, hn::Max(from, hn::Zero(Ints()))));
    return hn::IfThenElse(hn::RebindMask(d, hn::Lt(from, hn::Zero(Ints()))), fill, moved);
}

HWY_INLINE Vector lastLaneOf(Vector values)
{
    const Floats d;
    const auto last = hn::Set(Ints(), static_cast<std::int32_t>(hn::Lanes(d) - 1));
    return hn::TableLookupLanes(values, hn::IndicesFromVec(d, last));
}

/// y = kept * y + x along the lanes, from y = 0. Each round doubles the number of inputs that a lane has
/// summed.
HWY_INLINE Vector leakySums(Vector x, Vector kept)
{
    const Floats d;
#pragma GCC unroll 4
    for (std::size_t distance = 1; distance < hn::Lanes(d); distance *= 2) {
        x = hn::MulAdd(movedUp(x, distance, hn::Zero(d)), kept, x);
        kept = hn::Mul(kept, kept);
    }
    return x;
}

/// The same over a block. Only the one multiplication that carries y on waits for the vector before.
template <typename Input>
HWY_INLINE void runPole(float kept, float last, const Input& inputAt, float* out)
{
    const Floats d;
    const Vector pole = hn::Set(d, kept);
    const Vector powers = leakySums(movedUp(hn::Zero(d), 1, pole), pole);
    Vector carried = hn::Set(d, last);
    for (std::size_t i = 0; i < kBlockFrames; i += hn::Lanes(d)) {
        const Vector y = hn::MulAdd(powers, carried, leakySums(inputAt(i), pole));
        hn::StoreU(y, d, out + i);
        carried = lastLaneOf(y);
    }
}

void smoothWords(const WordBlock& words, float kept, float gain, float last, float* out)
{
    const Floats d;
    const auto inputAt = [&](std::size_t i) HWY_ATTR {
        const auto whole = hn::PromoteTo(Ints(), hn::LoadU(hn::Rebind<std::int16_t, Floats>(), &words[i]));
        return hn::Mul(hn::ConvertTo(d, whole), hn::Set(d, gain));
    };
    runPole(kept, last, inputAt, out);
}

// The frames of one vector span no more words than it has lanes, so a shuffle finds each frame's words.
void addInterpolated(const WordRun& run, WordRamp ramp, float fromGain, float toGain, Block& out)
{
    const Floats d;
    const Ints ints;
    const auto offsets = hn::Mul(laneNumbers(), hn::Set(ints, ramp.step));
    const Vector half = hn::Set(d, 0.5F);
    for (std::size_t i = 0; i < kBlockFrames; i += hn::Lanes(d)) {
        const std::int32_t first = ramp.first + static_cast<std::int32_t>(i) * ramp.step;
        const auto places = hn::Add(offsets, hn::Set(ints, first & (WordRamp::kOneWord - 1)));
        const auto whole = hn::IndicesFromVec(d, hn::ShiftRight<WordRamp::kFractionBits>(places));
        const Vector along = hn::Mul(hn::ConvertTo(d, hn::And(places, hn::Set(ints, WordRamp::kOneWord - 1))),
                                     hn::Set(d, 1.0F / WordRamp::kOneWord));
        const float* words = &run.words[first >> WordRamp::kFractionBits];
        const Vector y0 = hn::TableLookupLanes(hn::LoadU(d, words), whole);
        const Vector y1 = hn::TableLookupLanes(hn::LoadU(d, words + 1), whole);
        const Vector y2 = hn::TableLookupLanes(hn::LoadU(d, words + 2), whole);
        const Vector y3 = hn::TableLookupLanes(hn::LoadU(d, words + 3), whole);
        const Vector slope = hn::Mul(hn::Sub(y2, y0), half);
        const Vector cubic = hn::MulAdd(hn::Sub(y1, y2), hn::Set(d, 1.5F), hn::Mul(hn::Sub(y3, y0), half));
        const Vector square = hn::Sub(hn::Sub(hn::Sub(y2, y1), slope), cubic);
        const Vector sample =
            hn::MulAdd(hn::MulAdd(hn::MulAdd(cubic, along, square), along, slope), along, y1);
        const Vector gain =
            hn::MulAdd(hn::Load(d, &kBlockTimes[i]), hn::Set(d, toGain - fromGain), hn::Set(d, fromGain));
        hn::StoreU(hn::MulAdd(sample, gain, hn::LoadU(d, &out[i])), d, &out[i]);
    }
}

void passOutputStage(OutputStage& stage, Block& block)
{
    constexpr float kAgainstDenormals = 1e-20F;
    const Floats d;
    const Vector inputGain = hn::Set(d, stage.inputGain);
    const Vector lastInputGain = hn::Set(d, stage.lastInputGain);
    Vector lastInput = hn::Set(d, stage.lastInput);
    const auto inputAt = [&](std::size_t i) HWY_ATTR {
        const Vector input = hn::LoadU(d, &block[i]);
        const Vector before = movedUp(input, 1, lastInput);
        lastInput = lastLaneOf(input);
        return hn::MulAdd(input, inputGain, hn::MulAdd(before, lastInputGain, hn::Set(d, kAgainstDenormals)));
    };
    runPole(stage.pole, stage.lastOutput, inputAt, block.data());
    stage.lastInput = hn::GetLane(lastInput);
    stage.lastOutput = block.back();
}

const TextureKernels* kernels()
{
    static constexpr TextureKernels kKernels{smoothWords, addInterpolated, passOutputStage};
    return &kKernels;
}

} // namespace
} // namespace timbrel::studio::texturing::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio {
namespace texturing {

HWY_EXPORT(kernels);

} // namespace texturing

const TextureKernels& textureKernels()
{
    using namespace texturing;
    return *HWY_DYNAMIC_DISPATCH(kernels)();
}

} // namespace timbrel::studio
#endif
