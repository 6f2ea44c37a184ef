#include "editor/session/patch_versions.h"

#include "editor/document/qt_text.h"
#include "engine/librarian/materials.h"
#include "engine/librarian/versions.h"
#include "engine/model/library_edits.h"

#include <QStringList>

#include <map>

namespace timbrel::editor {
namespace {

using NewNames = std::map<std::pair<ItemKind, std::string>, std::string>;

/// Returns where the first one is.
template <typename Item>
int takeMissing(std::vector<Item>& items, const std::vector<Item>& theirs, ItemKind kind, NewNames& names)
{
    for (Item item : theirs) {
        librarian::forEachMember(item, [&](ItemKind member, std::string& name) {
            name = names[{member, name}];
        });
        names[{kind, item.name}] =
            librarian::holds(items, item) ? item.name : librarian::addAs(items, item, item.name);
    }
    return theirs.empty()
               ? 0
               : static_cast<int>(findNamed(items, names[{kind, theirs.front().name}]) - items.data());
}

} // namespace

PatchDetails detailsOf(const Patch& patch)
{
    return {patch.name, patch.category, patch.author, patch.tags};
}

void describePatch(Patch& patch, const PatchDetails& details)
{
    patch.category = details.category;
    patch.author = details.author;
    patch.tags = details.tags;
}

std::string tagsToText(const std::vector<std::string>& tags)
{
    std::string text;
    for (const std::string& tag : tags)
        text.append(text.empty() ? "" : ", ").append(tag);
    return text;
}

std::vector<std::string> tagsFromText(const std::string& text)
{
    std::vector<std::string> tags;
    QStringList seen{QString()};
    for (const QString& part : toQt(text).split(','))
        if (const QString tag = part.simplified(); !seen.contains(tag, Qt::CaseInsensitive)) {
            seen.append(tag);
            tags.push_back(tag.toStdString());
        }
    return tags;
}

void revertPatch(Document& document)
{
    document.finishTyping();
    if (const Instrument* saved = document.saved().savedVersionOf(document.patch()))
        document.edit("Revert", [&](Library& library) {
            librarian::restoreVersion(library, document.selection().patch, *saved,
                                      librarian::Sharers::GoBackToo, document.factory());
        });
}

int moveEditsToNewPatch(Document& document, int index, const PatchDetails& details)
{
    int made = index;
    document.edit("Save as new", [&](Library& library) {
        const Instrument edited = instrumentOf(library, library.patches[index]);
        if (const Instrument* saved = document.saved().savedVersionOf(edited.patch)) {
            librarian::restoreVersion(library, index, *saved, librarian::Sharers::GoBackToo,
                                      document.factory());
            made = librarian::addIndependent(library, edited, details.name);
        } else {
            renameItem(library, ItemKind::Patch, index, details.name);
        }
        describePatch(library.patches[made], details);
    });
    return made;
}

Selection takeAsEdits(Document& document, const Library& sounds, EditedNamesakes namesakes)
{
    Selection selection = document.selection();
    document.edit("Take sounds", [&](Library& library) {
        NewNames names;
        for (const Patch& patch : sounds.patches) {
            const Instrument version = instrumentOf(sounds, patch);
            const Patch* namesake = findNamed(library.patches, patch.name);
            int index = namesake ? static_cast<int>(namesake - library.patches.data()) : 0;
            if (namesake && (namesakes == EditedNamesakes::Replace || !document.isEdited(*namesake))) {
                librarian::restoreVersion(library, index, version, librarian::Sharers::StayAsTheyAre,
                                          document.factory());
            } else if (!namesake || !librarian::isAtVersion(library, *namesake, version)) {
                index = librarian::addIndependent(library, version, patch.name);
                document.saved().entryOf(library.patches[index].identity); // Known, and so not saved as new.
            }
            if (names.empty())
                selection.patch = index;
            names[{ItemKind::Patch, patch.name}] = library.patches[index].name;
        }
        selection.performance =
            takeMissing(library.performances, sounds.performances, ItemKind::Performance, names);
        selection.patchSet = takeMissing(library.patchSets, sounds.patchSets, ItemKind::PatchSet, names);
    });
    document.forgetHistory();
    selection.playing = !sounds.patchSets.empty()      ? ItemKind::PatchSet
                        : !sounds.performances.empty() ? ItemKind::Performance
                                                       : ItemKind::Patch;
    return selection;
}

} // namespace timbrel::editor
