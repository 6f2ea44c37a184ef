#include "engine/studio/filter/filter_bank.h"

#include "engine/studio/four.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/filter/filter_bank_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::filtering::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Floats = hn::CappedTag<float, 16>;
using Vector = hn::Vec<Floats>;
using Lanes = std::span<const FilterLane>;
constexpr std::size_t kMostLanes = 16;

/// One value of every lane.
struct alignas(64) Row : std::array<float, kMostLanes> {};
using Frames = std::array<Row, kBlockFrames>;

/// Turns a tile of four by four, so that each row of `from` becomes a column of `to`.
HWY_INLINE void turnTile(const std::array<float*, 4>& from, const std::array<float*, 4>& to)
{
    const Tile tile = transposed({fourAt(from[0]), fourAt(from[1]), fourAt(from[2]), fourAt(from[3])});
    setFour(to[0], tile.a);
    setFour(to[1], tile.b);
    setFour(to[2], tile.c);
    setFour(to[3], tile.d);
}

template <bool IntoFrames>
HWY_INLINE void transpose(Lanes lanes, Frames& frames)
{
    Block unused{};
    for (std::size_t first = 0; first < lanes.size(); first += 4) {
        std::array<float*, 4> blocks{};
        for (std::size_t i = 0; i < 4; ++i)
            blocks[i] = first + i < lanes.size() ? lanes[first + i].samples->data() : unused.data();
        for (std::size_t f = 0; f < kBlockFrames; f += 4) {
            const std::array ofLanes{blocks[0] + f, blocks[1] + f, blocks[2] + f, blocks[3] + f};
            const std::array ofFrames{&frames[f][first], &frames[f + 1][first], &frames[f + 2][first],
                                      &frames[f + 3][first]};
            turnTile(IntoFrames ? ofLanes : ofFrames, IntoFrames ? ofFrames : ofLanes);
        }
    }
}

template <typename Read>
HWY_INLINE Vector gather(Lanes lanes, const Read& read)
{
    Row row{};
    for (std::size_t i = 0; i < lanes.size(); ++i)
        row[i] = read(lanes[i]);
    return hn::Load(Floats(), row.data());
}

template <typename Place>
HWY_INLINE void scatter(Vector values, Lanes lanes, const Place& place)
{
    Row row;
    hn::Store(values, Floats(), row.data());
    for (std::size_t i = 0; i < lanes.size(); ++i) // A tail must not sink into denormals, which are slow.
        place(lanes[i]) = std::abs(row[i]) < 1e-20F ? 0 : row[i];
}

/// The start of a coefficient's ramp, and its rise over the block.
template <typename Read>
HWY_INLINE void gatherRamp(Lanes lanes, const Read& read, Vector& start, Vector& rise)
{
    start = gather(lanes, [&](const FilterLane& lane) { return read(*lane.from); });
    rise = hn::Sub(gather(lanes, [&](const FilterLane& lane) { return read(*lane.to); }), start);
}

/// Filters `in` with one section. The result replaces `out`, or is added to it.
template <bool Adds>
HWY_INLINE void runSection(Lanes lanes, std::size_t index, const Frames& in, Frames& out)
{
    const Floats d;
    const auto member = [index](float DigitalSection::*which) {
        return [index, which](const FilterCoefficients& all) { return all.sections[index].*which; };
    };
    const auto integrator = [index](std::size_t which) {
        return [at = 2 * index + which](const FilterLane& lane) -> float& {
            return lane.memory->integrators[at];
        };
    };
    Vector gain0, gainRise, damping0, dampingRise, high0, highRise, band0, bandRise, low0, lowRise;
    gatherRamp(lanes, member(&DigitalSection::gain), gain0, gainRise);
    gatherRamp(lanes, member(&DigitalSection::damping), damping0, dampingRise);
    gatherRamp(lanes, member(&DigitalSection::high), high0, highRise);
    gatherRamp(lanes, member(&DigitalSection::band), band0, bandRise);
    gatherRamp(lanes, member(&DigitalSection::low), low0, lowRise);
    Vector first = gather(lanes, integrator(0));
    Vector second = gather(lanes, integrator(1));
    const Vector one = hn::Set(d, 1);
    for (std::size_t f = 0; f < kBlockFrames; ++f) {
        const Vector time = hn::Set(d, kBlockTimes[f]);
        const Vector gain = hn::MulAdd(gainRise, time, gain0);
        const Vector feedback = hn::Add(gain, hn::MulAdd(dampingRise, time, damping0));
        const Vector share = hn::Div(one, hn::MulAdd(gain, feedback, one));
        const Vector high =
            hn::Mul(share, hn::NegMulAdd(feedback, first, hn::Sub(hn::Load(d, in[f].data()), second)));
        const Vector band = hn::MulAdd(gain, high, first);
        const Vector low = hn::MulAdd(gain, band, second);
        const Vector twiceGain = hn::Add(gain, gain);
        first = hn::MulAdd(twiceGain, high, first);
        second = hn::MulAdd(twiceGain, band, second);
        Vector sum = Adds ? hn::Load(d, out[f].data()) : hn::Zero(d);
        sum = hn::MulAdd(high, hn::MulAdd(highRise, time, high0), sum);
        sum = hn::MulAdd(band, hn::MulAdd(bandRise, time, band0), sum);
        hn::Store(hn::MulAdd(low, hn::MulAdd(lowRise, time, low0), sum), d, out[f].data());
    }
    scatter(first, lanes, integrator(0));
    scatter(second, lanes, integrator(1));
}

/// One step of both chains of the half-band. `memory` holds the last input of each all-pass, then the last
/// output of each chain.
HWY_INLINE void passHalfBand(Vector& even, Vector& odd, Row* memory)
{
    const Floats d;
    const auto pass = [&](Vector& x, std::size_t i) HWY_ATTR {
        const Vector lastIn = hn::Load(d, memory[i].data());
        hn::Store(x, d, memory[i].data());
        x = hn::MulAdd(hn::Sub(x, hn::Load(d, memory[i + 2].data())),
                       hn::Set(d, static_cast<float>(kSteepHalfBand[i])), lastIn);
    };
    for (std::size_t i = 0; i < kSteepHalfBand.size(); i += 2) {
        pass(even, i);
        pass(odd, i + 1);
    }
    hn::Store(even, d, memory[kSteepHalfBand.size()].data());
    hn::Store(odd, d, memory[kSteepHalfBand.size() + 1].data());
}

// At twice the rate, each sample becomes the mean of x / sqrt(1 + x^2) along the line from the one before.
// That mean has a closed form, and weakens the aliases by as much again as the oversampling does.
void runDrive(Lanes lanes, Frames& frames)
{
    const Floats d;
    const auto kept = [](std::size_t i) {
        return [i](const FilterLane& lane) -> float& { return lane.memory->drive[i]; };
    };
    std::array<Row, FilterMemory{}.drive.size()> memory;
    for (std::size_t i = 0; i < memory.size(); ++i)
        hn::Store(gather(lanes, kept(i)), d, memory[i].data());
    Vector gain0, gainRise, makeUp0, makeUpRise;
    gatherRamp(
        lanes, [](const FilterCoefficients& all) { return all.driveGain; }, gain0, gainRise);
    gatherRamp(
        lanes, [](const FilterCoefficients& all) { return all.driveMakeUp / 2; }, makeUp0, makeUpRise);
    const auto rootOf = [&](Vector x, Vector gain) HWY_ATTR {
        return hn::Sqrt(hn::MulAdd(hn::Mul(x, gain), hn::Mul(x, gain), hn::Set(d, 1)));
    };
    Vector last = hn::Load(d, memory.back().data());
    Vector lastRoot = rootOf(last, gain0);
    for (std::size_t f = 0; f < kBlockFrames; ++f) {
        const Vector time = hn::Set(d, kBlockTimes[f]);
        const Vector gain = hn::MulAdd(gainRise, time, gain0);
        Vector early = hn::Load(d, frames[f].data());
        Vector late = early;
        passHalfBand(early, late, memory.data());
        const Vector earlyRoot = rootOf(early, gain);
        const Vector lateRoot = rootOf(late, gain);
        Vector drivenEarly = hn::Div(hn::Add(last, early), hn::Add(lastRoot, earlyRoot));
        Vector drivenLate = hn::Div(hn::Add(early, late), hn::Add(earlyRoot, lateRoot));
        last = late;
        lastRoot = lateRoot;
        passHalfBand(drivenLate, drivenEarly, &memory[FilterMemory::kHalfBandValues]);
        hn::Store(hn::Mul(hn::Add(drivenEarly, drivenLate), hn::MulAdd(makeUpRise, time, makeUp0)), d,
                  frames[f].data());
    }
    hn::Store(last, d, memory.back().data());
    for (std::size_t i = 0; i < memory.size(); ++i)
        scatter(hn::Load(d, memory[i].data()), lanes, kept(i));
}

void runLanes(Lanes all, std::size_t sections, bool driven)
{
    const std::size_t width = hn::Lanes(Floats());
    for (std::size_t first = 0; first < all.size(); first += width) {
        const Lanes lanes = all.subspan(first, std::min(width, all.size() - first));
        Frames frames;
        if (lanes.size() < width)
            frames = {};
        transpose<true>(lanes, frames);
        if (driven)
            runDrive(lanes, frames);
        if (sections < 3) {
            for (std::size_t index = 0; index < sections; ++index)
                runSection<false>(lanes, index, frames, frames);
            transpose<false>(lanes, frames);
        } else {
            Frames sum{};
            for (std::size_t index = 0; index < sections; ++index)
                runSection<true>(lanes, index, frames, sum);
            transpose<false>(lanes, sum);
        }
    }
}

} // namespace
} // namespace timbrel::studio::filtering::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio {
namespace filtering {

HWY_EXPORT(runLanes);

} // namespace filtering

void FilterBank::run()
{
    using namespace filtering;
    for (std::size_t kind = 0; kind < groups_.size(); ++kind)
        if (Group& group = groups_[kind]; group.count > 0) {
            const std::span<const FilterLane> lanes(group.lanes.data(), group.count);
            HWY_DYNAMIC_DISPATCH(runLanes)(lanes, kind / 2 + 1, kind % 2 == 1);
            group.count = 0;
        }
}

} // namespace timbrel::studio
#endif
