#pragma once

#include "engine/model/sound.h"

namespace timbrel::librarian {

/// What an import did with one patch, performance or PatchSet.
struct Imported {
    enum class Outcome : std::uint8_t {
        Added,
        KeptApart, ///< Added under another name, since a different item has its own.
        Skipped,   ///< The library has the very same.
    };

    ItemKind kind = ItemKind::Patch;
    std::string name;
    std::string nameHere; ///< In the library that took it.
    Outcome outcome = Outcome::Added;
};

/// What becomes of an untouched factory item of the first release, where the library has its successor.
enum class OldFactoryItems : std::uint8_t { KeepApart, Skip };

/// Appends the patches, performances and PatchSets of `other` that the library lacks. Nothing that it has
/// is changed, and no new patch shares a WaveSet or filter with an old one. Importing twice adds nothing.
std::vector<Imported> importInto(Library& library, const Library& other,
                                 OldFactoryItems old = OldFactoryItems::KeepApart);

/// Appends the WaveSets, filters and PartialSets of `other` that none of its patches uses.
void importSpareMaterials(Library& library, const Library& other);

/// A few sentences, such as "Added 2 patches and 1 performance. Skipped 87 already there."
std::string summaryOf(const std::vector<Imported>& imported);

} // namespace timbrel::librarian
