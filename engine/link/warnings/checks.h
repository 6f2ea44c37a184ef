#pragma once

#include "engine/model/problem.h"
#include "engine/model/sound.h"
#include "engine/module/words.h"

#include <functional>

namespace timbrel::link {

/// Collects the warnings of one item. A place needs only the fields within that item.
struct Warnings {
    void add(Place place, std::string message) const
    {
        place.kind = kind;
        place.index = index;
        problems.push_back({Severity::Warning, std::move(place), std::move(message)});
    }

    std::vector<Problem>& problems;
    ItemKind kind;
    int index;
};

/// Null for a name that is no patch.
using PatchFinder = std::function<const Patch*(const std::string& name)>;

void checkLevels(const Instrument& instrument, const module::PatchWords& words, const Warnings& warnings);
void checkEnvelopes(const module::PatchWords& words, const Warnings& warnings);
void checkFeatures(const module::PatchWords& words, const Warnings& warnings);
void checkFilter(const BodyFilter& filter, const Warnings& warnings);
void checkPerformance(const Performance& performance, const PatchFinder& findPatch, const Warnings& warnings);
void checkPatchSet(const Library& library, const PatchSet& patchSet, const Warnings& warnings);

} // namespace timbrel::link
