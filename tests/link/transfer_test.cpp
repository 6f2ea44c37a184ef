#include "engine/link/module_image.h"
#include "engine/link/setup_stream.h"
#include "engine/link/usb/messages.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/library_edits.h"
#include "tests/module/rig/playing.h"
#include "tests/module/rig/random_patch.h"
#include "tests/module/rig/stand_in_module.h"
#include "tests/support/errors.h"

#include <gmock/gmock.h>

namespace timbrel::link {
namespace {

using test::Hazard;
using testing::AllOf;
using testing::HasSubstr;
using Hazards = std::set<Hazard>;

Transfer smallStore()
{
    const Library library = test::smallLibrary();
    return transferOf(soundOf(library, library.patchSets[0]));
}

Hazards hazardsOf(const Transfer& transfer)
{
    test::StandInModule module;
    module.perform(transfer);
    return module.hazards();
}

Transfer withMidi(Transfer transfer, const Bytes& midi)
{
    transfer.push_back({frameOf(midiMessage(midi)), Milliseconds(2)});
    return transfer;
}

TEST(Transfer, AnyValidPatchArrivesIntactAndTripsNoHazard)
{
    std::mt19937 random(4);
    for (int round = 0; round < 150; ++round) {
        const Instrument instrument = test::randomInstrument(random);
        const Transfer transfer = transferOf(soundOf(instrument));
        test::StandInModule module;
        module.perform(transfer);
        ASSERT_EQ(module.hazards(), Hazards{}) << round;
        ASSERT_EQ(module.engine().patchOf(round % 6), wordsOf(instrument)) << round;
        ASSERT_EQ(bytesOf(transfer).size(), 4674U);
    }
}

TEST(Transfer, ASmallPatchSetIsPaddedSoThatEverySlotAndPerformanceIsSafe)
{
    Transfer transfer = smallStore();
    EXPECT_EQ(bytesOf(transfer).size(), 84353U);
    for (int performance = 0; performance < 8; ++performance)
        transfer.push_back({frameOf(selectMessage(performance)), Milliseconds(2500)});
    test::StandInModule module;
    module.perform(withMidi(transfer, {0x90, 60, 100, 0x80, 60, 0}));
    EXPECT_EQ(module.hazards(), Hazards{});
    module.engine().loadPatch(17);
    test::sendMidi(module.engine(), MidiMessage::noteOn(0, 60, 100));
    test::sendMidi(module.engine(), MidiMessage::noteOff(0, 60));
    test::renderFrames(module.engine(), 20000);
    EXPECT_FALSE(module.engine().isSounding());
}

TEST(Transfer, ARefusalListsEveryReason)
{
    Library library = test::smallLibrary();
    addInstrument(library, newInstrument("Outsider"));
    library.patches[0].source = "sieve";
    library.patchSets[0].patches.resize(19, "Organ");
    library.patchSets[0].performances.resize(9, "Solo");
    library.performances[0].haasMs = 26;
    library.performances[0].parts.resize(7, {.patch = "Outsider"});
    EXPECT_THAT(test::errorOf([&] { transferOf(soundOf(library, library.patchSets[0])); }),
                AllOf(HasSubstr("19 patches"), HasSubstr("9 performances"), HasSubstr("7 parts"),
                      HasSubstr("Haas delay of 26"), HasSubstr("\"Outsider\""), HasSubstr("sieve"),
                      HasSubstr("Convert to WaveSet")));
    EXPECT_THAT(test::errorOf([&] { transferOf(soundOf(library, PatchSet{})); }), HasSubstr("no patches"));
}

TEST(StandIn, NoticesASenderThatDoesNotWait)
{
    const Library library = test::smallLibrary();
    const Sound sound = soundOf(library, library.patchSets[0]);
    EXPECT_EQ(hazardsOf(transferOf(sound, {.frame = Milliseconds(0)})), Hazards{Hazard::MixerOverflow});
    EXPECT_EQ(hazardsOf(transferOf(sound, {.save = Milliseconds(100)})), Hazards{Hazard::MixerOverflow});
    EXPECT_EQ(hazardsOf(transferOf(sound, {.commit = Milliseconds(100)})), Hazards{Hazard::MasterBusy});
}

TEST(StandIn, NoticesASingleCommitOnABlankModule)
{
    Transfer transfer = smallStore();
    EXPECT_EQ(hazardsOf(withMidi(transfer, {0x91, 60, 100})), Hazards{});
    transfer.pop_back();
    EXPECT_EQ(hazardsOf(withMidi(transfer, {0x91, 60, 100})), Hazards{Hazard::NoProcessor});
}

TEST(StandIn, NoticesTheOtherHazards)
{
    module::PatchWords patch = wordsOf(newInstrument("Saw"));
    const Transfer whole = sendPatch(patch);
    EXPECT_EQ(hazardsOf({whole.begin() + 1, whole.end()}), Hazards{Hazard::WordInPlayMode});
    EXPECT_EQ(hazardsOf(withMidi({whole.front()}, {0x90, 60, 100})), Hazards{Hazard::MidiInStopMode});
    EXPECT_EQ(hazardsOf(withMidi(whole, {0xB0, 123, 0})), Hazards{Hazard::AllNotesOff});
    EXPECT_EQ(hazardsOf(withMidi(whole, {0xF0, 1, 2})), Hazards{Hazard::BadMidi});
    EXPECT_EQ(hazardsOf(withMidi(smallStore(), {0x91, 30, 100})), Hazards{Hazard::StrayString});
    EXPECT_EQ(hazardsOf({{frameOf(commitMessage())}}), (Hazards{Hazard::OutOfRange, Hazard::SlotNeverSaved}));
    EXPECT_EQ(hazardsOf({{{0x7E, 2, 0, 9, 42}}}), Hazards{Hazard::Derailed});
    Transfer overNotes = withMidi(whole, {0x90, 60, 100});
    overNotes.insert(overNotes.end(), whole.begin(), whole.end());
    EXPECT_EQ(hazardsOf(overNotes), Hazards{Hazard::NotesDuringTransfer});
    patch.header.glideRate = 36861;
    EXPECT_EQ(hazardsOf(sendPatch(patch)), Hazards{Hazard::ReservedWord});
}

std::string setupErrorOf(const Bytes& bytes)
{
    return test::errorOf(
        [&] { feedSetupStream(bytes, "x.usb", *std::make_unique<module::Module>(test::testRom())); });
}

TEST(SetupStream, ASenselessStreamIsReportedWithItsPlace)
{
    EXPECT_EQ(setupErrorOf({}), "x.usb: it holds no USB message for the module");
    EXPECT_THAT(setupErrorOf({0x7E, 3, 0, 9, 42, 0, 0x7E, 3}),
                HasSubstr("cut short, inside the frame that starts at byte 6"));
    EXPECT_THAT(setupErrorOf({1, 0x7E, 2, 0, 9, 42}), HasSubstr("byte 1 makes no sense: its length is 2"));
    EXPECT_THAT(setupErrorOf({0x7E, 3, 0, 9, 43, 0}), HasSubstr("no message of type 43"));
    EXPECT_THAT(setupErrorOf({0x7E, 3, 0, 9, 4, 0}), HasSubstr("26 bytes of data, not 1"));
}

TEST(SetupStream, StrayBytesAndUselessMessagesAreSkipped)
{
    const auto module = std::make_unique<module::Module>(test::testRom());
    const Bytes bytes{0, 1, 0x7E, 3, 0, 9, 15, 99, 2, 0x7E, 6, 0, 10, 43, 0x7E, 0, 1, 0};
    EXPECT_THAT(
        feedSetupStream(bytes, "x.usb", *module),
        testing::ElementsAre("x.usb: ignored 1 message with an index out of range, the first at byte 2"));
    EXPECT_EQ(module->storage().banks, (module::Banks{126, 1}));
}

TEST(SetupStream, ADamagedStreamIsRefusedOrPlays)
{
    const Bytes whole = bytesOf(withMidi(transferOf(soundOf(newInstrument("Saw"))), {0x90, 60, 100}));
    std::mt19937 random(5);
    int played = 0;
    for (int round = 0; round < 300; ++round) {
        Bytes bytes = whole;
        for (int i = 0; i < 5; ++i)
            bytes[random() % bytes.size()] = static_cast<std::uint8_t>(random());
        const auto module = std::make_unique<module::Module>(test::testRom());
        const std::string error = test::errorOf([&] {
            feedSetupStream(bytes, "x.usb", *module);
            test::renderFrames(*module, 1000);
            ++played;
        });
        ASSERT_TRUE(error == "(no error)" || error.starts_with("x.usb: ")) << error;
    }
    EXPECT_GT(played, 50);
    EXPECT_LT(played, 300);
}

} // namespace
} // namespace timbrel::link
