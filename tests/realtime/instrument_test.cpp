#include "engine/instrument/live_instrument.h"
#include "tests/realtime/playing.h"

#include <gmock/gmock.h>

#include <future>

namespace timbrel::instrument {
namespace {

using M = MidiMessage;
using testing::ElementsAre;
using testing::HasSubstr;

/// Stands for the hardware, and lets a test wait for the instrument's own thread.
class Hardware final : public Follower {
public:
    void follow(const Sound& /*sound*/) override {}
    void forward(MidiMessage message) override
    {
        if (message.isNoteOn())
            heard.set_value(message);
    }

    std::promise<MidiMessage> heard;
};

class Playing : public testing::Test {
protected:
    Playing()
    {
        instrument.setUp({test::factorySound("Sine")});
        instrument.setPrograms({library});
    }

    /// No front polls meanwhile.
    void playUnwatched(std::initializer_list<MidiMessage> messages)
    {
        hardware.heard = {};
        std::future<MidiMessage> heard = hardware.heard.get_future();
        for (const MidiMessage message : messages)
            synth.port(0).push({message});
        synth.port(0).push({M::noteOn(0, 60, 1)});
        test::play(synth, 0.01);
        ASSERT_EQ(heard.wait_for(std::chrono::minutes(1)), std::future_status::ready);
    }

    Patch playing() const { return instrument.setup().sound.instruments.at(0).patch; }

    std::shared_ptr<Library> library = std::make_shared<Library>(files::factoryLibrary());
    Hardware hardware;
    realtime::Synth synth;
    LiveInstrument instrument{synth, {}, &hardware};
};

TEST_F(Playing, FollowsProgramsAndControllersAndFeedsTheHardwareWithNoFront)
{
    instrument.setLearned({{"macro2", 20}, {"stage.reverbMix", 21}});
    playUnwatched({M::program(0, 5), M::control(0, 20, 127), M::control(0, 21, 127)});
    EXPECT_EQ(playing().name, library->patches[5].name);
    EXPECT_EQ(playing().macros[1].value, 1);
    EXPECT_EQ(instrument.setup().stage.reverbMix, 1);
    const News news = instrument.poll();
    EXPECT_EQ(news.chosenPatch, 5);
    EXPECT_EQ(news.moves.size(), 2);
}

TEST_F(Playing, AFrontThatHasNotHeardOfAChangeCannotUndoIt)
{
    instrument.setLearned({{"macro1", 20}});
    playUnwatched({M::control(0, 20, 127)});
    instrument.setSound(test::factorySound("Sine"), EngineKind::Module);
    EXPECT_EQ(playing().macros[0].value, 1);
    playUnwatched({M::program(0, 5)});
    instrument.setSound(test::factorySound("Sine"), EngineKind::Module);
    EXPECT_EQ(playing().name, library->patches[5].name);
    instrument.poll();
    instrument.setSound(test::factorySound("Sine"), EngineKind::Module);
    EXPECT_EQ(playing(), test::factorySound("Sine").instruments[0].patch);
}

TEST_F(Playing, IgnoresProgramsOnChannel10OrWhenAskedTo)
{
    playUnwatched({M::program(kDrumChannel, 5), M::program(kDrumChannel, 6)});
    EXPECT_THAT(instrument.poll().notices, ElementsAre(HasSubstr("channel 10")));
    instrument.setInputFilter({.programChanges = false});
    playUnwatched({M::program(0, 5)});
    EXPECT_EQ(playing().name, "Sine");
}

TEST_F(Playing, ABankReachesPastTheFirst128Patches)
{
    library->patches.resize(140, library->patches[0]);
    library->patches[130].name = "Far";
    playUnwatched({M::control(0, cc::kBankLsb, 1), M::program(0, 2)});
    EXPECT_EQ(playing().name, "Far");
    playUnwatched({M::control(0, cc::kBankMsb, 121), M::program(0, 2)});
    EXPECT_EQ(playing().name, library->patches[2].name) << "a keyboard's own bank, which the library lacks";
}

TEST_F(Playing, SaysOnceWhatLivePlayingLoses)
{
    playUnwatched({M::control(0, cc::kPan, 0)});
    EXPECT_THAT(instrument.poll().notices, ElementsAre(HasSubstr("pan")));
    playUnwatched({M::control(0, cc::kPan, 127)});
    EXPECT_THAT(instrument.poll().notices, testing::IsEmpty());
}

TEST(StampedEvents, SoundAsTheSameEventsInASongDo)
{
    for (const EngineKind engine : {EngineKind::Module, EngineKind::Studio}) {
        const Sound sound = test::factorySound("Saw");
        const render::Audio song = render::renderToMemory(
            sound, engine,
            {{{77 / 48000.0, M::noteOn(0, 60, 90)}, {3001 / 48000.0, M::noteOff(0, 60)}}, 0.1});
        realtime::Synth synth;
        synth.setSound(sound, engine);
        render::Audio stamped{std::vector<float>(4800), std::vector<float>(4800)};
        const realtime::TimedMidi events[] = {{77, M::noteOn(0, 60, 90)}, {3001, M::noteOff(0, 60)}};
        synth.render(events, {stamped.left, stamped.right});
        EXPECT_GT(test::Signal(song.left, 48000).peak(), 0.01);
        EXPECT_EQ(stamped.left, song.left);
    }
}

} // namespace
} // namespace timbrel::instrument
