#include "engine/render/recorder.h"
#include "engine/render/render.h"
#include "engine/render/song_fit.h"
#include "tests/realtime/playing.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>
#include <sndfile.h>

#include <thread>

namespace timbrel::render {
namespace {

using testing::HasSubstr;

sf_count_t framesIn(const std::filesystem::path& path)
{
    SF_INFO info{};
    sf_close(sf_open(path.c_str(), SFM_READ, &info));
    return info.frames;
}

double renderedSeconds(const Sound& sound, const Song& song)
{
    return static_cast<double>(
               renderToMemory({.setup = {sound}, .song = song, .rateHz = 22050}).left.size()) /
           22050;
}

TEST(Render, RunsOnUntilTheSoundHasDiedButNotForEver)
{
    Sound sound = test::factorySound("Sine");
    Section& release = sound.instruments[0].patch.sections[SectionId::Release];
    release.lengthMs = 1000;
    EXPECT_NEAR(renderedSeconds(sound, oneNote(60, 100, 0.5, 0.5)), 1.65, 0.1);
    EXPECT_EQ(renderedSeconds(sound, oneNote(60, 100, 0.5, 3)), 3);
    EXPECT_EQ(renderedSeconds(sound, {}), 0);
    release.lengthMs = 0;
    EXPECT_EQ(renderedSeconds(sound, oneNote(60, 100, 1, 1)), 1 + kLongestTailSeconds);
}

TEST(Render, CancellingLeavesNoFile)
{
    const test::ScratchFolder folder;
    const RenderJob job{.setup = {test::factorySound("Sine")}, .song = oneNote(60, 100, 1, 1)};
    EXPECT_TRUE(renderSong(job, folder / "out.wav", [](double share) { return share < 0.5; }).cancelled);
    EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(OnePatchSong, LosesItsDrumsAndProgramsAndSaysWhatIsLost)
{
    Song song{{{0, MidiMessage::program(0, 5)},
               {0, MidiMessage::noteOn(9, 36, 1)},
               {0, MidiMessage::noteOn(0, 60, 1)},
               {0, MidiMessage::noteOn(1, 12, 1)}}};
    EXPECT_THAT(fitSong(song, {}), testing::ElementsAre(HasSubstr("General MIDI"), HasSubstr("channel 10"),
                                                        HasSubstr("2 channels"), HasSubstr("program changes"),
                                                        HasSubstr("beyond its 88")));
    EXPECT_EQ(song.events.size(), 4) << "two notes, and their ends";
}

TEST(PerformanceSong, NamesTheChannelsThatHaveNoPart)
{
    Song song{{{0, MidiMessage::noteOn(0, 60, 1)},
               {0, MidiMessage::noteOn(1, 60, 1)},
               {0, MidiMessage::noteOn(9, 60, 1)}}};
    Sound sound{.instruments = {{{.name = "Reed"}}},
                .performances = {{.name = "Duo", .parts = {{.patch = "Reed"}, {}}}}};
    EXPECT_THAT(fitSong(song, {sound}),
                testing::ElementsAre(HasSubstr("on channel 2"), HasSubstr("on channel 10")));
    EXPECT_EQ(song.events.size(), 6);
    sound.performances[0].keyboardRouting = true;
    EXPECT_THAT(fitSong(song, {sound}), testing::IsEmpty());
}

TEST(OnePatchSong, KeepsChannel10OfAnMpeSong)
{
    Song song{{{0, MidiMessage::control(0, cc::kRpnMsb, 0)},
               {0, MidiMessage::control(0, cc::kRpnLsb, 6)},
               {0, MidiMessage::control(0, cc::kDataMsb, 15)},
               {0, MidiMessage::noteOn(9, 60, 1)}}};
    EXPECT_THAT(fitSong(song, {{}, EngineKind::Studio}), testing::IsEmpty());
    EXPECT_EQ(song.events.size(), 5);
}

TEST(Recorder, KeepsEveryFrameEvenIfItIsOnlyDestroyed)
{
    const test::ScratchFolder folder;
    realtime::Synth synth;
    test::play(synth, 0.1);
    {
        const Recorder recorder(synth, folder / "take.wav");
        test::play(synth, 0.5);
    }
    EXPECT_EQ(framesIn(folder / "take.wav"), 24000);
}

TEST(Recorder, TheTakeIsPlayableAsItGrowsAndIsKeptWhenTheRateChanges)
{
    const test::ScratchFolder folder;
    realtime::Synth synth;
    Recorder recorder(synth, folder / "take.wav");
    test::play(synth, 1);
    while (recorder.seconds() < 1)
        std::this_thread::yield();
    EXPECT_EQ(framesIn(folder / "take.wav"), 48000) << "what a crash would leave";
    synth.setRate(44100);
    EXPECT_THAT(test::errorOf([&] { recorder.finish(); }), HasSubstr("changed its rate"));
    EXPECT_EQ(framesIn(folder / "take.wav"), 48000);
}

} // namespace
} // namespace timbrel::render
