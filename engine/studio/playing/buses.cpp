#include "engine/studio/playing/buses.h"

#include "engine/model/same_patch.h"

namespace timbrel::studio {
namespace {

constexpr std::size_t kBusCount = std::size_t{3} * kMaxParts;

} // namespace

Buses::Buses(const Surroundings& surroundings)
    : surroundings_(surroundings), store_(surroundings.rateHz), buses_(kBusCount, Bus(surroundings, store_)),
      sends_(surroundings.rateHz)
{
    open_.reserve(kBusCount);
    closed_.reserve(kBusCount);
    for (Bus& bus : buses_)
        closed_.push_back(&bus);
}

Bus& Buses::busFor(const PreparedInstrument& instrument, int part, std::int64_t frame)
{
    const auto index = static_cast<std::size_t>(instrument.playsAlone ? 0 : part);
    follow(index, &instrument);
    Bus*& bus = current_[index];
    if (bus)
        return *bus;
    if (closed_.empty()) {
        // It takes dozens of patch changes under ringing notes. The oldest of those then share the new bus.
        bus = *std::ranges::find(open_, nullptr, &Bus::instrument);
        bus->close();
    } else {
        bus = open_.emplace_back(closed_.back());
        closed_.pop_back();
    }
    bus->open(instrument, part, frame);
    return *bus;
}

void Buses::follow(std::size_t part, const PreparedInstrument* instrument)
{
    Bus*& bus = current_[part];
    if (!bus || bus->instrument() == instrument)
        return;
    if (instrument && isSamePatch(bus->instrument()->patch, instrument->patch)) {
        bus->edit(*instrument);
    } else {
        bus->retire();
        bus = nullptr;
    }
}

void Buses::followLayout()
{
    for (std::size_t part = 0; part < current_.size(); ++part)
        follow(part, surroundings_.layout[part].instrument);
}

void Buses::hush(int part)
{
    for (Bus* bus : open_)
        if (bus->hasPlayed(part))
            bus->effects().hush();
}

// The oldest tail fades as soon as the last spare bus or unit is taken, so that the next patch finds one.
void Buses::makeWay()
{
    const auto oldest = std::ranges::find_if(open_, [&](const Bus* bus) {
        return !bus->instrument() && !bus->effects().isEmpty() &&
               (closed_.empty() || bus->effects().holdsScarceUnit());
    });
    if (oldest != open_.end())
        (*oldest)->effects().hush();
}

void Buses::steer(std::int64_t frame)
{
    std::erase_if(open_, [&](Bus* bus) {
        if (!bus->isSpent(frame))
            return false;
        bus->close();
        std::ranges::replace(current_, bus, nullptr);
        closed_.push_back(bus);
        return true;
    });
    makeWay();
    for (Bus* bus : open_)
        bus->steer(frame);
    if (usesSends_ || sends_.hasTails())
        sends_.steer(surroundings_.channels);
}

void Buses::render(std::int64_t frame, StereoBlock out)
{
    out.clear();
    const auto offset = static_cast<int>(frame % kBlockFrames);
    for (Bus* bus : open_) {
        if (!usesSends_) {
            bus->render(frame, out);
            continue;
        }
        Block left{};
        Block right{};
        const StereoBlock own = StereoBlock{left, right}.part(0, out.size());
        bus->render(frame, own);
        sends_.take(bus->part(), own, offset);
        for (std::size_t i = 0; i < out.size(); ++i) {
            out.left[i] += left[i];
            out.right[i] += right[i];
        }
    }
    sends_.addTo(out, offset);
}

bool Buses::hasTails() const
{
    return sends_.hasTails() ||
           std::ranges::any_of(open_, [](const Bus* bus) { return !bus->effects().isEmpty(); });
}

} // namespace timbrel::studio
