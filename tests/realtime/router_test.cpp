#include "engine/realtime/live_inputs.h"
#include "engine/realtime/router.h"

#include <gtest/gtest.h>

namespace timbrel::realtime {
namespace {

using M = MidiMessage;
using Messages = std::vector<MidiMessage>;

class Routes : public testing::Test {
protected:
    void use(const Sound& sound, EngineKind engine)
    {
        routing = {sound, engine};
        router.setRouting(&routing);
    }

    Messages of(MidiMessage message)
    {
        const auto routed = router.route(message);
        return {routed.begin(), routed.end()};
    }

    /// A bass below middle C and two layers from there up; then the same without keyboard routing.
    static Sound split()
    {
        Performance performance{.parts = {{.patch = "A", .highKey = 59},
                                          {.patch = "B", .lowKey = 60},
                                          {.patch = "C", .lowKey = 60}},
                                .processorChannels = {0, 0, 1, 1, 2, 2},
                                .keyboardRouting = true};
        Sound sound{.performances = {performance, performance}};
        sound.performances[1].keyboardRouting = false;
        return sound;
    }

    Routing routing;
    Router router;
};

TEST_F(Routes, OnePatchOnTheModuleMergesChannelsAndTheLastNoteOffEndsAKey)
{
    use(Sound{}, EngineKind::Module);
    EXPECT_EQ(of(M::noteOn(3, 60, 90)), Messages{M::noteOn(0, 60, 90)});
    EXPECT_EQ(of(M::noteOn(12, 60, 80)), Messages{M::noteOn(0, 60, 80)});
    EXPECT_EQ(of(M::noteOff(3, 60)), Messages{});
    EXPECT_EQ(of(M::noteOff(12, 60)), Messages{M::noteOff(0, 60)});
    EXPECT_EQ(of(M::program(0, 1)), Messages{});
}

TEST_F(Routes, AMergedChannelsAllNotesOffSparesTheOthers)
{
    use(Sound{}, EngineKind::Module);
    of(M::noteOn(1, 60, 90));
    of(M::noteOn(2, 64, 90));
    EXPECT_EQ(of(M::control(1, cc::kAllNotesOff, 0)), Messages{M::noteOff(0, 60)});
    EXPECT_EQ(of(M::control(2, cc::kAllNotesOff, 0)), Messages{M::control(0, cc::kAllNotesOff, 0)});
}

TEST_F(Routes, StudioKeepsChannelsApart)
{
    use(Sound{}, EngineKind::Studio);
    EXPECT_EQ(of(M::noteOn(7, 60, 90)), Messages{M::noteOn(7, 60, 90)});
    EXPECT_EQ(of(M::bend(7, 100)), Messages{M::bend(7, 100)});
}

TEST_F(Routes, KeyboardRoutingSplitsLayersAndCopiesControllers)
{
    use(split(), EngineKind::Module);
    EXPECT_EQ(of(M::noteOn(9, 59, 90)), Messages{M::noteOn(0, 59, 90)});
    EXPECT_EQ(of(M::noteOn(9, 60, 90)), (Messages{M::noteOn(1, 60, 90), M::noteOn(2, 60, 90)}));
    EXPECT_EQ(of(M::control(9, 1, 5)),
              (Messages{M::control(0, 1, 5), M::control(1, 1, 5), M::control(2, 1, 5)}));
}

TEST_F(Routes, AKeyIsReleasedWhereItWentDown)
{
    use(split(), EngineKind::Studio);
    of(M::noteOn(0, 60, 90));
    EXPECT_EQ(of(M::program(4, 1)), Messages{M::program(0, 1)});
    use(split(), EngineKind::Studio);
    EXPECT_EQ(router.performance(), 1);
    EXPECT_EQ(of(M::noteOff(0, 60)), (Messages{M::noteOff(1, 60), M::noteOff(2, 60)}));
    EXPECT_EQ(of(M::noteOn(0, 60, 90)), Messages{M::noteOn(0, 60, 90)});
}

TEST_F(Routes, AnotherSetDropsThePerformanceThatMidiSelected)
{
    use(split(), EngineKind::Module);
    of(M::program(0, 1));
    Sound other = split();
    other.instruments.emplace_back();
    const Routing next(other, EngineKind::Module);
    EXPECT_TRUE(router.setRouting(&next));
    EXPECT_EQ(router.performance(), 0);
}

TEST_F(Routes, AKeyUnderSostenutoEndsAfterAChangeToAPerformance)
{
    use(Sound{}, EngineKind::Module);
    of(M::noteOn(0, 40, 90));
    of(M::control(0, cc::kSostenuto, 127));
    EXPECT_EQ(of(M::noteOff(0, 40)), Messages{});
    use(split(), EngineKind::Module);
    EXPECT_EQ(of(M::control(0, cc::kSostenuto, 0)).at(0), M::noteOff(0, 40));
}

TEST_F(Routes, AProgramInAnotherBankSelectsNoPerformance)
{
    use(split(), EngineKind::Module);
    of(M::control(0, cc::kBankLsb, 1));
    EXPECT_EQ(of(M::program(0, 1)), Messages{M::program(0, 1)});
    EXPECT_EQ(router.performance(), 0);
}

class Inputs : public testing::Test {
protected:
    using Timed = std::vector<std::pair<std::size_t, MidiMessage>>;

    /// A block of 100 frames that lasts 100 ms.
    Timed gather()
    {
        Timed timed;
        for (const auto& event : inputs->gather(now, 100, 1000))
            timed.emplace_back(event.offset, event.message);
        return timed;
    }

    std::unique_ptr<LiveInputs> inputs = std::make_unique<LiveInputs>();
    Clock::time_point now{std::chrono::hours(1)};
};

TEST_F(Inputs, PlayOneBlockAfterTheyArrivedInTimeOrder)
{
    using std::chrono::microseconds;
    inputs->port(0).push({M::noteOn(0, 1, 1), now - microseconds(500'000)});
    inputs->port(0).push({M::noteOn(0, 3, 1), now - microseconds(19'500)});
    inputs->port(1).push({M::noteOn(0, 2, 1), now - microseconds(69'500)});
    EXPECT_EQ(gather(), (Timed{{0, M::noteOn(0, 1, 1)}, {30, M::noteOn(0, 2, 1)}, {80, M::noteOn(0, 3, 1)}}));
}

TEST_F(Inputs, APortThatGoesReleasesOnlyItsOwnKeysAndPedal)
{
    inputs->port(0).push({M::noteOn(0, 60, 1)});
    inputs->port(0).push({M::control(0, cc::kSustain, 127)});
    inputs->port(1).push({M::noteOn(0, 62, 1)});
    gather();
    inputs->port(0).releaseAll();
    EXPECT_EQ(gather(), (Timed{{0, M::noteOff(0, 60)}, {0, M::control(0, cc::kSustain, 0)}}));
}

TEST_F(Inputs, NotesEndWhenActiveSensingStopsAndOnlyThen)
{
    inputs->port(1).push({M::noteOn(0, 62, 1)});
    inputs->port(0).receive(std::vector<std::uint8_t>{0x90, 60, kActiveSensing, 1}, {});
    EXPECT_EQ(gather().size(), 2);
    for (int block = 1; block <= 9; ++block) {
        if (block % 3 == 0)
            inputs->port(0).push({{kActiveSensing}});
        EXPECT_EQ(gather(), Timed{});
    }
    for (int block = 0; block < 3; ++block)
        EXPECT_EQ(gather(), Timed{});
    EXPECT_EQ(gather(), (Timed{{0, M::noteOff(0, 60)}}));
}

TEST_F(Inputs, OnlyOneClockCountsUntilItStops)
{
    inputs->port(1).push({{kMidiClock}});
    std::size_t ticks = gather().size();
    for (int block = 0; block < 4; ++block) {
        inputs->port(0).push({{kMidiClock}});
        ticks += gather().size();
    }
    EXPECT_EQ(ticks, 1);
    gather();
    inputs->port(0).push({{kMidiClock}});
    EXPECT_EQ(gather().size(), 1);
}

TEST_F(Inputs, ANewTransposeReleasesTheKeysOfTheOldOne)
{
    inputs->setFilter({.channel = 2, .transpose = 12});
    for (const M message : {M::noteOn(2, 60, 1), M::noteOn(2, 120, 1), M::noteOn(3, 60, 1)})
        inputs->port(0).push({message});
    EXPECT_EQ(gather(), (Timed{{0, M::noteOn(2, 72, 1)}}));
    inputs->setFilter({});
    EXPECT_EQ(gather(), (Timed{{0, M::noteOff(2, 72)}}));
}

} // namespace
} // namespace timbrel::realtime
