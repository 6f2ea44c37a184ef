#include "engine/studio/sources/partials/prepared_set.h"

#include "engine/model/units.h"

#include <atomic>
#include <mutex>
#include <unordered_map>

namespace timbrel::studio::partials {
namespace {

/// Finds what was made from some shared data, for as long as anyone holds it. What is made must keep that
/// data alive, so that its address stays its own.
template <typename Made>
class MadeFrom {
public:
    template <typename Data>
    std::shared_ptr<const Made> get(const void* address, const Data& data)
    {
        const std::scoped_lock lock(mutex_);
        if (made_.size() > sweepAt_) {
            std::erase_if(made_, [](const auto& entry) { return entry.second.expired(); });
            sweepAt_ = 2 * made_.size() + 16;
        }
        std::shared_ptr<const Made> made = made_[address].lock();
        if (!made)
            made_[address] = made = std::make_shared<const Made>(data);
        return made;
    }

private:
    std::mutex mutex_;
    std::unordered_map<const void*, std::weak_ptr<const Made>> made_;
    std::size_t sweepAt_ = 0;
};

} // namespace

std::shared_ptr<const PreparedSet> PreparedSet::of(const PartialZones& zones)
{
    static MadeFrom<PreparedSet> cache;
    return cache.get(zones.version().get(), zones);
}

PreparedSet::PreparedSet(const PartialZones& zones) : zones_(zones)
{
    static MadeFrom<PreparedZone> cache;
    static std::atomic<std::uint64_t> issued = 0;
    serial_ = ++issued;
    for (const PartialZones::Shared& zone : zones.all())
        entries_.push_back(
            {zone->key, zone->velocity, static_cast<int>(entries_.size()), cache.get(zone.get(), zone)});
    std::ranges::sort(entries_, {}, [](const Entry& e) { return std::array{e.key, e.velocity, e.index}; });
}

void PreparedSet::addKey(ZoneMix& mix, int key, float velocity, float weight) const
{
    const auto add = [&](const Entry& entry, float share) {
        if (share > 0)
            mix.shares[mix.count++] = {entry.zone.get(), entry.index, weight * share};
    };
    const auto layers = std::ranges::equal_range(entries_, key, {}, &Entry::key);
    if (layers.empty())
        return;
    const auto harder = std::ranges::find_if(
        layers, [&](const Entry& entry) { return static_cast<float>(entry.velocity) >= velocity; });
    if (harder == layers.begin() || harder == layers.end()) {
        add(harder == layers.end() ? layers.back() : *harder, 1);
        return;
    }
    const Entry& softer = *(harder - 1);
    const float along = (velocity - static_cast<float>(softer.velocity)) /
                        static_cast<float>(harder->velocity - softer.velocity);
    add(softer, 1 - along);
    add(*harder, along);
}

ZoneMix PreparedSet::mixFor(ZoneLayout layout, int key, float velocity) const
{
    ZoneMix mix;
    const auto above = std::ranges::lower_bound(entries_, key, {}, &Entry::key);
    if (layout == ZoneLayout::Kit || entries_.empty()) {
        addKey(mix, key, velocity, 1);
    } else if (above == entries_.end()) {
        addKey(mix, entries_.back().key, velocity, 1);
    } else if (above == entries_.begin() || above->key == key) {
        addKey(mix, above->key, velocity, 1);
    } else {
        const int below = (above - 1)->key;
        const float along = static_cast<float>(key - below) / static_cast<float>(above->key - below);
        addKey(mix, below, velocity, 1 - along);
        addKey(mix, above->key, velocity, along);
    }
    std::ranges::sort(mix.shares, std::greater(), &ZoneMix::Share::weight);
    return mix;
}

PreparedPartials::PreparedPartials(const Instrument& instrument)
    : sets{PreparedSet::of(instrument.partialSet.zones), PreparedSet::of(instrument.morphPartialSet.zones)},
      layouts{instrument.partialSet.layout, instrument.morphPartialSet.layout}
{
    const auto gains = instrument.bodyFilter.normalisedGains();
    if (std::ranges::min(gains) == 1)
        return;
    OctaveCurve& curve = body.emplace();
    for (int i = 0; i < OctaveCurve::kPoints; ++i) {
        const double hz = kBodyFirstHz * std::exp2(static_cast<double>(i) / OctaveCurve::kStepsPerOctave);
        curve.db[i] = static_cast<float>(gainToDb(bodyGainAt(gains, hz)));
    }
}

} // namespace timbrel::studio::partials
