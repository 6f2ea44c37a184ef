#include "engine/model/volume_control.h"
#include "tests/realtime/playing.h"

#include <gtest/gtest.h>

namespace timbrel::realtime {
namespace {

using test::decibels;
using test::factorySound;
using test::play;

class EitherEngine : public testing::TestWithParam<EngineKind> {
protected:
    EitherEngine() { synth.setSound(sound, GetParam()); }

    test::Signal holdA4()
    {
        synth.send(MidiMessage::noteOn(0, 69, 100));
        return play(synth, 0.3).between(0.1, 0.3);
    }

    Sound sound = factorySound("Sine");
    Synth synth;
};
INSTANTIATE_TEST_SUITE_P(Synth, EitherEngine, testing::Values(EngineKind::Module, EngineKind::Studio),
                         [](const auto& info) {
                             return info.param == EngineKind::Module ? "Module" : "Studio";
                         });

TEST_P(EitherEngine, TheOutputDoesNotDependOnTheBlockSize)
{
    const Song song{{{0.0101, MidiMessage::noteOn(0, 60, 90)},
                     {0.05, MidiMessage::bend(0, 12000)},
                     {0.1, MidiMessage::noteOff(0, 60)}},
                    0.2};
    const auto samplesAt = [&](std::size_t blockFrames) {
        Synth fresh(44100);
        fresh.setSound(factorySound("Sweep"), GetParam());
        fresh.setStage({.volumeDb = -3, .reverbMix = 0.3});
        fresh.playSong(song, false);
        const test::Signal signal = play(fresh, 0.2, blockFrames);
        EXPECT_GT(signal.peak(), 0.01);
        return std::vector(signal.samples().begin(), signal.samples().end());
    };
    const std::vector<float> expected = samplesAt(4096);
    for (const std::size_t blockFrames : {1, 37, 128})
        EXPECT_TRUE(samplesAt(blockFrames) == expected) << blockFrames;
}

TEST_P(EitherEngine, TheLastOfAThousandEditsIsHeardUnderAHeldNote)
{
    const double before = holdA4().rms();
    for (int edit = 0; edit < 1000; ++edit) {
        sound.instruments[0].patch.gainDb -= 0.012;
        synth.setSound(sound, GetParam());
    }
    EXPECT_NEAR(decibels(play(synth, 0.2).between(0.1, 0.2).rms() / before), -12, 0.3);
}

TEST_P(EitherEngine, AHeldKeyStaysInTuneThroughANewRateAndTheOtherEngine)
{
    EXPECT_NEAR(holdA4().strongestHz(), 440, 0.1);
    synth.setRate(96000);
    EXPECT_NEAR(play(synth, 0.3).between(0.1, 0.3).strongestHz(), 440, 0.1);
    synth.setSound(sound, GetParam() == EngineKind::Module ? EngineKind::Studio : EngineKind::Module);
    EXPECT_GT(play(synth, 0.3).between(0.1, 0.3).amplitudeAt(440), 0.02);
    synth.send(MidiMessage::noteOff(0, 69));
    synth.setSound(sound, GetParam());
    EXPECT_LT(play(synth, 0.6).between(0.5, 0.6).peak(), 1e-5);
}

TEST_P(EitherEngine, PanicSilencesThePedalAndTheReverb)
{
    synth.setStage({.reverbMix = 1, .reverbDecaySeconds = 20});
    synth.send(MidiMessage::control(0, cc::kSustain, 127));
    EXPECT_GT(holdA4().peak(), 0.01);
    synth.panic();
    EXPECT_LT(play(synth, 0.3).between(0.2, 0.3).peak(), 1e-4);
}

TEST_P(EitherEngine, TheMasterVolumeScalesAndAtItsEndMutes)
{
    const double before = holdA4().rms();
    synth.setStage({.volumeDb = -20});
    EXPECT_NEAR(decibels(play(synth, 0.3).between(0.2, 0.3).rms() / before), -20, 0.05);
    synth.setStage({.volumeDb = kMutedDb});
    EXPECT_EQ(play(synth, 0.3).between(0.2, 0.3).peak(), 0);
}

TEST_P(EitherEngine, ReportsWhatItPlays)
{
    const double peak = holdA4().peak();
    const Report report = synth.poll();
    EXPECT_EQ(report.engine.voiceCount, 1);
    EXPECT_EQ(report.engine.voices[0].key, 69);
    EXPECT_EQ(report.engine.voices[0].section, SectionId::Sustain);
    EXPECT_EQ(report.newFrames.size(), 14400);
    EXPECT_NEAR(report.peakLeft, peak, 0.01);
    ASSERT_EQ(report.newMidi.size(), 1);
    EXPECT_EQ(report.newMidi[0], MidiMessage::noteOn(0, 69, 100));
}

TEST_P(EitherEngine, ASongLoopsUntilItIsStoppedAndLeavesNoKeyDown)
{
    synth.playSong({{{0, MidiMessage::noteOn(0, 69, 100)}}, 0.1}, true);
    play(synth, 0.25);
    EXPECT_NEAR(synth.songSeconds().value(), 0.05, 1e-6);
    const Report report = synth.poll();
    EXPECT_EQ(report.newMidi.size(), 5);
    EXPECT_EQ(report.newLiveMidi.size(), 0);
    synth.stopSong();
    EXPECT_EQ(synth.songSeconds(), std::nullopt);
    EXPECT_LT(play(synth, 0.6).between(0.5, 0.6).peak(), 1e-5);
}

TEST_P(EitherEngine, AStoppedSongLeavesTheKeyboardAudibleAndInTune)
{
    synth.playSong({{{0, MidiMessage::control(0, cc::kVolume, 0)}, {0, MidiMessage::bend(0, 16383)}}, 10},
                   true);
    play(synth, 0.05);
    synth.stopSong();
    const test::Signal note = holdA4();
    EXPECT_GT(note.peak(), 0.02);
    EXPECT_NEAR(note.strongestHz(), 440, 0.1);
}

TEST(Synth, LivePlayWakesFromALongSilence)
{
    Synth synth;
    synth.setSound(factorySound("Sine"), EngineKind::Module);
    std::vector<float> left(24000, 1);
    std::vector<float> right(left.size());
    for (int block = 0; block < 3; ++block)
        synth.render({left, right}, Clock::now());
    EXPECT_EQ(test::Signal(left, 48000).peak(), 0);
    synth.send(MidiMessage::noteOn(0, 69, 100));
    synth.render({left, right}, Clock::now());
    EXPECT_NEAR(test::Signal(left, 48000).between(0.1, 0.5).strongestHz(), 440, 0.1);
}

TEST(Synth, ALoudClipIsHeldWithinFullScale)
{
    Synth synth;
    synth.playClip({0.5F, 3, std::numeric_limits<float>::quiet_NaN(), -3});
    const test::Signal out = play(synth, 0.01);
    EXPECT_EQ(out.samples()[0], 0.5F);
    EXPECT_TRUE(out.isFinite());
    EXPECT_EQ(out.peak(), 1);
}

} // namespace
} // namespace timbrel::realtime
