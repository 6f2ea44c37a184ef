#include "engine/model/partial_set.h"

#include "engine/model/parameters.h"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <mutex>

namespace timbrel {

struct PartialZones::Store {
    std::vector<Shared> zones;
    std::function<PartialZones()> load;
    std::atomic<bool> loaded = true;
    std::mutex loading;
};

PartialZones::PartialZones(std::vector<PartialZone> zones)
{
    std::vector<Shared> shared;
    shared.reserve(zones.size());
    for (PartialZone& zone : zones)
        shared.push_back(std::make_shared<const PartialZone>(std::move(zone)));
    assign(std::move(shared));
}

PartialZones PartialZones::onFirstUse(std::function<PartialZones()> load)
{
    PartialZones zones;
    zones.assign({});
    zones.store_->load = std::move(load);
    zones.store_->loaded = false;
    return zones;
}

bool PartialZones::isLoaded() const
{
    return !store_ || store_->loaded;
}

std::span<const PartialZones::Shared> PartialZones::all() const
{
    if (!store_)
        return {};
    if (!store_->loaded) {
        const std::scoped_lock lock(store_->loading);
        if (!store_->loaded) {
            const PartialZones read = store_->load();
            store_->zones.assign(read.all().begin(), read.all().end());
            store_->loaded = true;
        }
    }
    return store_->zones;
}

void PartialZones::assign(std::vector<Shared> zones)
{
    store_ = std::make_shared<Store>();
    store_->zones = std::move(zones);
}

void PartialZones::replace(std::size_t index, PartialZone zone)
{
    std::vector<Shared> zones(all().begin(), all().end());
    if (*zones.at(index) == zone)
        return;
    zones[index] = std::make_shared<const PartialZone>(std::move(zone));
    assign(std::move(zones));
}

void PartialZones::add(PartialZone zone)
{
    std::vector<Shared> zones(all().begin(), all().end());
    zones.push_back(std::make_shared<const PartialZone>(std::move(zone)));
    assign(std::move(zones));
}

void PartialZones::remove(std::size_t index)
{
    std::vector<Shared> zones(all().begin(), all().end());
    zones.erase(zones.begin() + static_cast<std::ptrdiff_t>(index));
    assign(std::move(zones));
}

bool PartialZones::operator==(const PartialZones& other) const
{
    const auto same = [](const Shared& a, const Shared& b) { return a == b || *a == *b; };
    return store_ == other.store_ || std::ranges::equal(all(), other.all(), same);
}

std::vector<std::string> faultsOf(const PartialZone& zone)
{
    std::vector<std::string> faults;
    const auto checkCount = [&](std::size_t count, std::string_view things, std::size_t limit) {
        if (count > limit)
            faults.push_back(fmt::format("has {} {}, and the limit is {}", count, things, limit));
    };
    const auto checkEach = [&](std::span<const float> values, const ParamSpec& spec, std::string_view where,
                               std::string_view thing) {
        const auto wrong = std::ranges::find_if_not(
            values, [&](float value) { return value >= spec.range.low && value <= spec.range.high; });
        if (wrong != values.end())
            faults.push_back(fmt::format("{}{} {}: {}", where, thing, wrong - values.begin() + 1,
                                         spec.faultOf(*wrong).value_or("out of range")));
    };
    checkCount(zone.ratios.size(), "partials", kMaxPartials);
    checkCount(zone.frames.size(), "frames", kMaxZoneFrames);
    checkCount(zone.pitchCents.size(), "pitch points", kMaxPitchPoints);
    checkEach(zone.ratios, kPartialRatioSpec, "", "ratio");
    checkEach(zone.pitchCents, kPitchPointSpec, "", "pitch point");
    if (const auto fall = std::ranges::is_sorted_until(zone.ratios); fall != zone.ratios.end())
        faults.push_back(fmt::format("ratio {} is below the one before it", fall - zone.ratios.begin() + 1));
    if (zone.holdEndMs < zone.holdStartMs)
        faults.emplace_back("hold ends before it starts");
    if (zone.frames.empty())
        faults.emplace_back("has no frames");
    for (std::size_t i = 0; i < zone.frames.size(); ++i) {
        const PartialFrame& frame = zone.frames[i];
        const std::string where = fmt::format("frame {} ", i + 1);
        if (const auto fault = kFrameTimeSpec.faultOf(frame.timeMs))
            faults.push_back(fmt::format("{}time {}", where, *fault));
        else if (i > 0 && frame.timeMs <= zone.frames[i - 1].timeMs)
            faults.push_back(where + "is no later than the one before it");
        if (frame.levelsDb.size() != zone.ratios.size())
            faults.push_back(fmt::format("{}has {} levels for {} partials", where, frame.levelsDb.size(),
                                         zone.ratios.size()));
        checkEach(frame.levelsDb, kPartialLevelSpec, where, "partial");
        checkEach(frame.noiseDb, kPartialLevelSpec, where, "noise band");
    }
    return faults;
}

} // namespace timbrel
