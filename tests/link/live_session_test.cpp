#include "engine/link/live_session.h"
#include "engine/link/module_image.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/library_edits.h"
#include "tests/module/rig/random_patch.h"
#include "tests/module/rig/stand_in_module.h"

#include <gtest/gtest.h>

namespace timbrel::link {
namespace {

/// A session wired to a module that holds the small library's PatchSet.
class LiveLink : public testing::Test {
protected:
    LiveLink()
    {
        hardware.perform(storeAll(stored));
        hardware.engine().selectPerformance(1);
        session.load(patch);
        run(1400);
    }

    void run(double milliseconds)
    {
        for (const Milliseconds end = hardware.now() + Milliseconds(milliseconds); hardware.now() < end;)
            hardware.perform(session.next(hardware.now()).value_or(Step{{}, Milliseconds(1)}));
    }

    std::size_t countSent(MessageType type) const
    {
        return std::ranges::count(hardware.received(), type, &Message::type);
    }

    std::vector<int> heldNotes()
    {
        std::vector<int> notes;
        for (const module::ToneState& tone : hardware.engine().tones())
            if (tone.active && tone.section != module::kRelease)
                notes.push_back(tone.note);
        std::ranges::sort(notes);
        return notes;
    }

    void TearDown() override { EXPECT_EQ(hardware.hazards(), std::set<test::Hazard>{}); }

    const Library library = test::smallLibrary();
    const module::Storage stored = imageOf(soundOf(library, library.patchSets[0])).storage;
    module::PatchWords patch = wordsOf(newInstrument("Saw"));
    test::StandInModule hardware;
    LiveSession session{stored, {}};
};

TEST_F(LiveLink, AKnobThatTurnsFastSendsFewEditsUnderTheHeldNote)
{
    session.forward(MidiMessage::noteOn(0, 60, 100));
    const std::size_t before = countSent(MessageType::Header);
    patch.sections[module::kDecay].length = 77;
    for (int turn = 0; turn < 250; ++turn) {
        patch.header.detune[0] = static_cast<module::Word>(40000 + turn);
        session.edit(patch);
        run(2);
    }
    EXPECT_EQ(hardware.engine().patchOf(0).sections, patch.sections)
        << "the busy knob holds up no other edit";
    run(60);
    EXPECT_LE(countSent(MessageType::Header) - before, 12U);
    EXPECT_EQ(hardware.engine().patchOf(0), patch);
    EXPECT_EQ(heldNotes(), std::vector{60});
}

TEST_F(LiveLink, ItStartsByMakingSureOfThePerformance)
{
    EXPECT_EQ(hardware.engine().selectedPerformance(), 0);
    EXPECT_EQ(hardware.engine().patchOf(5), patch);
}

TEST_F(LiveLink, NoLowNoteMeetsAStringWhileItIsEditedInOrOut)
{
    session.forward(MidiMessage::noteOn(0, 30, 100));
    patch.sections[module::kAttack].source = module::kFirstString;
    session.edit(patch);
    run(10);
    patch.sections[module::kAttack].source = 0;
    session.edit(patch);
    session.forward(MidiMessage::noteOn(0, 31, 100));
    run(60);
    session.forward(MidiMessage::noteOn(0, 32, 100));
    run(10);
    EXPECT_EQ(heldNotes(), (std::vector{30, 32}));
}

TEST_F(LiveLink, ALargeEditGoesAsAWholePatchOnceAllIsSilent)
{
    patch.waveSet.waveforms.fill({9});
    session.edit(patch);
    run(400);
    EXPECT_EQ(hardware.engine().patchOf(0), patch);
}

TEST_F(LiveLink, AnotherPatchWaitsForTheReleaseAndKeepsTheLatestControllers)
{
    session.forward(MidiMessage::control(0, cc::kSustain, 127));
    session.forward(MidiMessage::noteOn(0, 60, 100));
    session.forward(MidiMessage::bend(0, 16383));
    run(20);
    patch.header.split = 70;
    session.load(patch);
    run(450);
    ASSERT_TRUE(hardware.isStopped());
    session.forward(MidiMessage::noteOn(0, 62, 100));
    session.forward(MidiMessage::bend(0, kBendCentre));
    run(300);
    EXPECT_EQ(hardware.engine().patchOf(0), patch);
    EXPECT_FALSE(hardware.engine().isSounding());
    session.forward(MidiMessage::noteOn(0, 64, 100));
    run(20);
    EXPECT_EQ(std::ranges::max(hardware.engine().tones(), {}, &module::ToneState::serial).increment,
              module::tables().increment[64]);
}

TEST_F(LiveLink, NotesFollowTheSelectedPerformance)
{
    session.select(0);
    run(1000);
    for (const MidiMessage message :
         {MidiMessage::noteOn(0, 30, 9), MidiMessage::noteOn(1, 31, 9), MidiMessage::noteOn(1, 40, 9),
          MidiMessage::noteOn(2, 50, 9), MidiMessage::noteOn(0, 109, 9)})
        session.forward(message);
    run(10);
    EXPECT_EQ(heldNotes(), (std::vector{30, 40}));
    session.forward(MidiMessage::control(1, cc::kAllNotesOff, 0));
    run(10);
    EXPECT_EQ(heldNotes(), std::vector{30});
    session.select(1);
    run(1000);
    EXPECT_EQ(hardware.engine().selectedPerformance(), 1);
}

TEST_F(LiveLink, NoMixOfMidiEditsAndSelectionsTripsAHazard)
{
    std::mt19937 random(6);
    session.load(patch);
    for (int event = 0; event < 12000; ++event) {
        const unsigned what = random() % 2000;
        if (what == 0) {
            session.select(static_cast<int>(random() % 9));
        } else if (what == 1) {
            session.load(patch = stored.patches[random() % 3]);
        } else if (what < 20) {
            patch.filter[random() % 32].level = 40000 + random() % 20000;
            session.edit(patch);
        } else {
            session.forward({static_cast<std::uint8_t>(0x80 | (random() & 0xF7)),
                             static_cast<std::uint8_t>(random() % 130),
                             static_cast<std::uint8_t>(random() % 130)});
        }
        run(random() % 3);
    }
    session.finish();
    run(3000);
    EXPECT_TRUE(session.isIdle());
    EXPECT_FALSE(hardware.engine().isSounding());
    EXPECT_GT(countSent(MessageType::Midi), 300U);
    EXPECT_GT(countSent(MessageType::SelectPerformance), 0U);
}

} // namespace
} // namespace timbrel::link
