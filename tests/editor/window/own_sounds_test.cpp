#include "editor/browser/item_list.h"
#include "editor/browser/library_actions.h"
#include "editor/browser/library_browser.h"
#include "editor/page/dialogs.h"
#include "editor/shell/page_stack.h"
#include "editor/shell/sound_plate.h"
#include "engine/librarian/excerpt.h"
#include "engine/model/library_edits.h"
#include "tests/editor/support/window_test.h"

#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>
#include <QTreeWidget>
#include <QtTest/qtestkeyboard.h>

namespace timbrel::test {
namespace {

class OwnSoundsWindow : public WindowTest {
protected:
    OwnSoundsWindow()
    {
        window->files().openOwn();
        document.play(ItemKind::Patch, 0);
        QObject::connect(&context, &editor::Context::said, window,
                         [this](const QString& text) { said = text; });
    }

    editor::ItemList& list() const { return dynamic_cast<editor::ItemList&>(find("library")); }
    editor::SoundPlate& plate() const { return dynamic_cast<editor::SoundPlate&>(find("patchPlate")); }

    void search(const QString& words)
    {
        dynamic_cast<QLineEdit&>(find("search")).setText(words);
        pressKey(find("search"), Qt::Key_Return);
    }

    QStringList shownNames() const
    {
        QStringList names;
        for (const editor::ItemRow& row : list().rows())
            if (!row.isHeading())
                names.append(row.name);
        return names;
    }

    QString said;
};

TEST_F(OwnSoundsWindow, AnEditedFactoryPatchIsMarkedSavedAsNewAndFoundAgainNextDay)
{
    search("violin");
    EXPECT_FALSE(find("Revert").isVisible());
    window->pages().showPage("Voice");
    typeInto(find("patch.gainDb"), "-30");
    EXPECT_EQ(plate().title(), "Violin *");
    EXPECT_TRUE(find("Revert").isVisible());
    EXPECT_FALSE(find("Save").isEnabled());
    onNextDialog([](QWidget& dialog) {
        auto* name = dialog.findChild<QLineEdit*>("Name");
        EXPECT_EQ(name->text(), "My Violin");
        name->setText("Cello");
        EXPECT_FALSE(dialog.findChild<QPushButton*>("Save")->isEnabled());
        name->setText("Kazoo");
        dialog.findChild<QLineEdit*>("Tags")->setText("nasal, Toy,, toy");
        dialog.findChild<QLineEdit*>("Author")->setText("Zoë Q");
        dialog.findChild<QPushButton*>("Save")->click();
    });
    click(find("Save as new"));
    EXPECT_EQ(plate().title(), "Kazoo");
    EXPECT_TRUE(window->close());

    shown.reset();
    document.reset({});
    auto next =
        std::make_unique<editor::MainWindow>(context, devices, editor::DeviceOverrides{}, folder.path());
    window = next.get();
    showWidget(std::move(next));
    window->files().openOwn();
    EXPECT_EQ(document.patch().gainDb, -30);
    EXPECT_EQ(document.patch().tags, (std::vector<std::string>{"nasal", "Toy"}));
    EXPECT_EQ(window->pages().currentTitle(), "Voice");
    for (const char* words : {"ZOË", "toy nasal", "mine kaz"}) {
        search(words);
        EXPECT_EQ(shownNames(), QStringList{"Kazoo"}) << words;
    }
}

TEST_F(OwnSoundsWindow, TheFrozenDataFolderAndSettingsOpenAsTheyWereLeft)
{
    shown.reset();
    document.reset({});
    std::filesystem::copy(sourcePath("tests/editor/data/own-library-v2"), folder / "data",
                          std::filesystem::copy_options::recursive);
    const QSettings frozen(
        editor::pathToQt(
            folder.write("frozen.ini", textOf(sourcePath("tests/editor/data/settings-v1-own-library.ini")))),
        QSettings::IniFormat);
    for (const QString& key : frozen.allKeys())
        settings.setValue(key, frozen.value(key));
    auto next =
        std::make_unique<editor::MainWindow>(context, devices, editor::DeviceOverrides{}, folder / "data");
    window = next.get();
    showWidget(std::move(next));
    window->files().openOwn();
    window->files().offerRecovery();
    EXPECT_EQ(plate().title(), "Kazoo *");
    EXPECT_EQ(document.patch().gainDb, -4.68);
    EXPECT_EQ(window->pages().currentTitle(), "Voice");
    EXPECT_TRUE(list().currentItem()->isFavourite);
    EXPECT_EQ(document.performance()->name, "New performance");
    EXPECT_EQ(document.performance()->parts.at(0).patch, "Violin");
    EXPECT_EQ(window->files().own().earlierVersions().size(), 1);
    click(find("Revert"));
    EXPECT_EQ(document.patch().gainDb, -3);
}

TEST_F(OwnSoundsWindow, AStarIsSearchableAndFollowsARename)
{
    editor::addPatch(document, kWaveSetSource);
    document.play(ItemKind::Patch, document.selection().patch - 1);
    list().scrollToBottom();
    click(*list().viewport(),
          QPointF(8, list()
                         .visualRect(list().model()->index(static_cast<int>(list().rows().size()) - 1, 0))
                         .center()
                         .y()));
    EXPECT_NE(document.patch().name, "New patch");
    search("favorite");
    document.edit("Rename", [&](Library& all) {
        renameItem(all, ItemKind::Patch, document.selection().patch, "Kazoo");
    });
    EXPECT_EQ(shownNames(), QStringList{"Kazoo"});
    EXPECT_EQ(settings.value("library/favourites").toStringList(), QStringList{"Kazoo"});
}

TEST_F(OwnSoundsWindow, AuditionPlaysABassLowAndLeavesNoNoteHeld)
{
    search("Finger Bass");
    click(find("Audition"));
    listen(0.05);
    ASSERT_GT(context.report().engine.voiceCount, 0);
    EXPECT_LT(context.report().engine.voices[0].key, 49);
    click(find("Audition"));
    listen(1.5);
    EXPECT_EQ(context.report().engine.voiceCount, 0);
}

TEST_F(OwnSoundsWindow, ExportWritesTheSelectedAloneAndImportBringsOnlyWhatIsNew)
{
    search("violin");
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -30; });
    const Library expected = librarian::excerptOf(document.library(), {.patches = {"Violin"}});
    chooseNextFile(folder / "shared");
    pressKey(*window, Qt::Key_E, Qt::ControlModifier | Qt::ShiftModifier);
    Library shared = files::loadLibrary(folder / "shared.json").library;
    EXPECT_TRUE(shared == expected);
    document.undo();

    addInstrument(shared, instrumentOf(document.library(), document.library().patches[0]));
    shared.performances = {{.name = "Theirs", .parts = {{"Violin"}}}};
    files::saveLibrary(folder / "shared.json", shared);
    onNextDialog([](QWidget& dialog) {
        EXPECT_EQ(dialog.findChild<QTreeWidget*>()->topLevelItemCount(), 2);
        dialog.findChild<QPushButton*>("Import")->click();
    });
    window->files().importFile(folder / "shared.json");
    EXPECT_EQ(said, "Added 1 patch and 1 performance. Skipped 1 already there. Kept namesakes apart: "
                    "\"Violin\" as \"Violin 2\".");
    EXPECT_EQ(document.patch().gainDb, -30);
    onNextDialog([this](QWidget& dialog) {
        EXPECT_EQ(static_cast<QFileDialog&>(dialog).directory().path(), editor::pathToQt(folder.path()));
        dialog.close();
    });
    window->files().saveAs();
}

TEST_F(OwnSoundsWindow, WhileAPerformancePlaysTheHeaderIsAboutPerformances)
{
    document.play(ItemKind::Performance, 0);
    click(plate(), QPointF(36, 17));
    EXPECT_EQ(document.selection().playing, ItemKind::Performance);
    EXPECT_EQ(plate().title().toStdString(), document.library().performances[1].name);
}

TEST_F(OwnSoundsWindow, UndoShowsThePageAndSaysWhatItUndid)
{
    window->pages().showPage("Voice");
    typeInto(find("patch.gainDb"), "-30");
    window->pages().showPage("Stage");
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -9; }); // As a learnt controller does.
    document.edit("Draw", [&](Library& all) {
        findNamed(all.waveSets, document.patch().waveSet)->waveforms[0][0] = 0;
    });
    const QString name = editor::toQt(document.patch().name);
    document.undo();
    for (int step = 0; step < 2; ++step) {
        document.play(ItemKind::Patch, 5);
        window->pages().showPage("Analyser");
        document.undo();
        EXPECT_EQ(document.selection().patch, 0);
        EXPECT_NE(window->pages().currentTitle(), "Stage");
        EXPECT_EQ(said, "Undid Gain in " + name + '.');
    }
    EXPECT_EQ(window->pages().currentTitle(), "Voice");
}

TEST_F(OwnSoundsWindow, TheNameFieldGivesTheKeysBack)
{
    editor::addPatch(document, kWaveSetSource);
    window->pages().showPage("Voice");
    const std::pair<Qt::Key, Qt::KeyboardModifier> ends[] = {
        {Qt::Key_Return, Qt::NoModifier}, {Qt::Key_Escape, Qt::NoModifier}, {Qt::Key_S, Qt::ControlModifier}};
    for (const auto& [key, modifier] : ends) {
        find("patch.name").setFocus();
        pressKey(find("patch.name"), Qt::Key_End);
        QTest::keyClicks(&find("patch.name"), "x");
        pressKey(find("patch.name"), key, modifier);
        QTest::keyPress(QApplication::focusWidget(), Qt::Key_H);
        EXPECT_NEAR(listen(0.2).strongestHz(), 440, 2);
        QTest::keyRelease(window, Qt::Key_H);
        listen(0.4);
    }
    EXPECT_EQ(document.patch().name, "New patchxx");
    EXPECT_EQ(document.patch().waveSet, "New patchxx");
}

TEST_F(OwnSoundsWindow, AProgramChangeDuringADragOrTypingSpillsNothing)
{
    const auto changeProgram = [this](int program) {
        context.synth.send(MidiMessage::program(0, program));
        listen(0.05);
        ASSERT_EQ(document.selection().patch, program);
    };
    QWidget& harmonics = find("harmonics");
    mouseDown(harmonics, pointIn(harmonics, 0.5, 0.5));
    changeProgram(1);
    mouseMove(harmonics, pointIn(harmonics, 0.7, 0.2));
    mouseUp(harmonics, pointIn(harmonics, 0.7, 0.2));
    EXPECT_TRUE(document.isEdited(document.library().patches[0]));
    EXPECT_FALSE(document.isEdited(document.patch()));

    window->pages().showPage("Voice");
    for (int program = 2; const char* id : {"patch.description", "patch.gainDb"}) {
        find(id).setFocus();
        QTest::keyClicks(QApplication::focusWidget(), "1");
        changeProgram(program);
        QTest::keyClicks(QApplication::focusWidget(), "2");
        pressKey(*QApplication::focusWidget(), Qt::Key_Return);
        EXPECT_TRUE(document.isEdited(document.library().patches[program++ - 1])) << id;
        EXPECT_FALSE(document.isEdited(document.patch())) << id;
    }
}

TEST_F(OwnSoundsWindow, TheHardwarePageOffersTheModuleEngineUntilThatIsDeclined)
{
    const auto isOffered = [this] {
        document.setWantedEngine(EngineKind::Studio);
        window->pages().showPage("Voice");
        window->pages().showPage("Hardware");
        return find("moduleOffer").isVisible();
    };
    ASSERT_TRUE(isOffered());
    click(find("Switch to Module"));
    EXPECT_EQ(document.wantedEngine(), EngineKind::Module);
    ASSERT_TRUE(isOffered());
    click(find("Not now"));
    EXPECT_FALSE(isOffered());
    window->files().adopt({}, folder / "theirs.spectral");
    EXPECT_TRUE(find("moduleOffer").isVisible());
}

TEST_F(OwnSoundsWindow, AFileWithABadValueOpensWithoutThatPatchAndIsNeverOverwritten)
{
    const std::string text = R"({"format": "timbrel-library", "version": 1, "patches": [
        {"name": "Bad", "source": "sieve", "gainDb": 900}, {"name": "Good", "source": "sieve"}]})";
    window->files().open(folder.write("gig.json", text));
    EXPECT_EQ(shownNames(), QStringList{"Good"});
    auto* message = window->findChild<QMessageBox*>();
    EXPECT_TRUE(message->text().contains("\"Bad\""));
    message->close();
    onNextDialog([this](QWidget& dialog) {
        answerNextQuestion("Replace");
        acceptFile(dialog, folder / "gig.json");
    });
    EXPECT_FALSE(window->files().save());
    EXPECT_TRUE(std::exchange(failures, {}).join("").contains("another name"));
    EXPECT_EQ(textOf(folder / "gig.json"), text);
}

} // namespace
} // namespace timbrel::test
