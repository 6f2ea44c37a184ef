#include "editor/page/dialogs.h"
#include "editor/session/library_files.h"
#include "engine/files/file_io.h"
#include "tests/editor/support/window_test.h"

#include <QApplication>
#include <QDropEvent>
#include <QMimeData>
#include <QPushButton>
#include <QTreeWidget>

#include <csignal>
#include <sys/resource.h>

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
        library.emplace(context, comparison, nullptr, folder.path());
    }

    editor::Comparison comparison{document};
    std::optional<editor::LibraryFiles> library{std::in_place, context, comparison, nullptr, folder.path()};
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

TEST_F(Saving, ASaveThatRunsOutOfRoomLeavesTheOldFile)
{
    library->adopt({document.library()}, folder / "sounds.json");
    ASSERT_TRUE(library->save());
    edit();
    rlimit before{};
    getrlimit(RLIMIT_FSIZE, &before);
    const rlimit tight{200, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &tight);
    const bool saved = library->save();
    setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);
    EXPECT_FALSE(saved);
    EXPECT_TRUE(std::exchange(failures, {}).join("").contains("sounds.json"));
    EXPECT_TRUE(document.isModified());
    EXPECT_EQ(files::loadLibrary(folder / "sounds.json").library.patches[0].gainDb, -14);
}

TEST_F(Saving, AsksBeforeOverwritingWhatAnotherCopySavedEvenAfterARestore)
{
    const fs::path path = folder / "sounds.json";
    Library theirs = document.library();
    files::saveLibrary(path, theirs);
    library->open(path);
    edit();
    theirs.patches[0].gainDb = -3;
    files::saveLibrary(path, theirs);
    answerNextQuestion("Cancel");
    EXPECT_FALSE(library->save());
    restart();
    answerNextQuestion("Restore");
    library->offerRecovery();
    answerNextQuestion("Cancel");
    EXPECT_FALSE(library->save());
    EXPECT_EQ(files::loadLibrary(path).library.patches[0].gainDb, -3);
    answerNextQuestion("Overwrite");
    EXPECT_TRUE(library->save());
    EXPECT_EQ(files::loadLibrary(path).library.patches[0].gainDb, -17);

    edit(-18);
    restart();
    answerNextQuestion("Restore");
    library->offerRecovery();
    EXPECT_TRUE(library->save()); // The file is as it was left, so nothing is asked.
}

TEST_F(Saving, EditsOnTheHiddenSideOfAComparisonAreAskedAboutAndKept)
{
    library->adopt({document.library()}, folder / "sounds.json");
    edit();
    ASSERT_TRUE(library->save());
    EXPECT_TRUE(library->settleForQuit());
    comparison.switchTo(true);
    ASSERT_TRUE(library->save());
    answerNextQuestion("Cancel");
    EXPECT_FALSE(library->settleForQuit());
    answerNextQuestion("Save");
    EXPECT_TRUE(library->settleForQuit());
    const Library saved = files::loadLibrary(folder / "sounds.json").library;
    ASSERT_EQ(saved.patches.size(), 2);
    EXPECT_EQ(saved.patches[0].gainDb, -14);
    EXPECT_EQ(saved.patches[1].gainDb, -17);
    EXPECT_EQ(saved.patches[1].name, "New patch A");
    EXPECT_TRUE(library->settleForQuit());
}

TEST_F(Saving, EditsOnTheHiddenSideOfAComparisonAreAutosavedEvenAfterASave)
{
    library->adopt({document.library()}, folder / "sounds.json");
    edit();
    comparison.switchTo(true);
    ASSERT_TRUE(library->save());
    restart();
    answerNextQuestion("Restore");
    library->offerRecovery();
    ASSERT_EQ(document.library().patches.size(), 2);
    EXPECT_EQ(document.library().patches[1].name, "New patch A");
    EXPECT_EQ(document.library().patches[1].gainDb, -17);
}

TEST_F(Saving, TheChooserGivesOnlyNamesOfItsKindAndAsksAboutTheFinalOne)
{
    const auto chosen = [this](const char* typed, const QString& answer = {}) {
        onNextDialog([&](QWidget& dialog) {
            if (!answer.isEmpty())
                answerNextQuestion(answer);
            acceptFile(dialog, folder / typed);
        });
        return editor::chooseFileToSave(nullptr, "Record", "Audio (*.wav *.flac)", "take.wav");
    };
    folder.write("sounds.spectral", "mine");
    EXPECT_EQ(chosen("sounds.spectral"), folder / "sounds.spectral.wav");
    EXPECT_EQ(chosen("take.mp3"), folder / "take.mp3.wav");
    EXPECT_EQ(chosen("take.FLAC"), folder / "take.FLAC");
    folder.write("take.2.wav", "old");
    EXPECT_EQ(chosen("take.2", "Cancel"), std::nullopt);
    EXPECT_EQ(chosen("take.2", "Replace"), folder / "take.2.wav");
}

TEST_F(Saving, ABadFileOrACancelledQuestionLeavesTheDocument)
{
    edit();
    answerNextQuestion("Cancel");
    library->openOwn();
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
    const editor::Origin origin;
    editor::Autosave first(context, comparison, folder / "autosave", origin);
    editor::Autosave second(context, comparison, folder / "autosave", origin);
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
            choice.findChild<QPushButton*>("All or none")->click();
            choice.findChild<QTreeWidget*>()->topLevelItem(3)->setCheckState(0, Qt::Checked);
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

TEST_F(Dropping, ALibraryIsImportedOrOpenedASongPlaysAndClosingAsks)
{
    const auto drop = [this](const fs::path& path, const QString& button = {}) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(editor::pathToQt(path))});
        QDragEnterEvent enter({600, 20}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent event({600, 20}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(window, &enter);
        QApplication::sendEvent(window, &event);
        if (!button.isEmpty())
            answerNextQuestion(button);
        QApplication::processEvents();
    };
    const fs::path library = sourcePath("tests/editor/data/autosave-v1/0123.json");
    drop(library, "Import");
    EXPECT_EQ(document.library().patches.size(), 2);
    document.undo();
    drop(library, "Open the file instead");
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
