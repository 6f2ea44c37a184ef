#include "engine/files/midi_file.h"
#include "tests/support/errors.h"
#include "tests/support/midi_bytes.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>

#include <sstream>

namespace timbrel::files {
namespace {

using test::midiFile;
using test::MidiTrack;
using testing::HasSubstr;

LoadedSong songOf(const std::string& file)
{
    return songFromBytes(std::vector<std::uint8_t>(file.begin(), file.end()), "song.mid");
}

std::vector<double> noteTimesOf(const Song& song)
{
    std::vector<double> times;
    for (const SongEvent& event : song.events)
        if (event.message.isNoteOn())
            times.push_back(event.seconds);
    return times;
}

const MidiTrack kOneNote = MidiTrack().add(0, {0x90, 60, 100}).add(480, {0x80, 60, 0}).end();

TEST(MidiFile, MeetsTheTableOfTheThirdPartyTestFiles)
{
    SKIP_WITHOUT_SHARED("data/midi");
    std::istringstream table(test::textOf(test::sharedPath("data/midi/README.md")));
    int rows = 0;
    for (std::string line; std::getline(table, line);) {
        if (!line.starts_with("| test-"))
            continue;
        ++rows;
        std::string bar, name, format, tracks, notes, seconds;
        std::istringstream(line) >> bar >> name >> bar >> format >> bar >> tracks >> bar >> notes >> bar >>
            seconds;
        SCOPED_TRACE(name);
        const auto path = test::sharedPath("data/midi/" + name);
        if (format == "-") {
            EXPECT_THAT(test::errorOf([&] { loadSong(path); }), HasSubstr(name));
            continue;
        }
        const LoadedSong loaded = loadSong(path);
        EXPECT_EQ(noteTimesOf(loaded.song).size(), std::stoul(notes));
        EXPECT_NEAR(loaded.song.seconds, std::stod(seconds), 0.0005);
        EXPECT_EQ(!loaded.warnings.empty(), line.find("warn") != std::string::npos);
    }
    EXPECT_EQ(rows, 48);
}

TEST(MidiFile, ATempoChangeInOneTrackGovernsAll)
{
    const MidiTrack notes = MidiTrack().add(480, {0x90, 60, 100}).add(960, {62, 100}).end(480);
    const Song song = songOf(midiFile({notes, MidiTrack().tempo(960, 250'000).end()})).song;
    EXPECT_EQ(noteTimesOf(song), (std::vector{0.5, 1.25}));
    EXPECT_EQ(song.seconds, 1.5);
}

TEST(MidiFile, TracksInterleaveTheirTempoChangesAndKeepTheirOrderOnOneTick)
{
    const auto first = MidiTrack().tempo(480, 1'000'000).add(960, {0x90, 60, 100}).tempo(0, 2'000'000).end();
    const auto second =
        MidiTrack().tempo(960, 250'000).add(480, {0x90, 61, 100}).add(480, {0x90, 62, 100}).end();
    const Song song = songOf(midiFile({first, second})).song;
    EXPECT_EQ(noteTimesOf(song), (std::vector{1.75, 1.75, 3.75}));
    EXPECT_EQ(song.events[0], (SongEvent{0.5, MidiMessage::setting(MidiSetting::Tempo, 60)}));
    EXPECT_EQ(song.events[2].message.data1, 60);
    EXPECT_EQ(song.seconds, 3.75);
}

TEST(MidiFile, ManyTempoChangesAccumulateNoRounding)
{
    MidiTrack track;
    for (int i = 0; i < 30'000; ++i)
        track.tempo(i == 0 ? 0 : 7, i % 2 == 0 ? 333'333 : 666'667);
    EXPECT_EQ(songOf(midiFile({track.add(7, {0x90, 60, 1}).end()}, 0, 105)).song.seconds, 1000.0);
}

TEST(MidiFile, EachTrackOfFormat2HasItsOwnTempo)
{
    const MidiTrack fast = MidiTrack().tempo(0, 100'000).add(0, {0x90, 60, 100}).end(480);
    const Song song = songOf(midiFile({fast, kOneNote}, 2)).song;
    EXPECT_EQ(noteTimesOf(song), (std::vector{0.0, 0.1}));
    EXPECT_DOUBLE_EQ(song.seconds, 0.6);
}

TEST(MidiFile, SmpteDivisionIgnoresTempo)
{
    const MidiTrack track = MidiTrack().tempo(0, 100'000).add(3000, {0x90, 60, 100}).end();
    EXPECT_EQ(songOf(midiFile({track}, 0, 0xE728)).song.seconds, 3);
    EXPECT_DOUBLE_EQ(songOf(midiFile({track}, 0, 0xE364)).song.seconds, 1.001);
}

TEST(MidiFile, RmidPlaysLikeTheFileInside)
{
    const std::string plain = midiFile({kOneNote});
    const std::string wrapped =
        std::string("RIFF\x40\0\0\0RMIDdata\x23\0\0\0", 20) + plain + std::string("\0LIST\4\0\0\0INFO", 13);
    EXPECT_EQ(songOf(wrapped).song.events, songOf(plain).song.events);
    EXPECT_THAT(songOf(wrapped).warnings, testing::IsEmpty());
}

TEST(MidiFile, KeysAndPedalsLeftDownAreReleasedAtTheEnd)
{
    const MidiTrack track =
        MidiTrack().add(0, {0x92, 60, 100}).add(0, {0xB2, 64, 127}).add(0, {66, 127}).end(960);
    const Song song = songOf(midiFile({track})).song;
    ASSERT_EQ(song.events.size(), 6);
    EXPECT_EQ(std::vector(song.events.begin() + 3, song.events.end()),
              (std::vector<SongEvent>{{1, MidiMessage::noteOff(2, 60)},
                                      {1, MidiMessage::control(2, 64, 0)},
                                      {1, MidiMessage::control(2, 66, 0)}}));
}

TEST(MidiFile, AWrongTrackLengthLosesNoLaterTrack)
{
    std::string file = midiFile({kOneNote, kOneNote});
    file[21] -= 3;
    const LoadedSong loaded = songOf(file);
    EXPECT_EQ(noteTimesOf(loaded.song).size(), 2);
    EXPECT_THAT(loaded.warnings, testing::ElementsAre("song.mid: track 1, at byte 32, is cut short"));
}

TEST(MidiFile, IsRefusedWithItsNameAndTheCause)
{
    const auto refusal = [](const std::string& file) { return test::errorOf([&] { songOf(file); }); };
    EXPECT_EQ(refusal(""), "song.mid: the file is empty");
    EXPECT_THAT(refusal("hello"), HasSubstr("not a MIDI file"));
    EXPECT_THAT(refusal("MThd"), HasSubstr("cut short"));
    EXPECT_THAT(refusal(midiFile({})), HasSubstr("no tracks"));
    EXPECT_THAT(refusal(midiFile({kOneNote}, 3)), HasSubstr("format 3"));
    EXPECT_THAT(refusal(midiFile({kOneNote}, 1, 0)), HasSubstr("time division"));
    EXPECT_THAT(refusal(midiFile({MidiTrack().add(0, {60, 100}).end()})),
                HasSubstr("no note could be recovered"));
    EXPECT_THAT(refusal(midiFile({MidiTrack().end(960 * 3600 * 7)})),
                HasSubstr("the limit for a MIDI file is 6 hours"));
}

} // namespace
} // namespace timbrel::files
