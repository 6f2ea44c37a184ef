// Partials lie in the lanes. Each block starts their sines afresh from exact phases, so that no error builds
// up. They start at its middle and run both ways by a two-term recurrence, whose error grows with its length.

#include "engine/studio/sources/partials/bank.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/partials/bank_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/studio/sources/shared/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::partials::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;
static_assert(kWidestVector == kMostLanes);

constexpr int kMiddle = kBlockFrames / 2;

// A partial's place in the stereo field goes by its lane. Spreading then costs one more sum across the
// lanes, and nothing for each partial.
constexpr int kPlaceCount = 8;
alignas(64) constexpr std::array<float, kWidestVector> kPlaces{0, 0.8F, -1, 0.5F, -0.6F, 1, -0.9F, 0.3F,
                                                               0, 0.8F, -1, 0.5F, -0.6F, 1, -0.9F, 0.3F};

/// What a vector of sines needs, from the dearest. Each will do for the ones after it.
enum class Way : std::uint8_t {
    Bass,   ///< Reinsch's form of the recurrence. The usual factor of 2 cos w rounds too badly down here.
    Treble, ///< The usual form, with one addition less.
    Steady, ///< The same, with a level that stands still and so can be part of the sine.
};

/// In cycles a frame. From here up, the error of the usual form is 110 dB down.
constexpr float kTrebleFrom = 1.0F / 32;

/// One vector of sines at the middle of a block.
struct Sines {
    using Lanes = std::array<float, hn::MaxLanes(Floats())>;
    alignas(sizeof(Lanes)) Lanes value;
    Lanes rise; ///< From the frame before.
    Lanes pull; ///< -4 sin^2 of half the angle of a frame.
    Lanes level;
    Lanes slope;
    Way way;
};

/// A vector for each frame, still to be summed across its lanes.
struct alignas(64) LaneSums : std::array<float, kBlockFrames * hn::MaxLanes(Floats())> {};

HWY_INLINE Float cyclesOf(const Bank& bank, int line, BankPitch pitch)
{
    return hn::Min(hn::Mul(hn::Load(Floats(), &bank.ratios[line]), all(pitch.note)), all(pitch.fadeEnd));
}

HWY_INLINE Word stepOf(Float cycles)
{
    return hn::BitCast(Words(), hn::ConvertTo(Ints(), hn::Mul(cycles, all(0x1p32F))));
}

/// Moves one vector of phases on by a block, and returns what they were.
HWY_INLINE Word turnPhases(Bank& bank, int line, Word step)
{
    static_assert(kBlockFrames == 1U << 6U);
    const Word phase = hn::Load(Words(), &bank.phases[line]);
    hn::Store(hn::Add(phase, hn::ShiftLeft<6>(step)), Words(), &bank.phases[line]);
    return phase;
}

/// Moves one vector of the bank on by a block. False if its sines are all silent. Otherwise it leaves them
/// as angles, for takeSines().
HWY_INLINE bool startSines(Bank& bank, int line, BankPitch pitch, Sines& sines)
{
    const Floats f;
    const Float cycles = cyclesOf(bank, line, pitch);
    const Word step = stepOf(cycles);
    const Word phase = turnPhases(bank, line, step);

    const Float stepped = hn::Add(hn::Load(f, &bank.levels[line]), hn::Load(f, &bank.steps[line]));
    const Float level = hn::IfThenElseZero(hn::Gt(stepped, all(kNoLevel)), stepped);
    const Float room = hn::Min(
        hn::Mul(hn::Sub(all(pitch.fadeEnd), cycles), all(1 / (pitch.fadeEnd - pitch.fadeStart))), all(1));
    const Float from = hn::Load(f, &bank.sounded[line]);
    const Float to = hn::Mul(hn::Mul(level, hn::Mul(room, room)), hn::NegMulAdd(room, all(2), all(3)));
    hn::Store(level, f, &bank.levels[line]);
    hn::Store(to, f, &bank.sounded[line]);
    const auto sounds = hn::Gt(hn::Max(from, to), all(0));
    if (hn::AllFalse(f, sounds))
        return false;

    const bool isTreble = hn::AllFalse(f, hn::And(sounds, hn::Lt(cycles, all(kTrebleFrom))));
    sines.way = !isTreble ? Way::Bass : hn::AllTrue(f, hn::Eq(from, to)) ? Way::Steady : Way::Treble;
    const Word middle = hn::Add(phase, hn::ShiftLeft<5>(step));
    const Word quarterOn = hn::Add(hn::Sub(middle, hn::ShiftRight<1>(step)), hn::Set(Words(), 1U << 30U));
    hn::Store(foldedTurns(middle), f, sines.value.data());
    hn::Store(foldedTurns(quarterOn), f, sines.rise.data());
    hn::Store(hn::Mul(cycles, all(0.5F)), f, sines.pull.data());
    hn::Store(hn::Mul(hn::Add(from, to), all(0.5F)), f, sines.level.data());
    hn::Store(hn::Mul(hn::Sub(to, from), all(1.0F / kBlockFrames)), f, sines.slope.data());
    return true;
}

/// Apart from the above, since together they make a chain too long for the processor to overlap with the
/// next.
HWY_INLINE void takeSines(Sines& sines)
{
    const Floats f;
    const auto sineAt = [&](const Sines::Lanes& turns)
                            HWY_ATTR { return sineOfTurns(hn::Load(f, turns.data())); };
    const Float chord = hn::Mul(sineAt(sines.pull), all(2));
    hn::Store(sineAt(sines.value), f, sines.value.data());
    hn::Store(hn::Mul(chord, sineAt(sines.rise)), f, sines.rise.data());
    hn::Store(hn::Neg(hn::Mul(chord, chord)), f, sines.pull.data());
}

/// One frame of a vector of sines. `other` is its last change in the bass, and else its last value. There,
/// the next value takes the place of the last, and the caller swaps the two.
template <Way Kind, bool Forwards>
HWY_INLINE void addFrame(const Sines& sines, Float& value, Float& other, Float& level, Float& sum)
{
    const Float factor = hn::Load(Floats(), sines.pull.data());
    if (Kind == Way::Steady) {
        sum = hn::Add(sum, value);
    } else {
        const Float slope = hn::Load(Floats(), sines.slope.data());
        sum = hn::MulAdd(level, value, sum);
        level = Forwards ? hn::Add(level, slope) : hn::Sub(level, slope);
    }
    if (Kind == Way::Bass) {
        other = hn::MulAdd(factor, value, other);
        value = hn::Add(value, other);
    } else {
        other = hn::MulSub(factor, value, other);
    }
}

/// Runs the sines from `Index` on beside those that `earlier` runs. Each is a chain of dependent steps, so
/// several must run side by side. They nest, since vectors of a size that only the processor knows cannot go
/// in an array.
template <Way Kind, int Count, typename Earlier>
HWY_INLINE void runSines(Sines* HWY_RESTRICT sines, const float* before, float* sums, const Earlier& earlier)
{
    const Floats f;
    if constexpr (Count == 0) {
        const int width = widthOf(f);
        const auto addFrames = [&](int late, int early, auto isOdd) HWY_ATTR {
            Float lateSum = hn::Load(f, before + late);
            Float earlySum = hn::Load(f, before + early);
            earlier(isOdd, lateSum, earlySum);
            hn::Store(lateSum, f, sums + late);
            hn::Store(earlySum, f, sums + early);
        };
        for (int away = 0; away < kMiddle * width; away += 2 * width) {
            addFrames(kMiddle * width + away, (kMiddle - 1) * width - away, false);
            addFrames((kMiddle + 1) * width + away, (kMiddle - 2) * width - away, true);
        }
    } else {
        const Float rise = hn::Load(f, sines->rise.data());
        Float lateLevel = hn::Load(f, sines->level.data());
        Float earlyLevel = hn::Sub(lateLevel, hn::Load(f, sines->slope.data()));
        Float late = hn::Load(f, sines->value.data());
        Float early = hn::Sub(late, rise);
        if (Kind == Way::Steady) {
            late = hn::Mul(late, lateLevel);
            early = hn::Mul(early, lateLevel);
        }
        Float lateOther = Kind == Way::Bass ? rise : early;
        Float earlyOther = Kind == Way::Bass ? hn::Neg(rise) : late;
        if (Kind != Way::Bass)
            hn::Store(hn::Add(hn::Load(f, sines->pull.data()), all(2)), f, sines->pull.data());
        runSines<Kind, Count - 1>(
            sines + 1, before, sums, [&](bool isOdd, Float& lateSum, Float& earlySum) HWY_ATTR {
                earlier(isOdd, lateSum, earlySum);
                const bool swapped = isOdd && Kind != Way::Bass;
                addFrame<Kind, true>(*sines, swapped ? lateOther : late, swapped ? late : lateOther,
                                     lateLevel, lateSum);
                addFrame<Kind, false>(*sines, swapped ? earlyOther : early, swapped ? early : earlyOther,
                                      earlyLevel, earlySum);
            });
    }
}

// As many vectors of sines as the registers hold.
constexpr bool kHas32Registers = HWY_MAX_BYTES >= 64 || HWY_ARCH_ARM_A64;
constexpr int kMostMoving = kHas32Registers ? 4 : 2;
constexpr int kMostSteady = kHas32Registers ? 4 : 3;

template <Way Kind, int Most>
HWY_INLINE void runSome(int count, Sines* sines, const float* before, LaneSums& sums)
{
    if (count == Most)
        runSines<Kind, Most>(sines, before, sums.data(), [](bool, Float&, Float&) HWY_ATTR {});
    else if constexpr (Most > 1)
        runSome<Kind, Most - 1>(count, sines, before, sums);
}

/// Adds the first few of these to the sums `before`, and returns how many.
HWY_NOINLINE HWY_FLATTEN int addSines(std::span<Sines> sines, const float* before, LaneSums& sums)
{
    const auto firstOf = [&](std::size_t most) { return sines.first(std::min(most, sines.size())); };
    const auto wayOf = [](std::span<const Sines> some) {
        return std::ranges::min_element(some, {}, &Sines::way)->way;
    };
    const bool areSteady = wayOf(firstOf(kMostSteady)) == Way::Steady;
    const std::span<Sines> taken = firstOf(areSteady ? kMostSteady : kMostMoving);
    const auto count = static_cast<int>(taken.size());
    if (areSteady)
        runSome<Way::Steady, kMostSteady>(count, taken.data(), before, sums);
    else if (wayOf(taken) == Way::Bass)
        runSome<Way::Bass, kMostMoving>(count, taken.data(), before, sums);
    else
        runSome<Way::Treble, kMostMoving>(count, taken.data(), before, sums);
    return count;
}

template <typename Weigh>
HWY_INLINE void addAcrossLanes(const LaneSums& sums, Block& out, const Weigh& weigh)
{
    const Floats f;
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(f)) {
        const Float totals =
            totalsOf([&](int i) HWY_ATTR { return weigh(hn::Load(f, &sums[(frame + i) * widthOf(f)])); });
        hn::StoreU(hn::Add(totals, hn::LoadU(f, &out[frame])), f, &out[frame]);
    }
}

void renderPartialsVector(Bank& bank, BankPitch pitch, Block& middle, Block* side)
{
    static constexpr LaneSums kNothing{};
    const int width = widthOf(Floats());
    const int stride = side ? std::max(width, kPlaceCount) : width;
    const int end = std::max(bank.soundingEnd, kFirstPartial);
    // Silent partials keep their place in the waveform.
    for (int line = end, count = bank.lineCount; line < count; line += width)
        turnPhases(bank, line, stepOf(cyclesOf(bank, line, pitch)));
    for (int first = 0; first < stride; first += width) {
        LaneSums sums;
        const float* before = kNothing.data();
        for (int line = kFirstPartial + first; line < end;) {
            std::array<Sines, 2 * kMostMoving * kMostSteady> sines;
            std::size_t count = 0;
            for (; line < end && count < sines.size(); line += stride)
                count += startSines(bank, line, pitch, sines[count]) ? 1 : 0;
            for (Sines& started : std::span(sines).first(count))
                takeSines(started);
            for (std::span rest(sines.data(), count); !rest.empty(); before = sums.data())
                rest = rest.subspan(addSines(rest, before, sums));
        }
        if (before == kNothing.data())
            continue;
        const Float places = hn::LoadU(Floats(), &kPlaces[first]);
        addAcrossLanes(sums, middle, [](Float sum) HWY_ATTR { return sum; });
        if (side)
            addAcrossLanes(sums, *side, [&](Float sum) HWY_ATTR { return hn::Mul(sum, places); });
    }
}

} // namespace
} // namespace timbrel::studio::partials::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::partials {

HWY_EXPORT(renderPartialsVector);

void renderPartials(Bank& bank, const BankPitch& pitch, Block& middle, Block* side)
{
    HWY_DYNAMIC_DISPATCH(renderPartialsVector)(bank, pitch, middle, side);
}

} // namespace timbrel::studio::partials
#endif
