#include "engine/studio/sources/partials/bank.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/partials/bank_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::partials::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, kWidestVector>;
using Ints = hn::RebindToSigned<Floats>;
using Words = hn::RebindToUnsigned<Floats>;
using Vector = hn::Vec<Floats>;

// A partial's place in the stereo field goes by its lane. Spreading then costs one more sum across the
// lanes, and nothing for each partial.
constexpr std::size_t kPlaceCount = 8;
alignas(64) constexpr std::array<float, kWidestVector> kPlaces{0, 0.8F, -1, 0.5F, -0.6F, 1, -0.9F, 0.3F,
                                                               0, 0.8F, -1, 0.5F, -0.6F, 1, -0.9F, 0.3F};

/// One vector of sines at the start of a block.
struct alignas(64) Sines {
    using Lanes = std::array<float, kWidestVector>;
    Lanes value;
    Lanes change; ///< To the next frame.
    Lanes pull;   ///< -4 sin^2 of half the angle of a frame.
    Lanes level;
    Lanes slope;
};

/// A vector for each frame, still to be summed across its lanes.
struct alignas(64) LaneSums : std::array<float, std::size_t{kBlockFrames} * kWidestVector> {};

HWY_INLINE Vector all(float value)
{
    return hn::Set(Floats(), value);
}

/// For -1..1 quarters of a cycle, by Taylor's series.
HWY_INLINE Vector sineOfQuarters(Vector x)
{
    const Vector x2 = hn::Mul(x, x);
    Vector sum = hn::MulAdd(x2, all(5.6921729e-8F), all(-3.5988432e-6F));
    sum = hn::MulAdd(x2, sum, all(1.6044118e-4F));
    sum = hn::MulAdd(x2, sum, all(-4.6817541e-3F));
    sum = hn::MulAdd(x2, sum, all(7.9692626e-2F));
    sum = hn::MulAdd(x2, sum, all(-0.64596410F));
    return hn::Mul(x, hn::MulAdd(x2, sum, all(1.5707963F)));
}

HWY_INLINE Vector sineOfPhase(hn::Vec<Words> phase)
{
    const Vector x = hn::Mul(hn::ConvertTo(Floats(), hn::BitCast(Ints(), phase)), all(0x1p-30F));
    return sineOfQuarters(hn::CopySignToAbs(hn::Min(hn::Abs(x), hn::Sub(all(2), hn::Abs(x))), x));
}

/// Moves one vector of the bank on by a block, and starts its sines afresh from their exact phases, so
/// that no error builds up. False if they are all silent.
HWY_INLINE bool startSines(Bank& bank, std::size_t line, const BankPitch& pitch, Sines& sines)
{
    const Floats d;
    const Vector cycles =
        hn::Min(hn::Mul(hn::Load(d, &bank.ratios[line]), all(pitch.note)), all(pitch.fadeEnd));
    const auto step = hn::BitCast(Words(), hn::ConvertTo(Ints(), hn::Mul(cycles, all(0x1p32F))));
    const auto phase = hn::Load(Words(), &bank.phases[line]);
    static_assert(kBlockFrames == 1U << 6U);
    hn::Store(hn::Add(phase, hn::ShiftLeft<6>(step)), Words(), &bank.phases[line]);

    const Vector stepped = hn::Add(hn::Load(d, &bank.levels[line]), hn::Load(d, &bank.steps[line]));
    const Vector level = hn::IfThenElseZero(hn::Gt(stepped, all(kNoLevel)), stepped);
    const Vector room = hn::Min(
        hn::Mul(hn::Sub(all(pitch.fadeEnd), cycles), all(1 / (pitch.fadeEnd - pitch.fadeStart))), all(1));
    const Vector from = hn::Load(d, &bank.sounded[line]);
    const Vector to = hn::Mul(hn::Mul(level, hn::Mul(room, room)), hn::NegMulAdd(room, all(2), all(3)));
    hn::Store(level, d, &bank.levels[line]);
    hn::Store(to, d, &bank.sounded[line]);
    if (hn::AllFalse(d, hn::Gt(hn::Max(from, to), all(0))))
        return false;

    const Vector half = sineOfQuarters(hn::Add(cycles, cycles));
    const Vector chord = hn::Add(half, half);
    const auto ahead = hn::Add(hn::Add(phase, hn::ShiftRight<1>(step)), hn::Set(Words(), 1U << 30U));
    hn::Store(sineOfPhase(phase), d, sines.value.data());
    hn::Store(hn::Mul(chord, sineOfPhase(ahead)), d, sines.change.data());
    hn::Store(hn::Neg(hn::Mul(chord, chord)), d, sines.pull.data());
    hn::Store(from, d, sines.level.data());
    hn::Store(hn::Mul(hn::Sub(to, from), all(1.0F / kBlockFrames)), d, sines.slope.data());
    return true;
}

// Reinsch's form of the two-term recurrence. The usual form takes one addition less, but its factor of
// 2 cos w rounds so badly in the bass that the error is only some 75 dB down.
HWY_INLINE Vector addFrame(const Sines& sines, Vector& value, Vector& change, Vector& level, Vector sum)
{
    sum = hn::MulAdd(level, value, sum);
    value = hn::Add(value, change);
    change = hn::MulAdd(hn::Load(Floats(), sines.pull.data()), value, change);
    level = hn::Add(level, hn::Load(Floats(), sines.slope.data()));
    return sum;
}

// Each vector is one chain of dependent steps, so several run side by side: as many as the registers hold.
// They have names, since vectors of a size that only the processor knows cannot go in an array.
constexpr std::size_t kMostChains = HWY_MAX_BYTES >= 64 || HWY_ARCH_ARM_A64 ? 8 : 4;

template <std::size_t Count>
HWY_INLINE void addSines(const Sines* HWY_RESTRICT sines, const float* sumsBefore, LaneSums& sums)
{
    const Floats d;
    const auto load = [&](std::size_t i, Vector& value, Vector& change, Vector& level) HWY_ATTR {
        const Sines& from = sines[std::min(i, Count - 1)];
        value = hn::Load(d, from.value.data());
        change = hn::Load(d, from.change.data());
        level = hn::Load(d, from.level.data());
    };
    Vector value0, value1, value2, value3, value4, value5, value6, value7;
    Vector change0, change1, change2, change3, change4, change5, change6, change7;
    Vector level0, level1, level2, level3, level4, level5, level6, level7;
    load(0, value0, change0, level0);
    load(1, value1, change1, level1);
    load(2, value2, change2, level2);
    load(3, value3, change3, level3);
    load(4, value4, change4, level4);
    load(5, value5, change5, level5);
    load(6, value6, change6, level6);
    load(7, value7, change7, level7);
    for (std::size_t at = 0; at < kBlockFrames * hn::Lanes(d); at += hn::Lanes(d)) {
        Vector sum = hn::Load(d, sumsBefore + at);
        const auto add = [&](std::size_t i, Vector& value, Vector& change, Vector& level) HWY_ATTR {
            if (i < Count)
                sum = addFrame(sines[i], value, change, level, sum);
        };
        add(0, value0, change0, level0);
        add(1, value1, change1, level1);
        add(2, value2, change2, level2);
        add(3, value3, change3, level3);
        add(4, value4, change4, level4);
        add(5, value5, change5, level5);
        add(6, value6, change6, level6);
        add(7, value7, change7, level7);
        hn::Store(sum, d, &sums[at]);
    }
}

template <std::size_t Most>
HWY_INLINE void addSomeSines(std::size_t count, const Sines* sines, const float* sumsBefore, LaneSums& sums)
{
    if (count == Most)
        addSines<Most>(sines, sumsBefore, sums);
    else if constexpr (Most > 1)
        addSomeSines<Most - 1>(count, sines, sumsBefore, sums);
}

/// Adds neighbouring lanes until each frame has one number left, and adds that to `out`.
HWY_INLINE void addAcrossLanes(const LaneSums& sums, Vector weights, Block& out)
{
    const Floats d;
    const std::size_t lanes = hn::Lanes(d);
    const float* from = sums.data();
#if HWY_TARGET != HWY_SCALAR
    LaneSums folded;
    for (std::size_t size = kBlockFrames * lanes; size > kBlockFrames; size /= 2) {
        for (std::size_t at = 0; at < size; at += 2 * lanes) {
            const Vector low = hn::Mul(hn::Load(d, from + at), weights);
            const Vector high = hn::Mul(hn::Load(d, from + at + lanes), weights);
            hn::Store(hn::Add(hn::ConcatEven(d, high, low), hn::ConcatOdd(d, high, low)), d, &folded[at / 2]);
        }
        from = folded.data();
        weights = all(1);
    }
#endif
    for (std::size_t at = 0; at < kBlockFrames; at += lanes)
        hn::StoreU(hn::MulAdd(hn::Load(d, from + at), weights, hn::LoadU(d, &out[at])), d, &out[at]);
}

void renderPartialsVector(Bank& bank, const BankPitch& pitch, Block& middle, Block* side)
{
    static constexpr LaneSums kNothing{};
    const std::size_t lanes = hn::Lanes(Floats());
    const std::size_t stride = side ? std::max(lanes, kPlaceCount) : lanes;
    const auto end = static_cast<std::size_t>(bank.lineCount);
    for (std::size_t first = 0; first < stride; first += lanes) {
        LaneSums sums;
        const float* sumsBefore = kNothing.data();
        for (std::size_t line = kFirstPartial + first; line < end;) {
            std::array<Sines, kMostChains> sines;
            std::size_t count = 0;
            for (; line < end && count < sines.size(); line += stride)
                count += startSines(bank, line, pitch, sines[count]) ? 1 : 0;
            addSomeSines<kMostChains>(count, sines.data(), sumsBefore, sums);
            if (count > 0)
                sumsBefore = sums.data();
        }
        if (sumsBefore == kNothing.data())
            continue;
        addAcrossLanes(sums, all(1), middle);
        if (side)
            addAcrossLanes(sums, hn::LoadU(Floats(), &kPlaces[first]), *side);
    }
}

void addNoiseTapsVector(std::span<const NoiseTap> taps, float place, Block& middle, Block* side)
{
    const Floats d;
    const hn::Rebind<std::int16_t, Floats> shorts;
    const std::size_t lanes = hn::Lanes(d);
    const auto add = [&](std::size_t at, Vector from, Vector to) HWY_ATTR {
        const Vector noise =
            hn::Mul(hn::MulAdd(hn::Sub(to, from), hn::Load(d, &kBlockTimes[at]), from), all(1 / kNoiseUnit));
        hn::StoreU(hn::Add(hn::LoadU(d, &middle[at]), noise), d, &middle[at]);
        if (side)
            hn::StoreU(hn::MulAdd(noise, all(place), hn::LoadU(d, &(*side)[at])), d, &(*side)[at]);
    };
    for (std::size_t at = 0; at < kBlockFrames; at += 4 * lanes) {
        Vector from0 = hn::Zero(d), from1 = from0, from2 = from0, from3 = from0;
        Vector to0 = from0, to1 = from0, to2 = from0, to3 = from0;
        for (const NoiseTap& tap : taps) {
            const auto take = [&](std::size_t vector, Vector& from, Vector& to) HWY_ATTR {
                const Vector samples = hn::ConvertTo(
                    d, hn::PromoteTo(Ints(), hn::LoadU(shorts, tap.samples + at + vector * lanes)));
                from = hn::MulAdd(samples, all(tap.from), from);
                to = hn::MulAdd(samples, all(tap.to), to);
            };
            take(0, from0, to0);
            take(1, from1, to1);
            take(2, from2, to2);
            take(3, from3, to3);
        }
        add(at, from0, to0);
        add(at + lanes, from1, to1);
        add(at + 2 * lanes, from2, to2);
        add(at + 3 * lanes, from3, to3);
    }
}

} // namespace
} // namespace timbrel::studio::partials::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::partials {

HWY_EXPORT(renderPartialsVector);
HWY_EXPORT(addNoiseTapsVector);

void renderPartials(Bank& bank, const BankPitch& pitch, Block& middle, Block* side)
{
    HWY_DYNAMIC_DISPATCH(renderPartialsVector)(bank, pitch, middle, side);
}

void addNoiseTaps(std::span<const NoiseTap> taps, float place, Block& middle, Block* side)
{
    HWY_DYNAMIC_DISPATCH(addNoiseTapsVector)(taps, place, middle, side);
}

} // namespace timbrel::studio::partials
#endif
