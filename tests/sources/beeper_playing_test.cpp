#include "engine/studio/sources/beeper/program.h"
#include "tests/sources/matchers.h"
#include "tests/sources/rig.h"

namespace timbrel::test {
namespace {

using Bp = studio::beeper::Param;

Patch beeperPatch(const Settings& settings)
{
    return patchOf(studio::beeper::kKey, {{Bp::Speaker, "off"}}, settings);
}

/// The key that each channel of the newest machine plays, its offset included, or 0 for a closed gate.
std::vector<double> keysOnChannels(Rig& rig)
{
    rig.take(0.025);
    std::vector<double> keys;
    for (const studio::beeper::Channel& channel : studio::beeper::programOf(rig.state().voices[0]).channels)
        keys.push_back(channel.gate ? hzToKey(channel.hz) : 0);
    return keys;
}

TEST(BeeperPlaying, NotesAreAsFlatAsTheirDeltas)
{
    for (const double rateHz : {44100.0, 96000.0}) {
        EXPECT_NEAR(Rig(beeperPatch({{Bp::TickLength, 80}}), rateHz).press(69).settled().strongestHz(),
                    439.93, 0.01);
        EXPECT_NEAR(Rig(beeperPatch({}), rateHz).press(69).settled().strongestHz(), 439.00, 0.01);
    }
    EXPECT_NEAR(Rig(beeperPatch({})).press(33).settled(0.5).strongestHz(), 54.47, 0.01);
}

TEST(BeeperPlaying, ThePatchChoosesTheSpeakerAndRendering)
{
    const auto fundamentalDb = [](std::string_view speaker) {
        return decibels(Rig(beeperPatch({{Bp::Speaker, speaker}})).press(45).settled().amplitudeAt(108.95) /
                        0.637);
    };
    EXPECT_TRUE(
        allNear({fundamentalDb("off"), fundamentalDb("piezo"), fundamentalDb("tv")}, {0, -9.3, -6.3}, 0.2));
    const auto aliasDb = [](std::string_view rendering) {
        Rig rig(beeperPatch({{Bp::Rendering, rendering}, {Bp::Offset1, 12 * std::log2(2188 / 1760.0)}}));
        rig.press(93).take(0.5);
        return offHarmonicDb(rig.listen(0.08), 2187.5);
    };
    EXPECT_TRUE(allNear({aliasDb("point"), aliasDb("box")}, {-14.1, -25.5}, 1));
    EXPECT_LT(aliasDb("clean"), -90);
}

TEST(BeeperPlaying, InterleaveGivesEachGatedToneAFrameInTurn)
{
    for (const auto& [video, frameSeconds] : {std::pair("pal", 1 / 50.0), std::pair("ntsc", 1 / 60.0)}) {
        Rig rig(beeperPatch({{Bp::Voicing, "perNote"},
                             {Bp::Mix, "interleave"},
                             {Bp::On3, 1},
                             {Bp::Offset3, 12},
                             {Bp::Video, video}}));
        const Signal signal = rig.press(81).listen(0.42);
        for (int frame = 1; frame < 20; ++frame) {
            const Signal inside = signal.between(frame * frameSeconds + 0.003, (frame + 1) * frameSeconds);
            EXPECT_NEAR(inside.strongestHz(), frame % 2 == 0 ? 880 : 1760, 5) << video << frame;
        }
    }
}

TEST(BeeperPlaying, AGlideMovesInStepsAtFrameStarts)
{
    Rig rig(beeperPatch({{Bp::Glide, 1}}));
    rig.press(57).take(0.2);
    rig.lift(57).press(81);
    int changes = 0;
    int delta = 205;
    for (int block = 0; block < 900; ++block) {
        rig.take(64 / 48000.0);
        const int now = studio::beeper::phaseDelta(studio::beeper::programOf(rig.state().voices[0]), 0);
        EXPECT_TRUE(now == delta || block % 15 == 0) << block;
        changes += std::exchange(delta, now) != now ? 1 : 0;
    }
    EXPECT_NEAR(changes, 50, 1);
    EXPECT_EQ(delta, 823);
}

TEST(BeeperPlaying, SharedNotesTakeThreeTonesAndStealTheOldest)
{
    Rig rig(beeperPatch({{Bp::NoiseSplit, 48}}));
    EXPECT_TRUE(allNear(keysOnChannels(rig.press(60).press(64).press(67)), {60, 64, 67, 0}));
    EXPECT_EQ(rig.state().voiceCount, 1);
    EXPECT_TRUE(allNear(keysOnChannels(rig.press(72).press(36)), {72, 64, 67, 36 + 48}));
    EXPECT_TRUE(allNear(keysOnChannels(rig.lift(60).lift(67).lift(36)), {72, 64, 0, 0}));
    EXPECT_TRUE(allNear(keysOnChannels(rig.press(76)), {72, 64, 76, 0}));
}

TEST(BeeperPlaying, ASharedChordMeetsInTheMix)
{
    const auto differenceTone = [](std::string_view voicing) {
        Rig rig(beeperPatch({{Bp::Voicing, voicing}, {Bp::Mix, "xor"}}));
        return rig.press(69).press(73).settled().amplitudeAt((519 - 411) * 70000 / 65536.0);
    };
    EXPECT_NEAR(differenceTone("shared"), 0.405, 0.01);
    EXPECT_LT(differenceTone("perNote"), 0.01);
}

TEST(BeeperPlaying, ThePedalHoldsGatesAndTheLastStaysOpenThroughTheRelease)
{
    Rig rig(beeperPatch({}));
    rig.control(cc::kSustain, 127).press(60).press(64).take(0.05);
    EXPECT_TRUE(allNear(keysOnChannels(rig.lift(60).lift(64)), {60, 64, 0, 0}));
    rig.press(67).control(cc::kSustain, 0).take(0.05);
    EXPECT_TRUE(allNear(keysOnChannels(rig.lift(67)), {0, 0, 67, 0}));
    EXPECT_GT(rig.listen(0.02).amplitudeAt(391), 0.05);
}

TEST(BeeperPlaying, ANoteShorterThanAFrameSoundsForOneFrame)
{
    Rig rig(beeperPatch({{Bp::Mix, "quad"}}));
    rig.press(45).take(0.105);
    rig.press(93).take(0.002);
    const Signal after = rig.lift(93).listen(0.06);
    const auto level = [&](double from, double to) { return after.between(from, to).amplitudeAt(1759); };
    EXPECT_TRUE(allNear({level(0, 0.013), level(0.016, 0.033), level(0.036, 0.056)}, {0, 0.16, 0}, 0.03));
}

TEST(BeeperPlaying, EachNoteHasItsOwnMachineInPerNoteVoicing)
{
    Rig rig(beeperPatch({{Bp::Voicing, "perNote"},
                         {Bp::On2, 1},
                         {Bp::Offset2, 7.5},
                         {Bp::NoiseOn, 1},
                         {Bp::NoiseOffset, 30}}));
    for (int key = 60; key < 66; ++key)
        rig.press(key).take(0.001);
    rig.send(MidiMessage::bend(0, 0)).take(0.1);
    EXPECT_TRUE(allNear(keysOnChannels(rig), {63, 70.5, 0, 93}));
    EXPECT_EQ(rig.state().voiceCount, 6);
}

TEST(BeeperPlaying, DutyTickBudgetAndJitterAcceptModulation)
{
    Patch patch = beeperPatch({});
    for (const auto& [target, depth] :
         {std::pair(Bp::Duty1, -25 / 98.0), {Bp::TickLength, 0.2}, {Bp::Budget, -0.5}, {Bp::Jitter, 2.0 / 3}})
        patch.modulation.push_back(
            {.source = ModSource::Pressure, .depth = depth, .target = std::string(specOf(target).key)});
    Rig rig(patch);
    rig.press(69).send(MidiMessage::make(MidiKind::ChannelPressure, 0, 127)).take(0.3);
    const studio::beeper::Program program = studio::beeper::programOf(rig.state().voices[0]);
    EXPECT_TRUE(allNear({program.channels[0].duty, 1.0 * program.tickStates, program.budget, program.jitter},
                        {0.25, 80, 0.75, 0.667}));

    patch.modulation.resize(1);
    const Signal narrow =
        Rig(patch).press(69).send(MidiMessage::make(MidiKind::ChannelPressure, 0, 127)).settled();
    EXPECT_TRUE(allNear(harmonicsOf(narrow, 439, 4), {0.450, 0.318, 0.150, 0}));
}

} // namespace
} // namespace timbrel::test
