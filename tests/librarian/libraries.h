#pragma once

#include "engine/model/library_edits.h"

#include <initializer_list>

namespace timbrel::test {

/// Patches that each have a WaveSet of their own.
inline Library libraryWith(std::initializer_list<std::string> names, double gainDb = -14)
{
    Library library;
    for (const std::string& name : names) {
        Instrument instrument = newInstrument(name);
        instrument.patch.gainDb = gainDb;
        addInstrument(library, instrument);
    }
    return library;
}

template <typename Item>
std::vector<std::string> namesIn(const std::vector<Item>& items)
{
    std::vector<std::string> names;
    names.reserve(items.size());
    for (const Item& item : items)
        names.push_back(item.name);
    return names;
}

} // namespace timbrel::test
