// The faults of the hardware that the emulation does not copy: docs/module/quirks.md (c).

#include "engine/link/usb/messages.h"
#include "tests/module/bench_module.h"

#include <gtest/gtest.h>

namespace timbrel::module {
namespace {

int incrementOf(int note)
{
    return tables().increment[note];
}

TEST(Fault, F1_ControllersStayOnTheirChannel)
{
    PatchWords patch = plainSine();
    patch.waveSet.intensitySource = kModWheel;
    Bench bench(patch, kTwoChannels);
    bench.on(60, 0).on(72, 1).send(MidiMessage::bend(1, 16383)).control(cc::kModWheel, 127, 0).wait(15);
    EXPECT_EQ(bench.toneOf(60).increment, incrementOf(60));
    EXPECT_GT(bench.toneOf(72).increment, incrementOf(73));
    EXPECT_EQ(bench.toneOf(60).intensity, 65024);
    EXPECT_EQ(bench.toneOf(72).intensity, 0);

    bench.module.storePerformance(1, layoutOf({1, 1, 1, 1, 1, 1}));
    bench.module.selectPerformance(1);
    EXPECT_GT(bench.on(48, 1).wait(2).toneOf(48).increment, incrementOf(49))
        << "a processor follows its new channel";
}

TEST(Fault, F2_AllNotesOffEndsOnlyItsOwnChannel)
{
    for (const int controller : {cc::kAllSoundOff, cc::kAllNotesOff}) {
        PatchWords patch = plainSine();
        patch.header.glideOn = 1;
        Bench bench(patch, kTwoChannels);
        bench.on(50, 0)
            .control(cc::kSustain, 127, 1)
            .on(70, 1)
            .off(70, 1)
            .on(72, 1)
            .control(controller, 0, 1);
        EXPECT_EQ(bench.held(), Notes{50});
        bench.on(80, 1);
        EXPECT_EQ(bench.toneOf(80).channel, 1);
        EXPECT_EQ(bench.toneOf(80).increment, incrementOf(80)) << "the previous note is forgotten";
        EXPECT_EQ(bench.off(80, 1).held(), Notes{50}) << "the pedal is up";
    }
}

TEST(Fault, F3_NotesOffTheKeyboardLeaveNoTrace)
{
    PatchWords patch = plainSine();
    patch.header.legatoOn = patch.header.glideOn = 1;
    EXPECT_EQ(Bench(patch).on(20).on(109).on(0).off(0).on(60).off(20).play(30), Bench(patch).on(60).play(30));
}

TEST(Fault, F4_TheFirstGlideStartsOnItsOwnNote)
{
    PatchWords patch = plainSine();
    patch.header.glideOn = 1;
    Bench bench(patch);
    EXPECT_EQ(bench.on(60).toneOf(60).increment, incrementOf(60));
    EXPECT_EQ(bench.on(72).toneOf(72).increment, incrementOf(60));
}

TEST(Fault, F5_TheOldestNoteIsStolenAfterAnyNumber)
{
    Bench bench(plainSine(), layoutOf({0, 1, 1, 1, 1, 1}));
    bench.on(30);
    for (int note = 0; note < 70000; ++note) {
        bench.on(40 + note % 7);
        if (note % 256 < 4 && note > 4) {
            ASSERT_FALSE(bench.toneOf(40 + (note + 3) % 7).active) << note;
        }
    }
    EXPECT_EQ(bench.held(), (Notes{43, 44, 45, 46}));
}

TEST(Fault, F6_HaasOfZeroIsNoDelayAndTheLongestIs25)
{
    const test::Frames frames = Bench(plainSine(), layoutOf({}, 0)).on(60).play(40);
    EXPECT_TRUE(std::ranges::all_of(frames, [](Frame frame) { return frame.left == frame.right; }));
    EXPECT_NE(frames.back().left, 0);
    EXPECT_EQ(Bench(plainSine(), layoutOf({}, 200)).on(60).play(80),
              Bench(plainSine(), layoutOf({}, 25)).on(60).play(80));
}

TEST(Fault, F7_ANoteWithNoProcessorIsIgnored)
{
    EXPECT_EQ(Bench().on(50).on(60, 3).on(70).off(50, 3).play(40), Bench().on(50).on(70).play(40));
}

TEST(Fault, F8_ChannelsAboveSixAreIgnored)
{
    Bench bench;
    bench.on(60);
    for (int channel = 6; channel < 16; ++channel)
        bench.on(70, channel)
            .control(cc::kAllNotesOff, 0, channel)
            .control(cc::kSustain, 127, channel)
            .send(MidiMessage::bend(channel, 100))
            .send(MidiMessage::program(channel, 1))
            .control(cc::kBankLsb, 5, channel);
    EXPECT_EQ(bench.play(40), Bench().on(60).play(40));
    EXPECT_EQ(bench.send(MidiMessage::program(0, 2)).module.selectedPerformance(), 2)
        << "the bank is still 0";
}

TEST(Fault, F9_SelectingReleasesHeldNotesUnderTheOldPatch)
{
    PatchWords thump = plainSine();
    thump.sections[kRelease].source = 1;
    thump.envelopes[kExtraMix].initial = kFull;
    PatchWords quiet = thump;
    quiet.sections[kRelease].source = 0;
    Bench selected(thump);
    Bench released(thump);
    PerformanceBytes next = layoutOf({});
    next.parts[0].slot = 1;
    selected.module.replacePatch(1, quiet);
    selected.module.storePerformance(1, next);
    selected.on(60).wait(20).send(MidiMessage::program(0, 1));
    released.on(60).wait(20).off(60);
    EXPECT_EQ(selected.peak(30), released.peak(30));
    EXPECT_FALSE(selected.module.isSounding());
}

TEST(Fault, F10_SystemMessagesNeverDisturbTheParser)
{
    Bench bench;
    bench.usb.handle(link::midiMessage({0xF0, 1, 0xF7, 0x90, 0xF8, 60, 0xFE}));
    bench.usb.handle(
        link::midiMessage({100, 62, 100, 0xF2, 64, 100, 0xF0, 65, 100, 0x90, 67, 100, 0xD0, 9, 9, 9}));
    EXPECT_EQ(bench.held(), (Notes{60, 62, 67}));
}

TEST(Fault, F11_VoicesAndVolumesFollowOnlyTheSelectedPerformance)
{
    Bench bench(plainSine(), kTwoChannels);
    PerformanceBytes quiet = layoutOf({});
    quiet.parts[1].volume = 0;
    bench.usb.handle(link::performanceMessage(0, quiet));
    EXPECT_EQ(bench.on(60, 1).play(40), Bench(plainSine(), kTwoChannels).on(60, 1).play(40));
    EXPECT_EQ(bench.toneOf(60).channel, 1);

    bench.control(cc::kBankLsb, 5).usb.handle(link::banksMessage({.performance = 5, .patch = 6}));
    EXPECT_EQ(bench.send(MidiMessage::program(0, 3)).module.selectedPerformance(), 3);
}

TEST(Fault, F12_AStringThatWasNeverPluckedIsSilentButStillFades)
{
    PatchWords patch = plainSine();
    patch.sections[kAttack].source = kFirstString;
    patch.envelopes[kExtraMix].initial = 32768;
    EXPECT_NEAR(Bench(patch).on(35).wait(20).peak(100), Bench().on(35).wait(20).peak(100) / 2.0, 8);
}

TEST(Fault, F13_WithNoValidClipTheExtraSourceSwitchesOff)
{
    PatchWords none = plainSine();
    none.sections[kAttack].length = 5;
    none.envelopes[kExtraMix].initial = kFull;
    PatchWords late = none;
    late.sections[kDecay].source = kFirstString;
    EXPECT_EQ(Bench(late).on(60).play(40), Bench(none).on(60).play(40));

    PatchWords string = none;
    string.sections[kAttack].source = kFirstString;
    Bench bench(string);
    bench.on(60).wait(20).module.replacePatch(0, none);
    EXPECT_EQ(bench.wait(30).play(40), Bench(none).on(60).wait(20).wait(30).play(40));
}

TEST(Fault, F14_FundamentalsOutsideTheBandsAreSilent)
{
    PatchWords patch = plainSine();
    patch.waveSet.waveforms.fill({200, 200});
    const Harmonics low = harmonicsAt(patch, {.increment = 24}); // 15 Hz
    EXPECT_EQ(low.kept[0], 0);
    EXPECT_GT(low.kept[1], 0);
    EXPECT_EQ(harmonicsAt(patch, {.increment = 0}).kept, Amplitudes{});
    EXPECT_GT(harmonicsAt(patch, {.increment = 25770}).kept[0], 0); // 16383 Hz
    EXPECT_EQ(harmonicsAt(patch, {.increment = 25771}).kept, Amplitudes{});
}

TEST(Fault, F15_TheLimiterHoldsBeyondItsTable)
{
    Mixer mixer;
    const std::vector<int> sums(4096, 700000);
    test::Frames frames(sums.size());
    mixer.render(sums, frames);
    EXPECT_NEAR(mixer.limiterGain(), 65536.0 * 32700 / 2800000, 2);
    EXPECT_NEAR(frames.back().left, 32700 * 58650.0 / 65536, 100);
}

TEST(Fault, F16_SourcesOutOfRangeCountAsNone)
{
    PatchWords odd = plainSine();
    odd.envelopes[kExtraMix].initial = kFull;
    const test::Frames expected = Bench(odd).on(60).play(40);
    odd.envelopes[kAmplitude].gainSource = odd.waveSet.intensitySource = 8;
    odd.sections[kAttack].source = 19;
    EXPECT_EQ(Bench(odd).on(60).play(40), expected);
}

TEST(Fault, F16_IndicesOutOfRangeAreIgnored)
{
    Bench bench;
    const Storage before = bench.module.storage();
    for (const link::Message& message :
         {link::saveMessage(18), link::selectMessage(8), link::performanceMessage(8, kTwoChannels),
          link::Message{link::Recipient::Mixer, link::MessageType::LoadPatch, {0, 0, 18}},
          link::Message{link::Recipient::Mixer, link::MessageType::Band, {32, 0, 0, 0, 0}},
          link::Message{link::Recipient::Mixer, link::MessageType::Envelope, {10, 0, 0, 0, 0}}})
        EXPECT_EQ(bench.usb.handle(message), link::Receiver::Outcome::OutOfRange);
    EXPECT_EQ(bench.module.storage(), before);
    EXPECT_EQ(bench.module.patchOf(0), plainSine());
}

TEST(Fault, F16_AProcessorWithNoValidChannelOrSlotKeepsItsPatch)
{
    Bench bench;
    bench.on(60).send(MidiMessage::bend(0, 16383)).wait(15);
    PerformanceBytes odd = layoutOf({0, 6, 1, 1, 1, 1});
    odd.parts[0].slot = 18;
    odd.parts[1].slot = 1;
    bench.module.storePerformance(1, odd);
    bench.module.selectPerformance(1);
    EXPECT_EQ(bench.module.patchOf(0), plainSine());
    EXPECT_EQ(bench.module.patchOf(1), plainSine());
    EXPECT_EQ(bench.module.patchOf(2), PatchWords{});
    EXPECT_EQ(bench.wait(2).toneOf(60).increment, incrementOf(60)) << "its controllers are those of power-on";
    EXPECT_EQ(bench.on(70, 6).held(), Notes{});
}

TEST(Fault, F17_PatchDataIsAlwaysDataAndStopChangesNothing)
{
    PatchWords patch = plainSine();
    patch.filter.fill({.level = 36860});
    patch.sections[kAttack].segments[kAmplitude].target = 36861;
    Bench bench;
    for (const link::Message& message : link::patchMessages(patch))
        bench.usb.handle(message);
    bench.usb.handle(link::stopMessage());
    EXPECT_EQ(bench.module.patchOf(5), patch);
    EXPECT_EQ(bench.on(60).play(40), Bench(patch).on(60).play(40));
}

TEST(Fault, F18_NoiseStartsAtItsFirstWord)
{
    Rom rom;
    rom.words[0] = -1; // Read as 65535, the sharpest random detune.
    PatchWords patch = plainSine();
    patch.header.randomDetune = kFull;
    Bench bench(patch);
    bench.module.setRom(rom);
    test::renderFrames(bench.module, 1);
    EXPECT_EQ(bench.on(60).toneOf(60).increment, incrementOf(61) - 1);
    test::renderFrames(bench.module, 1);
    EXPECT_LT(bench.on(72).toneOf(72).increment, incrementOf(72));
}

} // namespace
} // namespace timbrel::module
