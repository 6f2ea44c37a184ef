#include "engine/studio/sources/partials/levels.h"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/partials/levels_simd.cpp"
#include <hwy/foreach_target.h>

#include "engine/studio/sources/shared/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::partials::HWY_NAMESPACE {
namespace {

using namespace lanes::HWY_NAMESPACE;

void readZoneVector(const PreparedZone& zone, Moment moment, int count, float* amplitudes)
{
    const Floats d;
    const std::vector<float>& times = zone.timesMs;
    const auto passed = static_cast<std::size_t>(std::ranges::upper_bound(times, moment.ms) - times.begin());
    const std::size_t before = std::max<std::size_t>(passed, 1) - 1;
    const std::size_t after = std::min(passed, times.size() - 1);
    const float along = before == after ? 0 : (moment.ms - times[before]) / (times[after] - times[before]);
    const float tailSeconds = zone.zone->held ? 0 : std::max(0.0F, moment.ms - times.back()) / 1000;
    const float* fromRow = zone.row(before);
    const float* toRow = zone.row(after);

    // The levels are worked out in place, in dB, by as few of these steps as count now.
    const auto each = [&](const auto& change) HWY_ATTR {
        for (int i = 0; i < count; i += widthOf(d))
            hn::StoreU(change(i, hn::LoadU(d, amplitudes + i)), d, amplitudes + i);
    };
    const auto lower = [&](const float* rates, float amount) HWY_ATTR {
        if (amount != 0)
            each([&](int i, Float db)
                     HWY_ATTR { return hn::NegMulAdd(hn::LoadU(d, rates + i), all(amount), db); });
    };
    for (int i = 0; i < count; i += widthOf(d)) {
        const Float from = hn::LoadU(d, fromRow + i);
        hn::StoreU(hn::MulAdd(hn::Sub(hn::LoadU(d, toRow + i), from), all(along), from), d, amplitudes + i);
    }
    lower(zone.tailDbPerSecond.data(), tailSeconds);
    if (moment.decayOctaves != 0)
        each([&](int i, Float db) HWY_ATTR {
            const Float peak = hn::LoadU(d, &zone.linePeaksDb[i]);
            const Float pace = twoToThe(hn::Mul(hn::LoadU(d, &zone.octaves[i]), all(moment.decayOctaves)));
            return hn::IfThenElse(hn::Gt(all(moment.ms), hn::LoadU(d, &zone.linePeaksMs[i])),
                                  hn::MulAdd(hn::Sub(db, peak), pace, peak), db);
        });
    lower(zone.releaseDbPerSecond.data(), moment.releasedSeconds);
    lower(zone.octaves.data(), moment.dullingDb);
    // What is silent may come to anything here, and is then left out.
    const Float doublingsPerDb = all(moment.root * kDoublingsPerDb);
    each([&](int /*line*/, Float db) HWY_ATTR {
        const Float amplitude =
            hn::Mul(twoToThe(hn::Mul(hn::Min(db, all(200)), doublingsPerDb)), all(moment.gain));
        return hn::IfThenElseZero(hn::Gt(db, all(kSilentDb)), amplitude);
    });
}

float aimLinesVector(int count, const float* amplitudes, const float* gains, float scale, int blocks,
                     Bank& bank)
{
    const Floats d;
    const Float perBlock = all(1 / static_cast<float>(blocks));
    for (; bank.lineCount < count; bank.lineCount += widthOf(d)) {
        hn::Store(hn::Zero(d), d, &bank.levels[bank.lineCount]);
        hn::Store(hn::Zero(d), d, &bank.sounded[bank.lineCount]);
    }
    Float highest = hn::Zero(d);
    int soundingEnd = 0;
    for (int i = 0; i < count; i += widthOf(d)) {
        const Float target =
            hn::Mul(hn::Mul(hn::LoadU(d, amplitudes + i), hn::LoadU(d, gains + i)), all(scale));
        const Float level = hn::Load(d, &bank.levels[i]);
        highest = hn::Max(highest, target);
        hn::Store(hn::Mul(hn::Sub(target, level), perBlock), d, &bank.steps[i]);
        soundingEnd = hn::AllFalse(d, hn::Gt(hn::Max(target, level), all(0))) ? soundingEnd : i + widthOf(d);
    }
    bank.soundingEnd = soundingEnd;
    return hn::GetLane(hn::MaxOfLanes(d, highest));
}

} // namespace
} // namespace timbrel::studio::partials::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio::partials {

HWY_EXPORT(readZoneVector);
HWY_EXPORT(aimLinesVector);

void readZone(const PreparedZone& zone, const Moment& moment, int count, float* amplitudes)
{
    HWY_DYNAMIC_DISPATCH(readZoneVector)(zone, moment, count, amplitudes);
}

float aimLines(int count, const float* amplitudes, const float* gains, float scale, int blocks, Bank& bank)
{
    return HWY_DYNAMIC_DISPATCH(aimLinesVector)(count, amplitudes, gains, scale, blocks, bank);
}

} // namespace timbrel::studio::partials
#endif
