// Rules of docs/module/sound.md that the golden cases do not reach, and what only an editor needs.

#include "engine/link/usb/messages.h"
#include "tests/module/bench_module.h"

#include <gtest/gtest.h>

#include <random>

namespace timbrel::module {
namespace {

void sendPatchTo(Bench& bench, const PatchWords& patch)
{
    for (const link::Message& message : link::patchMessages(patch))
        bench.usb.handle(message);
}

TEST(Rule, ABlankModulePlaysItsBootPatchForFourSections)
{
    const auto module = std::make_unique<Module>(test::testRom());
    module->handleMidi(0x90, 60, 100);
    EXPECT_TRUE(module->tones()[kTones].active) << "the first note goes to processor 1";
    test::renderFrames(*module, 400 * kCyclesPerFastTick / kCyclesPerFrame);
    EXPECT_TRUE(module->isSounding());
    test::renderFrames(*module, 1);
    EXPECT_FALSE(module->isSounding());
}

TEST(Rule, WithNoPerformanceVelocityIsNotScaled)
{
    PatchWords patch = plainSine();
    patch.waveSet.intensitySource = kVelocity;
    const auto module = std::make_unique<Module>(test::testRom());
    module->editPatch([&](PatchWords& words) { words = patch; });
    module->handleMidi(0x90, 60, 50);
    EXPECT_EQ(module->tones()[kTones].intensity, intensityOfGain(tables().velocity[50]));
    EXPECT_EQ(Bench(patch).send(MidiMessage::noteOn(0, 60, 50)).toneOf(60).intensity,
              intensityOfGain(tables().velocity[49]));
}

TEST(Rule, TheVolumeMessageSetsTheMasterGainUpTo230)
{
    const auto peakAt = [](std::uint8_t volume) {
        Bench bench;
        bench.usb.handle({link::Recipient::Mixer, link::MessageType::Volume, {0, 0, volume}});
        return bench.on(84).peak(60);
    };
    EXPECT_EQ(peakAt(255), peakAt(230));
    EXPECT_NEAR(peakAt(115), peakAt(230) / 2.0, 1);
    EXPECT_EQ(peakAt(0), 0);
}

TEST(Rule, AFirstBendThatIsFullyDownIsLost)
{
    Bench bench;
    EXPECT_EQ(bench.on(60).send(MidiMessage::bend(0, 0)).wait(15).toneOf(60).increment,
              tables().increment[60]);
    bench.send(MidiMessage::bend(0, 8192)).send(MidiMessage::bend(0, 0)).wait(15);
    EXPECT_EQ(bench.toneOf(60).increment, 3 * tables().increment[60] - 2 * tables().increment[61]);
}

TEST(Rule, ThePedalAndController12ShareOneValue)
{
    PatchWords patch = plainSine();
    patch.waveSet.intensitySource = kPedal;
    Bench bench(patch);
    EXPECT_EQ(bench.on(60).control(cc::kEffect1, 10).wait(11).toneOf(60).intensity, 10 * 512);
    EXPECT_EQ(bench.control(cc::kSustain, 20).wait(11).toneOf(60).intensity, 10 * 512)
        << "no change of state";
    EXPECT_EQ(bench.control(cc::kSustain, 64).wait(11).toneOf(60).intensity, 65024);
    EXPECT_EQ(bench.control(cc::kAllNotesOff, 0).wait(11).toneOf(60).intensity, 65024);
}

TEST(Rule, ANoteOffRestartsAReleaseThatIsUnderWay)
{
    PatchWords patch = plainSine();
    for (SectionWords& section : patch.sections)
        section.length = 20;
    Bench bench(patch);
    ASSERT_EQ(bench.on(60).wait(70).toneOf(60).section, kRelease);
    EXPECT_EQ(bench.off(60).toneOf(60).elapsedTicks, 0);
    EXPECT_TRUE(bench.wait(15).module.isSounding());
}

TEST(Rule, ANoteBelowTheStringsReplaysWhatItsToneLastPlucked)
{
    PatchWords patch = plainSine();
    patch.waveSet = {};
    patch.sections[kAttack].source = kFirstString;
    patch.envelopes[kExtraMix].initial = kFull;
    Bench bench(patch, layoutOf({0, 1, 1, 1, 1, 1}));
    bench.on(60).wait(10).off(60).wait(60);
    ASSERT_EQ(bench.peak(10), 0);
    EXPECT_GT(bench.on(30).peak(30), 5000);
}

TEST(Rule, APatchMessageChangesOnlyItsOwnPartOfEachProcessor)
{
    PerformanceBytes performance = kTwoChannels;
    performance.parts[1].slot = 1;
    Bench bench(plainSine(), performance);
    bench.usb.handle({link::Recipient::Mixer, link::MessageType::Band, {3, 0x34, 0x12, 0, 0}});
    EXPECT_EQ(bench.module.patchOf(0).filter[3].level, 0x1234);
    EXPECT_EQ(bench.module.patchOf(0).header, plainSine().header);
    EXPECT_EQ(bench.module.patchOf(5).header, HeaderWords{});
    bench.usb.handle(link::saveMessage(2));
    EXPECT_EQ(bench.module.storage().patches[2], bench.module.patchOf(5))
        << "selecting staged the highest slot";
}

TEST(Rule, LoadingASlotOverUsbReachesAllSixProcessors)
{
    Bench bench;
    bench.usb.handle({link::Recipient::Mixer, link::MessageType::LoadPatch, {0, 0, 4}});
    for (int processor = 0; processor < kProcessors; ++processor)
        EXPECT_EQ(bench.module.patchOf(processor), PatchWords{});
}

TEST(Rule, MessagesThatBypassTheMasterAreIgnored)
{
    Bench bench;
    EXPECT_EQ(bench.usb.handle({link::Recipient::Mixer, link::MessageType::SelectPerformance, {1}}),
              link::Receiver::Outcome::Ignored);
    EXPECT_EQ(bench.usb.handle({link::Recipient{2}, link::MessageType{20}, {6, 0, 0, 0, 0, 60, 60, 100}}),
              link::Receiver::Outcome::Ignored);
    EXPECT_EQ(bench.on(60).play(30), Bench().on(60).play(30));
}

TEST(Rule, AnyWordsAndAnyMidiGiveTheSameFramesAtAnyBlockSize)
{
    for (unsigned seed = 0; seed < 40; ++seed) {
        std::mt19937 random(seed);
        std::vector<link::Message> messages = link::patchMessages({});
        for (link::Message& message : messages)
            for (std::size_t i =
                     message.type == link::MessageType::Waveform
                         ? 3
                         : message.body.size() % 2 + 2 * (message.type == link::MessageType::Segment);
                 i < message.body.size(); ++i)
                message.body[i] = random() % 2 == 0 ? 0 : random() % 256 >> random() % 8;
        Song song{.seconds = 0.2};
        for (int i = 0; i < 300; ++i)
            song.events.push_back(
                {0.2 * i / 300,
                 {static_cast<std::uint8_t>(std::array{0x80, 0x90, 0x90, 0xB0, 0xE0}[random() % 5]),
                  static_cast<std::uint8_t>(random()), static_cast<std::uint8_t>(random())}});
        const auto playIn = [&](std::size_t blockFrames) {
            Bench bench;
            for (const link::Message& message : messages)
                bench.usb.handle(message);
            return test::playSong(bench.module, song, blockFrames);
        };
        ASSERT_EQ(playIn(1), playIn(1000)) << seed;
    }
}

TEST(Editing, ARefreshMakesANewPatchHeardUnderAHeldNote)
{
    PatchWords patch = plainSine();
    patch.waveSet.intensitySource = kVelocity;
    Bench bench(patch);
    const int loud = bench.on(84).wait(30).peak(20);
    patch.waveSet.waveforms.fill({50});
    sendPatchTo(bench, patch);
    EXPECT_NEAR(bench.wait(30).peak(20), loud, 20) << "K7: nothing has asked for a new wavetable";
    bench.module.requestRefresh();
    EXPECT_NEAR(bench.wait(10).peak(20), loud / 2.0, 20);
}

TEST(Editing, CuttingAllTonesIsSilentAtOnceAndLiftsThePedal)
{
    Bench bench;
    bench.control(cc::kSustain, 127).on(60).on(64).wait(50).module.cutAllTones();
    EXPECT_EQ(bench.play(50), test::Frames(50 * 125 / 3));
    EXPECT_EQ(bench.on(60).off(60).held(), Notes{});
}

} // namespace
} // namespace timbrel::module
