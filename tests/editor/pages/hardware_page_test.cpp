#include "editor/pages/hardware/hardware_page.h"
#include "editor/pages/hardware/slot_grid.h"
#include "editor/ports/hardware_port.h"
#include "engine/link/transfer.h"
#include "engine/model/library_edits.h"
#include "tests/editor/support/editor_test.h"

#include <QLabel>
#include <QListView>

namespace timbrel::editor {
namespace {

struct FakeHardware : HardwarePort {
    std::vector<std::string> modules() override { return {"/dev/ttyACM7"}; }
    void choose(const HardwareChoice& wanted) override { choice = wanted; }
    void send(const Library& library, ItemKind kind, int /*index*/) override
    {
        sent.push_back(kind);
        sending = library;
        state = {.isSending = true, .share = 0.5, .secondsLeft = 10.5, .message = "Sending"};
    }
    void cancel() override { state = {.message = "Cancelled."}; }
    void setLive(bool live) override { state.isLive = live; }
    void follow(const Sound& sound) override { followed = sound; }
    void forward(MidiMessage message) override
    {
        if (state.isLive)
            forwarded.push_back(message);
    }
    std::optional<Library> lastSent() override { return stored; }
    HardwareStatus status() override { return state; }

    HardwareChoice choice;
    HardwareStatus state;
    std::vector<ItemKind> sent;
    Library sending;
    std::optional<Library> stored;
    Sound followed;
    std::vector<MidiMessage> forwarded;
};

/// A base, so that the fake is made before the context that uses it.
struct WithFakeHardware {
    FakeHardware hardware;
};

class HardwarePageTest : protected WithFakeHardware, public test::EditorTest {
protected:
    using Names = std::vector<std::string>;

    HardwarePageTest() : EditorTest(&hardware)
    {
        Library library;
        for (const char* name : {"Organ", "<b>Bell</b>", "Pad"})
            addInstrument(library, newInstrument(name));
        for (Patch& patch : library.patches)
            patch.gainDb = -22; // Too quiet for chords to click.
        library.performances = {{.name = "Pads", .parts = {{.patch = "Pad"}}}};
        library.patchSets = {{.name = "Gig", .patches = {"Organ"}}};
        document.reset(library);
        show<HardwarePage>();
    }

    SlotGrid& grid(const QString& id) const { return static_cast<SlotGrid&>(find("patchSet." + id)); }
    QListView& list(const QString& id) const { return static_cast<QListView&>(find("hardware." + id)); }
    std::string label(const QString& id) const
    {
        return static_cast<QLabel&>(find("hardware." + id)).text().toStdString();
    }
    const Names& patches() const { return document.patchSet()->patches; }

    void dragToSlot(const QString& id, int row, int slot) const
    {
        QWidget& from = *list(id).viewport();
        test::drag(from, list(id).visualRect(list(id).model()->index(row, 0)).center(),
                   from.mapFromGlobal(grid(id).mapToGlobal(grid(id).areaOf(slot).center())));
    }
};

TEST_F(HardwarePageTest, DraggingFillsReplacesAndReordersSlotsOneUndoStepEach)
{
    dragToSlot("patches", 0, 11);
    dragToSlot("patches", 0, 2);
    EXPECT_EQ(patches(), (Names{"Organ", "<b>Bell</b>", "Pad"}));
    test::drag(grid("patches"), grid("patches").areaOf(0).center(), grid("patches").areaOf(2).center());
    EXPECT_EQ(patches(), (Names{"<b>Bell</b>", "Pad", "Organ"}));
    document.undo();
    test::click(grid("patches"), grid("patches").areaOf(0).topRight() + QPointF(-8, 8));
    EXPECT_EQ(patches(), (Names{"<b>Bell</b>", "Pad"}));
    dragToSlot("patches", 0, 0);
    EXPECT_EQ(patches(), (Names{"Organ", "Pad"}));
}

TEST_F(HardwarePageTest, ADragShowsASmallTagAndEscapeDropsNothing)
{
    QWidget& from = *list("patches").viewport();
    const QPointF overSlot =
        from.mapFromGlobal(grid("patches").mapToGlobal(grid("patches").areaOf(0).center()));
    test::mouseDown(from, {20, 10});
    test::mouseMove(from, overSlot);
    const QLabel* tag = shown->findChild<QLabel*>(QString(), Qt::FindDirectChildrenOnly);
    ASSERT_TRUE(tag);
    EXPECT_LT(tag->height(), 30);
    test::pressKey(list("patches"), Qt::Key_Escape);
    test::mouseUp(from, overSlot);
    EXPECT_EQ(patches(), Names{"Organ"});
}

TEST_F(HardwarePageTest, TheKeyboardDoesTheSame)
{
    find("hardware.search").setFocus();
    test::typeLine("pa");
    test::pressKey(list("patches"), Qt::Key_Down);
    test::pressKey(list("patches"), Qt::Key_Return);
    test::pressKey(grid("patches"), Qt::Key_Left, Qt::ControlModifier);
    EXPECT_EQ(patches(), (Names{"Pad", "Organ"}));
    test::pressKey(grid("patches"), Qt::Key_Right);
    test::pressKey(grid("patches"), Qt::Key_Delete);
    EXPECT_EQ(patches(), Names{"Pad"});
    test::typeInto(find("patchSet.patchBank"), "8144");
    EXPECT_EQ(document.patchSet()->patchBank, 8144);
}

TEST_F(HardwarePageTest, APerformanceBringsItsPatchesAndPlaysOnAClick)
{
    document.edit("", [](Library& library) { library.patchSets.clear(); });
    dragToSlot("performances", 0, 5);
    ASSERT_TRUE(document.patchSet());
    EXPECT_EQ(patches(), Names{"Pad"});
    test::click(grid("performances"), grid("performances").areaOf(0).center());
    EXPECT_EQ(document.sound().performances.at(0).name, "Pads");
    EXPECT_NEAR(playNote(69).between(0.1, 0.3).strongestHz(), 440, 1);
}

TEST_F(HardwarePageTest, AClickOnAProblemGoesToItsControl)
{
    std::optional<Place> revealed;
    QObject::connect(&context, &Context::revealRequested, shown.get(),
                     [&](const Place& place) { revealed = place; });
    document.edit("Break",
                  [](Library& library) { library.patches[0].glide = library.patches[2].glide = true; });
    ASSERT_TRUE(test::waitUntil([&] { return list("problems").model()->rowCount() == 2; }));
    test::click(find("view.problemScope"), test::pointIn(find("view.problemScope"), 0.8, 0.5));
    ASSERT_TRUE(test::waitUntil([&] { return list("problems").model()->rowCount() == 4; }));
    test::click(*list("problems").viewport(),
                list("problems").visualRect(list("problems").model()->index(3, 0)).center());
    EXPECT_EQ(revealed, (Place{.index = 2, .parameter = "glide"}));
}

TEST_F(HardwarePageTest, ASetWithPartsOnSeveralChannelsTellsOfTheFirmwaresFaults)
{
    EXPECT_FALSE(find("hardware.ensembleAdvice").isVisible());
    document.edit("Duet", [](Library& library) {
        library.performances[0].processorChannels[5] = 1;
        library.patchSets[0].performances = {"Pads"};
    });
    EXPECT_TRUE(test::waitUntil([&] { return find("hardware.ensembleAdvice").isVisible(); }));
}

TEST_F(HardwarePageTest, StoringAsksFirstShowsProgressAndRemembersWhatWasSent)
{
    EXPECT_EQ(label("connection"), "● Found on /dev/ttyACM7");
    test::answerNextQuestion("Cancel");
    test::click(find("Store PatchSet…"));
    EXPECT_TRUE(hardware.sent.empty());
    test::answerNextQuestion("Overwrite the module");
    test::click(find("Store PatchSet…"));
    EXPECT_EQ(hardware.sent, std::vector{ItemKind::PatchSet});
    EXPECT_TRUE(label("message").starts_with("Sending, 11 s left"));
    EXPECT_FALSE(find("Send patch").isEnabled());

    hardware.stored = hardware.sending;
    hardware.state = {.message = "It was sent."};
    context.poll();
    EXPECT_TRUE(label("stored").ends_with("Gig, as it is now."));
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -20; });
    EXPECT_TRUE(label("stored").ends_with("edited since."));
}

TEST_F(HardwarePageTest, ASetThatTheModuleCannotHoldIsRefusedBeforeTheQuestion)
{
    document.edit("Overfill", [](Library& library) { library.patchSets[0].patches.resize(19, "Pad"); });
    test::click(find("Store PatchSet…"));
    EXPECT_TRUE(std::exchange(failures, {}).join("").contains("19 patches"));
    EXPECT_TRUE(hardware.sent.empty());
}

TEST_F(HardwarePageTest, StoringAnotherSourceOffersToConvertIt)
{
    document.editPatch("Source", [](Patch& patch) { patch.source = "sieve"; });
    QString title;
    test::onNextDialog([&](QWidget& dialog) {
        title = dialog.windowTitle();
        EXPECT_TRUE(dialog.findChild<QLabel*>("convert.reason")->text().contains("“Organ” in “Gig”"));
        dialog.close();
    });
    test::click(find("Store PatchSet…"));
    EXPECT_TRUE(title.contains("Convert")) << title.toStdString();
    EXPECT_TRUE(hardware.sent.empty());
}

TEST_F(HardwarePageTest, SendingAPatchCanBeCancelledAndUsesTheChosenPort)
{
    find("hardware.port").setFocus();
    test::typeLine("/dev/ttyACM1");
    test::typeInto(find("view.waitScale"), "200");
    EXPECT_EQ(hardware.choice.port, "/dev/ttyACM1");
    EXPECT_EQ(settings.value("hardware/waitScale").toDouble(), 2);
    test::click(find("Send patch"));
    EXPECT_EQ(hardware.sent, std::vector{ItemKind::Patch});
    test::click(find("Cancel"));
    context.poll();
    EXPECT_EQ(label("message"), "Cancelled.");
    EXPECT_FALSE(find("Cancel").isVisible());
}

TEST_F(HardwarePageTest, TheLiveLinkGetsEditsAndNotesAlsoWhileThePageIsHidden)
{
    playNote(60, 0.05);
    EXPECT_TRUE(hardware.forwarded.empty());
    test::click(find("hardware.live"));
    shown->hide();
    document.editPatch("Gain", [](Patch& patch) { patch.gainDb = -20; });
    EXPECT_EQ(hardware.followed, document.sound());
    playNote(62, 0.05);
    EXPECT_EQ(hardware.forwarded.at(0), MidiMessage::noteOn(0, 62, 100));
    hardware.state = {.message = "The cable is out.", .hasFailed = true};
    context.poll();
    EXPECT_EQ(std::exchange(failures, {}), QStringList{"The cable is out."});
}

TEST_F(HardwarePageTest, ARefusedExportSpeaksOfTheFile)
{
    document.edit("Overfill", [](Library& library) { library.patchSets[0].patches.resize(19, "Pad"); });
    test::click(find("Export"));
    test::pickFromMenu("PatchSet");
    const QString refusal = std::exchange(failures, {}).join("");
    EXPECT_TRUE(refusal.contains("no file was written") && refusal.contains("19 patches"));
}

TEST_F(HardwarePageTest, ExportWritesTheStoreStream)
{
    test::click(find("Export"));
    test::chooseNextFile(folder / "gig.usb");
    test::pickFromMenu("PatchSet");
    EXPECT_EQ(test::bytesOf(folder / "gig.usb"),
              link::bytesOf(link::transferOf(soundOf(document.library(), *document.patchSet()))));
}

} // namespace
} // namespace timbrel::editor
