#include "editor/session/library_files.h"
#include "engine/files/file_io.h"
#include "tests/editor/support/window_test.h"

#include <QApplication>
#include <QDropEvent>
#include <QListWidget>
#include <QMimeData>
#include <QPushButton>

namespace timbrel::test {
namespace {

namespace fs = std::filesystem;

class Saving : public EditorTest {
protected:
    void edit(double db = -17)
    {
        document.editPatch("Gain", [db](Patch& patch) { patch.gainDb = db; });
    }
    std::vector<fs::path> autosaves() const
    {
        std::vector<fs::path> found;
        std::error_code missing;
        for (const auto& entry : fs::directory_iterator(folder / "autosave", missing))
            if (entry.path().extension() == ".json")
                found.push_back(entry.path());
        return found;
    }
    void restart()
    {
        library.reset();
        document.reset({});
        library.emplace(context, nullptr, folder / "autosave");
    }

    std::optional<editor::LibraryFiles> library{std::in_place, context, nullptr, folder / "autosave"};
};

TEST_F(Saving, AsksForANameOnceAndRemembersTheFile)
{
    edit();
    chooseNextFile(folder / "Mÿ sounds");
    ASSERT_TRUE(library->save());
    edit(-3);
    ASSERT_TRUE(library->save());
    EXPECT_FALSE(document.isModified());
    EXPECT_EQ(files::loadLibrary(folder / "Mÿ sounds.json").library.patches[0].gainDb, -3);
    EXPECT_EQ(library->recent(), std::vector{folder / "Mÿ sounds.json"});
}

TEST_F(Saving, AFailedSaveKeepsTheEditsAndTheWindow)
{
    library->adopt({document.library()}, folder.write("not a folder", "") / "sounds.json");
    edit();
    answerNextQuestion("Save");
    EXPECT_FALSE(library->settleForQuit());
    EXPECT_TRUE(std::exchange(failures, {}).join("").contains("sounds.json"));
    EXPECT_TRUE(document.isModified());
    ASSERT_EQ(autosaves().size(), 1);
    EXPECT_EQ(files::loadLibrary(autosaves()[0]).library.patches[0].gainDb, -17);
}

TEST_F(Saving, ABadFileOrACancelledQuestionLeavesTheDocument)
{
    edit();
    answerNextQuestion("Cancel");
    library->openFactory();
    answerNextQuestion("Discard");
    library->open(folder.write("bad.json", "{"));
    EXPECT_TRUE(std::exchange(failures, {}).join("").contains("bad.json"));
    EXPECT_EQ(document.patch().gainDb, -17);
}

TEST_F(Saving, EditsAreOfferedBackUntilTheyAreSavedOrDiscarded)
{
    edit();
    ASSERT_TRUE(waitUntil([this] { return autosaves().size() == 1; }));
    edit(-18);
    restart();
    answerNextQuestion("Cancel");
    library->offerRecovery();
    answerNextQuestion("Restore");
    library->offerRecovery();
    EXPECT_EQ(document.patch().gainDb, -18);
    EXPECT_TRUE(document.isModified());
    EXPECT_EQ(autosaves().size(), 1);
    answerNextQuestion("Discard");
    EXPECT_TRUE(library->settleForQuit());
    library.reset();
    EXPECT_TRUE(fs::is_empty(folder / "autosave"));
}

TEST_F(Saving, UndoingPastASaveIsAnEditToo)
{
    library->adopt({document.library()}, folder / "sounds.json");
    edit();
    ASSERT_TRUE(library->save());
    document.undo();
    restart();
    EXPECT_EQ(autosaves().size(), 1);
}

TEST_F(Saving, TwoRunningCopiesKeepSeparateAutosaves)
{
    const fs::path origin;
    editor::Autosave first(context, folder / "autosave", origin);
    editor::Autosave second(context, folder / "autosave", origin);
    edit();
    ASSERT_TRUE(first.flush() && second.flush());
    EXPECT_EQ(autosaves().size(), 2);
    EXPECT_TRUE(first.orphans().empty());
}

TEST_F(Saving, TheFrozenAutosaveIsRestoredAndADamagedOneIsSetAside)
{
    fs::copy(sourcePath("tests/editor/data/autosave-v1"), folder / "autosave");
    const fs::path damaged = folder.write("autosave/damaged.json", "{\"format\": \"timbrel-lib");
    fs::last_write_time(damaged, fs::last_write_time(damaged) + std::chrono::hours(1));
    answerNextQuestion("Restore");
    library->offerRecovery();
    EXPECT_EQ(document.patch().name, "Unsaved");
    EXPECT_EQ(library->title(), "Gig.json");
    EXPECT_TRUE(fs::exists(folder / "autosave/damaged.json.damaged"));
}

TEST_F(Saving, ImportsTheChosenPatchesInOneStep)
{
    files::saveLibrary(folder / "other.json", files::factoryLibrary());
    onNextDialog([this](QWidget& dialog) {
        onNextDialog([](QWidget& choice) {
            choice.findChild<QListWidget*>()->setCurrentRow(3, QItemSelectionModel::ClearAndSelect);
            choice.findChild<QPushButton*>("Import")->click();
        });
        acceptFile(dialog, folder / "other.json");
    });
    library->chooseAndImport();
    EXPECT_TRUE(document.sound() == soundOf(files::factoryLibrary(), files::factoryLibrary().patches[3]));
    document.undo();
    EXPECT_EQ(document.library().patches.size(), 1);
}

using Dropping = WindowTest;

TEST_F(Dropping, ALibraryOpensASongPlaysAndClosingAsks)
{
    const auto drop = [this](const fs::path& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(editor::pathToQt(path))});
        QDragEnterEvent enter({600, 20}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent event({600, 20}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(window, &enter);
        QApplication::sendEvent(window, &event);
        QApplication::processEvents();
    };
    drop(sourcePath("tests/editor/data/autosave-v1/0123.json"));
    EXPECT_EQ(window->windowTitle(), "0123.json - Timbrel");
    drop(sourcePath("patches/demo.mid"));
    EXPECT_GT(listen(1).peak(), 0.01);
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -1; });
    answerNextQuestion("Cancel");
    EXPECT_FALSE(window->close());
    answerNextQuestion("Discard");
    EXPECT_TRUE(window->close());
}

} // namespace
} // namespace timbrel::test
