#include "editor/browser/item_list.h"
#include "editor/browser/library_actions.h"
#include "editor/browser/library_browser.h"
#include "editor/session/comparison.h"
#include "engine/files/library_file.h"
#include "engine/model/library_edits.h"
#include "tests/editor/support/editor_test.h"

#include <QDialog>
#include <QLineEdit>
#include <QMessageBox>

namespace timbrel::test {
namespace {

class Browser : public EditorTest {
protected:
    Browser() { document.reset(files::factoryLibrary()); }

    editor::LibraryBrowser& browser = show<editor::LibraryBrowser>();
    editor::ItemList& list = dynamic_cast<editor::ItemList&>(find("library"));

    /// Of the item at this position in the library.
    void clickRow(int index)
    {
        const auto row = std::ranges::find(list.rows(), index, &editor::ItemRow::index);
        const QModelIndex place = list.model()->index(static_cast<int>(row - list.rows().begin()), 0);
        list.scrollTo(place);
        click(*list.viewport(), list.visualRect(place).center());
    }
};

TEST_F(Browser, SearchFindsAPatchAndEnterPlaysIt)
{
    clickRow(2);
    EXPECT_EQ(document.selection().patch, 2);
    browser.focusSearch();
    typeLine("no such words");
    EXPECT_TRUE(list.rows().empty());
    EXPECT_FALSE(find("Delete").isEnabled());
    browser.focusSearch();
    typeLine("CLARINET");
    EXPECT_EQ(document.patch().name, "Clarinet");
}

TEST_F(Browser, APerformanceBringsOneOfItsPatchesToThePages)
{
    click(find("libraryTabs"));
    clickRow(1);
    ASSERT_EQ(document.selection().playing, ItemKind::Performance);
    EXPECT_EQ(document.patch().name, document.performance()->parts[0].patch);
    EXPECT_NE(document.selection().patch, 0);
}

TEST_F(Browser, FiltersByCategoryAndByHardware)
{
    click(find("New"));
    pickFromMenu("Sieve patch");
    EXPECT_EQ(document.patch().source, "sieve");
    EXPECT_FALSE(list.rows().back().fitsHardware);
    click(find("All"));
    pickFromMenu("Only what the hardware");
    EXPECT_GT(list.rows().size(), 2);
    EXPECT_TRUE(std::ranges::all_of(list.rows(),
                                    [](const auto& row) { return row.isHeading() || row.fitsHardware; }));
    click(find("All"));
    pickFromMenu("Organs");
    ASSERT_GT(list.rows().size(), 2);
    EXPECT_EQ(list.rows().front().name, "Organs");
    EXPECT_TRUE(std::ranges::all_of(std::span(list.rows()).subspan(1),
                                    [](const auto& row) { return row.category == "Organs"; }));
}

TEST_F(Browser, CopiesRenamesAndDeletes)
{
    const std::string sharedWaveSet = document.patch().waveSet;
    click(find("Copy"));
    EXPECT_EQ(document.selection().patch, std::ssize(files::factoryLibrary().patches));
    EXPECT_NE(document.patch().waveSet, sharedWaveSet);
    onNextDialog([](QWidget& dialog) {
        dialog.findChild<QLineEdit*>()->setText("Ünï & co");
        static_cast<QDialog&>(dialog).accept();
    });
    click(find("Rename"));
    EXPECT_EQ(list.currentItem()->name, "Ünï & co");
    click(find("Delete"));
    EXPECT_TRUE(document.library() == files::factoryLibrary());
}

TEST_F(Browser, AsksBeforeDeletingAPatchThatIsInUse)
{
    const std::string used = document.library().patchSets[0].patches[0];
    clickRow(
        static_cast<int>(findNamed(document.library().patches, used) - document.library().patches.data()));
    onNextDialog([](QWidget& question) {
        EXPECT_TRUE(static_cast<QMessageBox&>(question).text().contains("later slots move up"));
        question.close();
    });
    click(find("Delete"));
    EXPECT_FALSE(document.isModified());
}

TEST_F(Browser, DeletingPastTheLastPerformanceTakesNoPatch)
{
    document.edit("Trim", [](Library& library) {
        library.patchSets.clear();
        library.performances.resize(2);
    });
    click(find("libraryTabs"));
    clickRow(0);
    for (int i = 0; i < 4; ++i)
        click(find("Delete"));
    EXPECT_TRUE(document.library().performances.empty());
    EXPECT_TRUE(document.library().patches == files::factoryLibrary().patches);
}

using Compare = EditorTest;

TEST_F(Compare, BStartsAsThePatchWasAndEachSideKeepsItsEdits)
{
    editor::Comparison comparison(document);
    document.edit("Edit", [](Library& library) {
        library.waveSets[0].waveforms[0][1] = 0;
        renameItem(library, ItemKind::Patch, 0, "Hollow");
    });
    const Sound a = document.sound();
    comparison.switchTo(true);
    EXPECT_EQ(document.waveSet()->waveforms[0][1], 0.5);
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -20; });
    editor::addPatch(document, kWaveSetSource);
    EXPECT_FALSE(comparison.isOnB());
    document.play(ItemKind::Patch, 0);
    comparison.switchTo(false);
    EXPECT_TRUE(document.sound() == a);
    comparison.switchTo(true);
    EXPECT_EQ(document.patch().gainDb, -20);
}

TEST_F(Compare, ADeletedPatchComesBackWithBothSides)
{
    editor::Comparison comparison(document);
    editor::addPatch(document, kWaveSetSource);
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -20; });
    comparison.switchTo(true);
    document.edit("Delete", [](Library& library) { removeItem(library, ItemKind::Patch, 1); });
    EXPECT_TRUE(comparison.patchesWithHiddenEdits().isEmpty());
    document.undo();
    comparison.switchTo(false);
    EXPECT_EQ(document.patch().gainDb, -20);
}

TEST_F(Compare, OnlyUndoingASwitchChangesSides)
{
    editor::Comparison comparison(document);
    editor::addPatch(document, kWaveSetSource);
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -20; });
    comparison.switchTo(true);
    document.play(ItemKind::Patch, 0);
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -9; });
    document.undo();
    EXPECT_FALSE(comparison.isOnB());
    document.undo();
    EXPECT_FALSE(comparison.isOnB());
    document.redo();
    EXPECT_TRUE(comparison.isOnB());
    comparison.switchTo(false);
    EXPECT_EQ(document.patch().gainDb, -20);
}

TEST_F(Compare, UndoingASwitchLosesNeitherSide)
{
    editor::Comparison comparison(document);
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -20; });
    comparison.switchTo(true);
    document.undo();
    EXPECT_FALSE(comparison.isOnB());
    comparison.switchTo(true);
    EXPECT_EQ(document.patch().gainDb, -14);
}

} // namespace
} // namespace timbrel::test
