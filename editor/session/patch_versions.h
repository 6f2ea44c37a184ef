#pragma once

#include "editor/document/document.h"

namespace timbrel::editor {

/// What a patch is listed and found by.
struct PatchDetails {
    std::string name;
    std::string category;
    std::string author;
    std::vector<std::string> tags;
};

PatchDetails detailsOf(const Patch& patch);
/// All but the name.
void describePatch(Patch& patch, const PatchDetails& details);

/// Tags as one line, with commas between them.
std::string tagsToText(const std::vector<std::string>& tags);
std::vector<std::string> tagsFromText(const std::string& text);

/// Puts the selected patch back to its saved version, as one step.
void revertPatch(Document& document);

/// Moves a patch's edits to a new patch, as one step: the old one goes back to its saved version. A patch
/// that has none just takes the details. Returns the index of the patch that has the edits.
int moveEditsToNewPatch(Document& document, int index, const PatchDetails& details);

/// What to do with a patch whose name the library has already, when that one has edits.
enum class EditedNamesakes : std::uint8_t { Replace, Keep };

/// Makes the patches of `sounds` unsaved edits: of their namesakes, or as patches that are saved nowhere.
/// Its performances and PatchSets are added unless they are there. Returns what plays `sounds`: its first
/// PatchSet, or else performance, or else patch. Undo does not go back past this.
Selection takeAsEdits(Document& document, const Library& sounds, EditedNamesakes namesakes);

} // namespace timbrel::editor
