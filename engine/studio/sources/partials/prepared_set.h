#pragma once

#include "engine/model/sound.h"
#include "engine/studio/sources/partials/prepared_zone.h"

namespace timbrel::studio::partials {

/// The zones that make up one note: at most two velocities on each of two keys.
struct ZoneMix {
    static constexpr int kMaxCount = 4;

    struct Share {
        const PreparedZone* zone = nullptr;
        int index = 0; ///< In the PartialSet.
        float weight = 0;
    };

    std::span<const Share> all() const { return std::span(shares).first(count); }

    std::array<Share, kMaxCount> shares{}; ///< The heaviest first. The weights add up to 1.
    std::size_t count = 0;
};

class PreparedSet {
public:
    /// Off the audio thread. Zones that are in use already, by any engine, are not prepared again.
    static std::shared_ptr<const PreparedSet> of(const PartialZones& zones);

    explicit PreparedSet(const PartialZones& zones);

    /// Blends by velocity on each key first, so that a zone's own key and velocity play it alone.
    ZoneMix mixFor(ZoneLayout layout, int key, float velocity) const;

    /// No two sets ever have the same, as they may an address.
    std::uint64_t serial() const { return serial_; }

private:
    struct Entry {
        int key;
        int velocity;
        int index;
        std::shared_ptr<const PreparedZone> zone;
    };

    void addKey(ZoneMix& mix, int key, float velocity, float weight) const;

    PartialZones zones_;         ///< Keeps the key of this set in the cache from being used again.
    std::vector<Entry> entries_; ///< By key, then velocity.
    std::uint64_t serial_;
};

/// What the source needs of an instrument.
struct PreparedPartials {
    explicit PreparedPartials(const Instrument& instrument);

    std::array<std::shared_ptr<const PreparedSet>, 2> sets; ///< The second is the morph's.
    std::array<ZoneLayout, 2> layouts;
    std::optional<OctaveCurve> body; ///< None if it is flat.
};

} // namespace timbrel::studio::partials
