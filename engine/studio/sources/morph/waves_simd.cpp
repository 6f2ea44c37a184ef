#include "engine/studio/sources/morph/waves.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/morph/waves_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/studio/sources/shared/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::morph::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

// In turns a frame. The top leaves room for a moving Phase below half a turn.
constexpr double kFadeFrom = 0.45;
constexpr double kFadeTo = 0.49;

void addVibratoOn(float octaves, std::uint32_t phase, std::uint32_t step, Speeds& speeds)
{
    const Words w;
    Block ratios;
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(w)) {
        const Float swing = sine(hn::Add(hn::Set(w, phase), hn::Mul(countFrom(w, frame), hn::Set(w, step))));
        const Float ratio = twoToThe(hn::Mul(swing, all(octaves)));
        hn::StoreU(ratio, Floats(), &ratios[frame]);
    }
    const Doubles d;
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(d)) {
        const Double ratio = hn::PromoteTo(d, hn::LoadU(hn::Rebind<float, Doubles>(), &ratios[frame]));
        hn::StoreU(hn::Mul(hn::LoadU(d, &speeds[frame]), ratio), d, &speeds[frame]);
    }
}

void courseOn(const Speeds& speeds, Course& course)
{
    const Doubles d;
    const hn::Rebind<std::int32_t, Doubles> ints;
    const hn::Rebind<float, Doubles> floats;
    std::array<std::int32_t, kBlockFrames> steps;
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(d)) {
        const Double speed = hn::Min(hn::LoadU(d, &speeds[frame]), hn::Set(d, kFadeTo));
        const Double room =
            hn::Mul(hn::Sub(hn::Set(d, kFadeTo), speed), hn::Set(d, 1 / (kFadeTo - kFadeFrom)));
        hn::StoreU(hn::DemoteTo(ints, hn::Mul(speed, hn::Set(d, 0x1p32))), ints, &steps[frame]);
        hn::StoreU(hn::DemoteTo(floats, hn::Min(room, hn::Set(d, 1))), floats, &course.fades[frame]);
    }
    std::uint32_t travelled = 0;
    HWY_UNROLL(8)
    for (int frame = 0; frame < kBlockFrames; ++frame) {
        course.travelled[frame] = travelled;
        travelled += static_cast<std::uint32_t>(steps[frame]);
    }
    course.travelled.back() = travelled;
}

/// As shapeAt().
template <Wave Shape>
HWY_INLINE Float shapeOf(Word phase)
{
    const Word quarterOn = hn::Add(phase, hn::Set(Words(), kHalfTurn / 2));
    if (Shape == Wave::Sine)
        return sine(quarterOn);
    if (Shape == Wave::Square)
        return hn::CopySignToAbs(all(1), hn::BitCast(Floats(), quarterOn));
    // Truncated, so that rounding cannot carry a sample across an edge.
    const Float whole = hn::ConvertTo(Floats(), hn::BitCast(Ints(), hn::ShiftRight<8>(phase)));
    const Float saw = hn::MulSub(whole, all(0x1p-23F), all(1));
    return Shape == Wave::Saw ? saw : hn::NegMulAdd(hn::Abs(saw), all(2), all(1));
}

/// A bit for each lane.
template <Wave Shape>
HWY_INLINE Edges edgesBetween(Word phase, Word next)
{
    const Word shift = hn::Set(Words(), edgeShiftOf(Shape));
    Word crossed = hn::Xor(hn::Add(phase, shift), hn::Add(next, shift));
    // The saw has an edge only at the whole turn, after which its phase has the sign of its step.
    if (Shape == Wave::Saw)
        crossed = hn::AndNot(hn::Xor(next, hn::Sub(next, phase)), crossed);
    return bitsOf(Ints(), hn::Lt(hn::BitCast(Ints(), crossed), hn::Zero(Ints())));
}

template <Wave Shape>
HWY_INLINE Edges addWave(const Course& course, Run run, const Block& decays, Block& out)
{
    const Floats f;
    const Words w;
    const Word drift = hn::Set(w, run.drift);
    Edges edges = 0;
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(f)) {
        const Word own = hn::Add(hn::Set(w, run.phase), hn::Mul(countFrom(w, frame), drift));
        const Word phase = hn::Add(own, hn::LoadU(w, &course.travelled[frame]));
        const Word next = hn::Add(hn::Add(own, drift), hn::LoadU(w, &course.travelled[frame + 1]));
        const Float gain = hn::Mul(hn::MulAdd(all(run.gap), hn::LoadU(f, &decays[frame]), all(run.target)),
                                   hn::LoadU(f, &course.fades[frame]));
        const Float before = Shape == Wave::Sine ? hn::Zero(f) : hn::LoadU(f, &out[frame]);
        hn::StoreU(hn::MulAdd(gain, shapeOf<Shape>(phase), before), f, &out[frame]);
        if (Shape != Wave::Sine)
            edges |= edgesBetween<Shape>(phase, next) << static_cast<unsigned>(frame);
    }
    return edges;
}

PerWave<Edges> sampleWavesOn(const Course& course, const PerWave<Run>& runs, const Block& decays, Block& out)
{
    return {{addWave<Wave::Sine>(course, runs[Wave::Sine], decays, out),
             addWave<Wave::Square>(course, runs[Wave::Square], decays, out),
             addWave<Wave::Saw>(course, runs[Wave::Saw], decays, out),
             addWave<Wave::Triangle>(course, runs[Wave::Triangle], decays, out)}};
}

} // namespace
} // namespace timbrel::studio::morph::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::morph {

HWY_EXPORT(addVibratoOn);
HWY_EXPORT(courseOn);
HWY_EXPORT(sampleWavesOn);

void addVibrato(float octaves, std::uint32_t phase, std::uint32_t step, Speeds& speeds)
{
    HWY_DYNAMIC_DISPATCH(addVibratoOn)(octaves, phase, step, speeds);
}

Course courseOf(const Speeds& speeds)
{
    Course course;
    HWY_DYNAMIC_DISPATCH(courseOn)(speeds, course);
    return course;
}

PerWave<Edges> sampleWaves(const Course& course, const PerWave<Run>& runs, const Block& decays, Block& out)
{
    return HWY_DYNAMIC_DISPATCH(sampleWavesOn)(course, runs, decays, out);
}

} // namespace timbrel::studio::morph
#endif
