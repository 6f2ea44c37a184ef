#include "editor/browser/library_actions.h"

#include "engine/librarian/versions.h"
#include "engine/link/limiter_headroom.h"
#include "engine/model/library_edits.h"
#include "engine/studio/sources/partials/starts.h"

#include <algorithm>

namespace timbrel::editor {

void addPatch(Document& document, std::string_view source)
{
    int index = 0;
    document.edit("New patch", [&](Library& library) {
        Instrument instrument = newInstrument("New patch");
        if (source == kWaveSetSource)
            link::makeRoomForChords(instrument);
        else if (source == kPartialsSource)
            instrument = studio::partials::startingInstrument(instrument.patch.name);
        else
            instrument = {.patch = {.name = instrument.patch.name, .source = std::string(source)}};
        index = addInstrument(library, std::move(instrument));
    });
    document.play(ItemKind::Patch, index);
}

void addPerformance(Document& document)
{
    document.edit("New performance", [&](Library& library) {
        library.performances.push_back({.name = uniqueName(library.performances, "New performance"),
                                        .parts = {{.patch = document.patch().name}}});
    });
    document.play(ItemKind::Performance, static_cast<int>(document.library().performances.size()) - 1);
}

void addPatchSet(Document& document)
{
    document.edit("New PatchSet", [&](Library& library) {
        library.patchSets.push_back(
            {.name = uniqueName(library.patchSets, "New PatchSet"), .patches = {document.patch().name}});
    });
    document.play(ItemKind::PatchSet, static_cast<int>(document.library().patchSets.size()) - 1);
}

void duplicateSelected(Document& document, ItemKind kind)
{
    int index = 0;
    document.edit("Duplicate", [&](Library& library) {
        // The copy comes last, so that no other item's program number moves.
        if (kind == ItemKind::Patch) {
            index = librarian::addIndependent(library, instrumentOf(library, document.patch()),
                                              document.patch().name);
            return;
        }
        const int copy = duplicateItem(library, kind, document.selection().indexIn(kind));
        withItems(library, kind, [&](auto& items) {
            std::rotate(items.begin() + copy, items.begin() + copy + 1, items.end());
            index = static_cast<int>(items.size()) - 1;
        });
    });
    document.play(kind, index);
}

void selectAPatchThatPlays(Document& document)
{
    const Sound& sound = document.sound();
    const Performance* performance = elementAt(sound.performances, sound.performance);
    if (!performance || std::ranges::count(performance->parts, document.patch().name, &Part::patch) > 0)
        return;
    const std::vector<Patch>& patches = document.library().patches;
    for (const Part& part : performance->parts)
        if (const Patch* patch = findNamed(patches, part.patch)) {
            Selection selection = document.selection();
            selection.patch = static_cast<int>(patch - patches.data());
            return document.select(selection);
        }
}

} // namespace timbrel::editor
