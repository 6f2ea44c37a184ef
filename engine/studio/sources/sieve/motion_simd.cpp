#include "engine/studio/sources/sieve/motion.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/sieve/motion_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/studio/sources/shared/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::sieve::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

template <typename Value>
HWY_INLINE Double valuesAt(const Path<Value>& path, int frame)
{
    const Doubles d;
    if (!path.frames) {
        const double step = (path.to - path.from) / kBlockFrames;
        return hn::MulAdd(countFrom(d, frame + 1), hn::Set(d, step), hn::Set(d, path.from));
    }
    const auto values = hn::LoadU(hn::Rebind<Value, Doubles>(), &(*path.frames)[frame]);
    if constexpr (std::is_same_v<Value, float>)
        return hn::PromoteTo(d, values);
    else
        return values;
}

/// Calls visit(frame, turns, speeds) for each vector of frames, and returns the phase after the last.
template <typename Visit>
HWY_INLINE double travel(Path<double> speed, double startTurns, const Visit& visit)
{
    const Doubles d;
    Double turns = hn::Set(d, startTurns);
    if (!speed.frames) {
        const Double from = hn::Set(d, speed.from);
        const Double step = hn::Set(d, (speed.to - speed.from) / kBlockFrames);
        Double done = countFrom(d, 0);
        for (int frame = 0; frame < kBlockFrames; frame += widthOf(d)) {
            const Double now = hn::MulAdd(done, step, hn::Add(from, step));
            visit(frame, hn::MulAdd(hn::Mul(done, hn::Set(d, 0.5)), hn::Add(from, now), turns), now);
            done = hn::Add(done, hn::Set(d, widthOf(d)));
        }
        return fractionOf(startTurns + speed.sum());
    }
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(d)) {
        const Double now = hn::LoadU(d, &(*speed.frames)[frame]);
        const Double travelled = runningSum(d, now);
        visit(frame, hn::Add(turns, hn::Sub(travelled, now)), now);
        turns = hn::Add(turns, lastLane(d, travelled));
    }
    return fractionOf(hn::GetLane(turns));
}

/// As phaseWord(), within 2^19 turns. In a sum of this size, the low 32 bits are the fraction.
HWY_INLINE void storePhases(Double turns, std::uint32_t* phases)
{
    const hn::Rebind<std::uint32_t, Doubles> words;
    const auto bits =
        hn::BitCast(hn::RebindToUnsigned<Doubles>(), hn::Add(turns, hn::Set(Doubles(), 0x1.8p20)));
    hn::StoreU(hn::TruncateTo(words, bits), words, phases);
}

void speedsOn(const Drive& given, Speeds& speeds)
{
    const Doubles d;
    const Drive drive = given; // The stores cannot change a copy, so its ramps stay in registers.
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(d)) {
        const Double fundamental = valuesAt(drive.fundamental, frame);
        const Double steady = hn::Mul(fundamental, valuesAt(drive.ratio, frame));
        const Double swing = hn::Mul(valuesAt(drive.fmDepth, frame), valuesAt(drive.fmSignal, frame));
        const Double first = hn::MulAdd(steady, swing, steady);
        hn::StoreU(fundamental, d, &speeds.fundamental[frame]);
        hn::StoreU(first, d, &speeds.first[frame]);
        hn::StoreU(hn::Mul(first, valuesAt(drive.stretch, frame)), d, &speeds.spacing[frame]);
    }
}

HWY_INLINE double advance(const Path<double>& speed, double startTurns, PerFrame<std::uint32_t>& phases,
                          Block& speeds)
{
    return travel(speed, startTurns, [&](int frame, Double turns, Double now) HWY_ATTR {
        const hn::Rebind<float, Doubles> floats;
        storePhases(turns, &phases[frame]);
        hn::StoreU(hn::DemoteTo(floats, now), floats, &speeds[frame]);
    });
}

void advancePartialsOn(const Path<double>& firstSpeed, const Path<double>& spacingSpeed, double& firstTurns,
                       double& spacingTurns, Motion& motion)
{
    firstTurns = advance(firstSpeed, firstTurns, motion.firstPhase, motion.firstSpeed);
    spacingTurns = advance(spacingSpeed, spacingTurns, motion.spacingPhase, motion.spacingSpeed);
}

HWY_INLINE void storeSines(const PerFrame<std::uint32_t>& phases, Block& sines)
{
    for (int frame = 0; frame < kBlockFrames; frame += widthOf(Floats()))
        hn::StoreU(sine(hn::LoadU(Words(), &phases[frame])), Floats(), &sines[frame]);
}

void advanceSineOn(const Path<double>& speed, double& phaseTurns, Block& samples, Block* between)
{
    alignas(64) PerFrame<std::uint32_t> phases;
    alignas(64) PerFrame<std::uint32_t> midPhases;
    phaseTurns = travel(speed, phaseTurns, [&](int frame, Double turns, Double now) HWY_ATTR {
        storePhases(turns, &phases[frame]);
        if (between)
            storePhases(hn::MulAdd(now, hn::Set(Doubles(), 0.5), turns), &midPhases[frame]);
    });
    storeSines(phases, samples);
    if (between)
        storeSines(midPhases, *between);
}

} // namespace
} // namespace timbrel::studio::sieve::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::sieve {

HWY_EXPORT(speedsOn);
HWY_EXPORT(advancePartialsOn);
HWY_EXPORT(advanceSineOn);

Speeds speedsOf(const Drive& drive)
{
    Speeds speeds;
    HWY_DYNAMIC_DISPATCH(speedsOn)(drive, speeds);
    return speeds;
}

Motion advancePartials(const Path<double>& firstSpeed, const Path<double>& spacingSpeed, double& firstTurns,
                       double& spacingTurns)
{
    Motion motion;
    HWY_DYNAMIC_DISPATCH(advancePartialsOn)(firstSpeed, spacingSpeed, firstTurns, spacingTurns, motion);
    return motion;
}

void advanceSine(const Path<double>& speed, double& turns, Block& samples, Block* between)
{
    HWY_DYNAMIC_DISPATCH(advanceSineOn)(speed, turns, samples, between);
}

} // namespace timbrel::studio::sieve
#endif
