#pragma once

#include "engine/model/performance.h"
#include "engine/studio/effects/effect_unit.h"
#include "engine/studio/prepared_sound.h"

#include <atomic>

namespace timbrel::studio {

/// The effect units of one engine. A delay alone takes 2 MB, so they are made only as sounds come to need
/// them.
class EffectStore {
public:
    explicit EffectStore(double rateHz) : rateHz_(rateHz) {}

    /// Grows to at least these numbers. One thread at a time, which may run beside the audio thread.
    void provide(const EffectCounts& counts);

    // Audio thread.
    /// A silent unit, or null if all are in use.
    EffectUnit* take(EffectType type);
    void giveBack(EffectType type, EffectUnit& unit);
    bool hasSpare(EffectType type) const;

private:
    static constexpr std::size_t kMostUnits = (kMaxParts + kSpareEffectChains) * kMaxEffects;

    struct Shelf {
        std::array<std::unique_ptr<EffectUnit>, kMostUnits> units;
        std::atomic<std::size_t> made = 0; ///< The audio thread sees only the units below this.
        std::array<bool, kMostUnits> taken{};
        std::size_t takenCount = 0;
    };

    double rateHz_;
    EnumArray<EffectType, Shelf, kEffectTypeCount> shelves_;
};

} // namespace timbrel::studio
