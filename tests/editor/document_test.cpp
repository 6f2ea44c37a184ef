#include "editor/document/document.h"
#include "engine/model/error.h"
#include "engine/model/library_edits.h"

#include <gtest/gtest.h>

#include <random>

namespace timbrel::editor {
namespace {

Library libraryOfPatches(int count)
{
    Library library;
    for (int i = 0; i < count; ++i)
        addInstrument(library, newInstrument("Patch " + std::to_string(i)));
    return library;
}

void setGainOf(Document& document, double db)
{
    document.editPatch("Gain", [db](Patch& patch) { patch.gainDb = db; });
}

TEST(LibraryChange, StoresOnlyTheItemsThatDiffer)
{
    const Library before = libraryOfPatches(40);
    Library after = before;
    after.patches[3].gainDb = 1;
    after.waveSets[30].waveforms[0][0] = 0.5F;
    EXPECT_EQ(LibraryChange(before, after).storedItemCount(), 4);
    after = before;
    duplicateItem(after, ItemKind::Patch, 20);
    EXPECT_EQ(LibraryChange(before, after).storedItemCount(), 1);
}

TEST(Document, UndoAndRedoRetraceAnyRunOfEdits)
{
    std::mt19937 random(4);
    Document document;
    document.reset(libraryOfPatches(5));
    std::vector<Library> history{document.library()};
    for (int step = 0; step < 60; ++step) {
        document.edit("Edit", [&](Library& library) {
            const auto index = static_cast<int>(random() % library.patches.size());
            switch (random() % 4) {
            case 0:
                duplicateItem(library, ItemKind::Patch, index);
                break;
            case 1:
                removeItem(library, ItemKind::Patch, index);
                break;
            case 2:
                renameItem(library, ItemKind::WaveSet, 0, "Name " + std::to_string(step));
                break;
            default:
                library.patches[index].gainDb = -0.5 * step;
            }
        });
        if (document.library() != history.back())
            history.push_back(document.library());
    }
    for (auto state = history.rbegin() + 1; state != history.rend(); ++state) {
        document.undo();
        ASSERT_TRUE(document.library() == *state);
    }
    EXPECT_FALSE(document.isModified());
    for (auto state = history.begin() + 1; state != history.end(); ++state) {
        document.redo();
        ASSERT_TRUE(document.library() == *state);
    }
}

TEST(Document, AGestureIsOneStepAndOneThatEndsWhereItBeganIsNone)
{
    Document document;
    const double start = document.patch().gainDb;
    for (const double last : {start, -20.0}) {
        document.beginGesture();
        setGainOf(document, -1);
        setGainOf(document, last);
        document.endGesture();
        EXPECT_EQ(document.isModified(), last != start);
    }
    document.undo();
    EXPECT_EQ(document.patch().gainDb, start);
    EXPECT_TRUE(document.undoLabel().isEmpty());
}

TEST(Document, ABurstEndsWithTheNextOtherEdit)
{
    Document document;
    const double start = document.patch().gainDb;
    for (const double db : {-1, -2, -3})
        document.inBurst(&document, [&] { setGainOf(document, db); });
    setGainOf(document, -10);
    document.undo();
    EXPECT_EQ(document.patch().gainDb, -3);
    document.undo();
    EXPECT_EQ(document.patch().gainDb, start);
}

TEST(Document, AnEditThatThrowsChangesNothing)
{
    Document document;
    const Library before = document.library();
    EXPECT_THROW(document.edit("Edit",
                               [](Library& library) {
                                   library.patches[0].gainDb = 3;
                                   removeItem(library, ItemKind::WaveSet, 0);
                               }),
                 Error);
    EXPECT_TRUE(document.library() == before);
    EXPECT_FALSE(document.isModified());
}

TEST(Document, IsModifiedAwayFromTheSavedStateOnly)
{
    Document document;
    setGainOf(document, -1);
    document.markSaved();
    EXPECT_FALSE(document.isModified());
    document.undo();
    EXPECT_TRUE(document.isModified());
    setGainOf(document, -2); // As many steps as when saved, but not the same ones.
    EXPECT_TRUE(document.isModified());
}

TEST(Document, TheSelectionStaysOnItsPatchAndUndoReturnsToTheEdit)
{
    Document document;
    document.reset(libraryOfPatches(4));
    document.play(ItemKind::Patch, 2);
    document.edit("Delete", [](Library& library) { removeItem(library, ItemKind::Patch, 0); });
    EXPECT_EQ(document.patch().name, "Patch 2");
    document.play(ItemKind::Patch, 0);
    document.undo();
    EXPECT_EQ(document.patch().name, "Patch 2");
}

TEST(Document, FallsBackToStudioOnlyWhileTheModuleCannotPlay)
{
    Document document;
    document.editPatch("Source", [](Patch& patch) { patch.source = "sieve"; });
    EXPECT_EQ(document.engine(), EngineKind::Studio);
    document.undo();
    EXPECT_EQ(document.engine(), EngineKind::Module);
}

} // namespace
} // namespace timbrel::editor
