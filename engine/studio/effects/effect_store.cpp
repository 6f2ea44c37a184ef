#include "engine/studio/effects/effect_store.h"

namespace timbrel::studio {

void EffectStore::provide(const EffectCounts& counts)
{
    constexpr std::array makers{makeDrive, makeEqualiser, makeChorus, makePhaser, makeDelay, makePatchReverb};
    for (const EffectType type : kEffectTypes)
        for (Shelf& shelf = shelves_[type]; shelf.made < std::min(counts[type], kMostUnits); ++shelf.made)
            shelf.units[shelf.made] = makers[indexOf(type)](rateHz_);
}

EffectUnit* EffectStore::take(EffectType type)
{
    if (!hasSpare(type))
        return nullptr;
    Shelf& shelf = shelves_[type];
    const auto free = std::ranges::find(shelf.taken, false);
    *free = true;
    ++shelf.takenCount;
    return shelf.units[static_cast<std::size_t>(free - shelf.taken.begin())].get();
}

void EffectStore::giveBack(EffectType type, EffectUnit& unit)
{
    unit.reset();
    Shelf& shelf = shelves_[type];
    const auto place = std::ranges::find(shelf.units, &unit, &std::unique_ptr<EffectUnit>::get);
    shelf.taken[static_cast<std::size_t>(place - shelf.units.begin())] = false;
    --shelf.takenCount;
}

bool EffectStore::hasSpare(EffectType type) const
{
    return shelves_[type].takenCount < shelves_[type].made;
}

} // namespace timbrel::studio
