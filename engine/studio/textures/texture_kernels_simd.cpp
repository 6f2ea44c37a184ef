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

/// Each lane takes the value of the one `distance` below it, or of the lowest.
HWY_INLINE Vector movedUp(Vector values, std::size_t distance)
{
    const auto from = hn::Sub(laneNumbers(), hn::Set(Ints(), static_cast<std::int32_t>(distance)));
    return hn::TableLookupLanes(values, hn::IndicesFromVec(Floats(), hn::Max(from, hn::Zero(Ints()))));
}

HWY_INLINE Vector lastLaneOf(Vector values)
{
    const Floats d;
    const auto last = hn::Set(Ints(), static_cast<std::int32_t>(hn::Lanes(d) - 1));
    return hn::TableLookupLanes(values, hn::IndicesFromVec(d, last));
}

/// y = kept * y + x along the lanes, from y = 0. Each round doubles the inputs that a lane has summed.
template <typename Weights>
HWY_INLINE Vector leakySums(Vector x, const Weights& weightsOf)
{
    const auto add = [&](std::size_t round) HWY_ATTR {
        if (const std::size_t distance = std::size_t{1} << round; distance < hn::Lanes(Floats()))
            x = hn::MulAdd(movedUp(x, distance), weightsOf(round), x);
    };
    add(0);
    add(1);
    add(2);
    add(3);
    return x;
}

/// The same over a block. Only the one multiplication that carries y on waits for the vector before.
template <typename Weights, typename Input>
HWY_INLINE void runPole(const Weights& weightsOf, Vector ofLast, float last, const Input& inputAt, float* out)
{
    const Floats d;
    Vector carried = hn::Set(d, last);
    for (std::size_t i = 0; i < kBlockFrames; i += hn::Lanes(d)) {
        const Vector y = hn::MulAdd(ofLast, carried, leakySums(inputAt(i), weightsOf));
        hn::StoreU(y, d, out + i);
        carried = lastLaneOf(y);
    }
}

void smoothWords(WordBlock words, float kept, float gain, float last, float* out)
{
    const Floats d;
    const auto inputAt = [&](std::size_t i) HWY_ATTR {
        const auto whole = hn::PromoteTo(Ints(), hn::LoadU(hn::Rebind<std::int16_t, Floats>(), &words[i]));
        return hn::Mul(hn::ConvertTo(d, whole), hn::Set(d, gain));
    };
    if (kept == 0) {
        for (std::size_t i = 0; i < kBlockFrames; i += hn::Lanes(d))
            hn::StoreU(inputAt(i), d, out + i);
        return;
    }
    // This pole may move in every block, so its weights are made here.
    const float squared = kept * kept;
    const std::array powers{kept, squared, squared * squared, squared * squared * (squared * squared)};
    const auto weightsOf = [&](std::size_t round) HWY_ATTR {
        return hn::IfThenZeroElse(hn::FirstN(d, std::size_t{1} << round), hn::Set(d, powers[round]));
    };
    runPole(weightsOf, leakySums(hn::IfThenElseZero(hn::FirstN(d, 1), hn::Set(d, kept)), weightsOf), last,
            inputAt, out);
}

// The frames of one vector span no more words than it has lanes, so a shuffle finds each frame's words.
void interpolate(const float* oldest, WordRamp ramp, const GainRamp& gains, Block& out)
{
    const Floats d;
    const Ints ints;
    const auto offsets = hn::Mul(laneNumbers(), hn::Set(ints, ramp.step));
    const auto [fromGain, toGain, adds] = gains;
    const Vector half = hn::Set(d, 0.5F);
    for (std::size_t i = 0; i < kBlockFrames; i += hn::Lanes(d)) {
        const std::int32_t first = ramp.first + static_cast<std::int32_t>(i) * ramp.step;
        const auto places = hn::Add(offsets, hn::Set(ints, first & (WordRamp::kOneWord - 1)));
        const auto whole = hn::IndicesFromVec(d, hn::ShiftRight<WordRamp::kFractionBits>(places));
        const Vector along = hn::Mul(hn::ConvertTo(d, hn::And(places, hn::Set(ints, WordRamp::kOneWord - 1))),
                                     hn::Set(d, 1.0F / WordRamp::kOneWord));
        const float* words = oldest + (first >> WordRamp::kFractionBits);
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
        hn::StoreU(hn::MulAdd(sample, gain, adds ? hn::LoadU(d, &out[i]) : hn::Zero(d)), d, &out[i]);
    }
}

void passOutputStage(const OutputStage& stage, OutputStage::Memory& memory, Block& block)
{
    constexpr float kAgainstDenormals = 1e-20F;
    const Floats d;
    const Vector inputGain = hn::Set(d, stage.inputGain);
    const Vector lastInputGain = hn::Set(d, stage.lastInputGain);
    Vector lastInput = hn::Set(d, memory.lastInput);
    const auto inputAt = [&](std::size_t i) HWY_ATTR {
        const Vector input = hn::LoadU(d, &block[i]);
        const Vector before = hn::IfThenElse(hn::FirstN(d, 1), lastInput, movedUp(input, 1));
        lastInput = lastLaneOf(input);
        return hn::MulAdd(input, inputGain, hn::MulAdd(before, lastInputGain, hn::Set(d, kAgainstDenormals)));
    };
    const auto weightsOf = [&](std::size_t round)
                               HWY_ATTR { return hn::Load(d, stage.roundWeights[round].data()); };
    runPole(weightsOf, hn::Load(d, stage.lastOutputWeights.data()), memory.lastOutput, inputAt, block.data());
    memory.lastInput = hn::GetLane(lastInput);
    memory.lastOutput = block.back();
}

const TextureKernels* kernels()
{
    static constexpr TextureKernels kKernels{smoothWords, interpolate, passOutputStage};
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
