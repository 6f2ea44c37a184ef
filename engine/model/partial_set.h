#pragma once

#include "engine/model/partial_zone.h"

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace timbrel {

inline constexpr std::string_view kPartialsSource = "partials";
inline constexpr int kMaxZones = 1024;

/// The zones of a PartialSet, in any order. Copies share them, and an edit replaces only the zone that it
/// changes, so a library stays cheap to copy and compare. Any thread but the audio thread.
class PartialZones {
public:
    using Shared = std::shared_ptr<const PartialZone>;

    PartialZones() = default;
    explicit PartialZones(std::vector<PartialZone> zones);

    /// `load` is called once, when the zones are first read, and must give valid ones.
    static PartialZones onFirstUse(std::function<PartialZones()> load);
    bool isLoaded() const;

    std::span<const Shared> all() const;
    std::size_t size() const { return all().size(); }
    bool empty() const { return all().empty(); }
    const PartialZone& operator[](std::size_t index) const { return *all()[index]; }

    void replace(std::size_t index, PartialZone zone);
    void add(PartialZone zone);
    void remove(std::size_t index);

    /// The same for copies, and another after any edit: a key for caches.
    std::shared_ptr<const void> version() const { return store_; }

    bool operator==(const PartialZones& other) const;

private:
    struct Store;

    void assign(std::vector<Shared> zones);

    std::shared_ptr<Store> store_;
};

enum class ZoneLayout : std::uint8_t {
    Pitched, ///< Every key plays, blended from the zones on either side.
    Kit,     ///< A key plays only its own zones, at their own pitch, and a struck one outlasts the key.
};

/// What the Partials source plays: an instrument as partials and noise over time.
struct PartialSet {
    std::string name;
    std::string credit{}; ///< Who recorded the instrument.
    ZoneLayout layout = ZoneLayout::Pitched;
    PartialZones zones{};

    bool operator==(const PartialSet&) const = default;
};

/// What makes a zone invalid beyond the ranges of its parameters, a phrase for each fault.
std::vector<std::string> faultsOf(const PartialZone& zone);

} // namespace timbrel
