#include "engine/model/midi_stream.h"
#include "tests/realtime/played_song.h"

#include <gmock/gmock.h>

namespace timbrel::test {
namespace {

using M = MidiMessage;
using testing::HasSubstr;

/// Bytes as a cable carries them, and then a note.
Song noteAfter(const std::vector<std::uint8_t>& bytes, int channel = 0)
{
    Song song{.seconds = 0.5};
    MidiStream().read(bytes, [&](MidiMessage message) { song.events.push_back({0, message}); });
    song.events.push_back({0, M::noteOn(channel, 69, 100)});
    return song;
}

TEST(OrdinaryPlaying, StudioIsTunedByEveryStandard)
{
    std::vector<std::uint8_t> dump{0xF0, 0x7E, 0, 8, 1, 5};
    dump.resize(dump.size() + 16, ' ');
    for (int key = 0; key < kMidiKeyCount; ++key)
        dump.insert(dump.end(), {static_cast<std::uint8_t>(key), 0x20, 0});
    dump.insert(dump.end(), {0, 0xF7});
    std::vector<std::uint8_t> otherProgram = dump;
    otherProgram.insert(otherProgram.end(), {0xB0, 101, 0, 100, 3, 6, 4});
    const std::pair<std::vector<std::uint8_t>, double> cases[] = {
        {dump, 69.25},
        {otherProgram, 69},
        {{0xF0, 0x7F, 0x7F, 8, 7, 0, 0, 1, 69, 57, 0, 0, 0xF7}, 57},
        {{0xF0, 0x7E, 0x7F, 8, 8, 0, 0, 1, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 64, 64, 0xF7}, 68.7},
        {{0xF0, 0x7E, 0x7F, 8, 8, 0, 0, 2, 64, 64, 64, 64, 64, 64, 64, 64, 64, 34, 64, 64, 0xF7}, 69},
        {{0xF0, 0x7F, 0x7F, 4, 3, 0, 0x60, 0xF7, 0xF0, 0x7F, 0x7F, 4, 4, 0, 66, 0xF7}, 71.5},
        {{0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 0x11, 0x16, 52, 0, 0xF7}, 57},
        {{0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 0x11, 0x49, 74, 0, 0xF7}, 69.1},
        {{0xF0, 0x43, 0x10, 0x4C, 0, 0, 0, 0, 5, 0, 0, 0xF7}, 69.256},
        {{0xF0, 0x43, 0x10, 0x4C, 0, 0, 6, 70, 0xF7, 0xF0, 0x43, 0x10, 0x4C, 0, 0, 0x7E, 0, 0xF7}, 69},
        {{0xB0, 101, 0, 100, 2, 96, 0, 96, 0}, 71}};
    for (const auto& [bytes, key] : cases)
        EXPECT_NEAR(PlayedSong(noteAfter(bytes), inStudio()).key(0.1, 0.45), key, 0.002) << bytes.size();
}

TEST(OrdinaryPlaying, ResetsDrumPartsAndMasterVolumeWorkInBothEngines)
{
    for (const render::Setup& setup : {inModule(), inStudio()}) {
        const PlayedSong plain(noteAfter({}), setup);
        const PlayedSong reset(
            noteAfter({0xE0, 0,    0x7F, 0xB0, 11,   0,    0xF0, 0x7F, 0x7F, 4, 1,    0,   9,
                       0xF7, 0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 0,    0x7F, 0, 0x41, 0xF7}),
            setup);
        EXPECT_NEAR(reset.db(0.2, 0.45), plain.db(0.2, 0.45), 0.1);
        EXPECT_NEAR(reset.key(0.2, 0.45), plain.key(0.2, 0.45), 0.01);
        EXPECT_NEAR(PlayedSong(noteAfter({0xE0, 0, 0x7F, 0xB0, 121, 0}), setup).key(0.2, 0.45),
                    plain.key(0.2, 0.45), 0.01);
        EXPECT_NEAR(PlayedSong(noteAfter({0xF0, 0x7F, 0x7F, 4, 1, 0, 64, 0xF7}), setup).db(0.2, 0.45),
                    plain.db(0.2, 0.45) - 11.9, 0.1);
        const PlayedSong xgDrums(noteAfter({0xF0, 0x43, 0x10, 0x4C, 0, 0, 0x7E, 0, 0xF7, 0xB2, 0, 127}, 2),
                                 setup);
        EXPECT_EQ(xgDrums.sound.peak(), 0);
        const PlayedSong noDrums(
            noteAfter({0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 0x10, 0x15, 0, 0x1B, 0xF7}, 9), setup);
        EXPECT_NEAR(noDrums.db(0.2, 0.45), plain.db(0.2, 0.45), 0.1);
    }
}

TEST(OrdinaryPlaying, SostenutoAndMonoModeWorkInBothEngines)
{
    for (const render::Setup& setup : {inModule(), inStudio()}) {
        const PlayedSong pedal({{{0, M::noteOn(0, 60, 90)},
                                 {0.1, M::control(0, cc::kSostenuto, 127)},
                                 {0.2, M::noteOn(0, 72, 90)},
                                 {0.3, M::noteOff(0, 60)},
                                 {0.3, M::noteOff(0, 72)},
                                 {1, M::control(0, cc::kSostenuto, 0)}},
                                1.5},
                               setup);
        EXPECT_GT(pedal.dbOfKey(60, 0.8, 1), pedal.dbOfKey(72, 0.8, 1) + 40);
        EXPECT_LT(pedal.db(1.5, 1.7), pedal.db(0.8, 1) - 40);
        const PlayedSong mono(
            {{{0, M::control(0, cc::kMonoMode, 1)}, {0, M::noteOn(0, 60, 90)}, {0.2, M::noteOn(0, 72, 90)}},
             1},
            setup);
        EXPECT_GT(mono.dbOfKey(72, 0.8, 1), mono.dbOfKey(60, 0.8, 1) + 40);
    }
}

TEST(OrdinaryPlaying, OneChannelsVolumeDoesNotMuteAnotherOnTheModule)
{
    const double fullDb = PlayedSong(noteAfter({}), inModule()).db(0.2, 0.45);
    const PlayedSong played({{{0, M::noteOn(0, 69, 100)},
                              {0.1, M::control(1, cc::kVolume, 0)},
                              {0.1, M::control(2, cc::kExpression, 64)},
                              {0.5, M::noteOff(0, 69)},
                              {1, M::noteOn(2, 69, 100)},
                              {1.5, M::noteOff(2, 69)},
                              {2, M::noteOn(1, 69, 100)}},
                             2.5},
                            inModule());
    EXPECT_NEAR(played.db(0.2, 0.45), fullDb, 0.1);
    EXPECT_NEAR(played.db(1.2, 1.45), fullDb - 11.9, 0.2);
    EXPECT_EQ(played.sound.between(2, 2.5).peak(), 0);
}

TEST(OrdinaryPlaying, ThePortamentoControllersGlideInStudio)
{
    const SongEvent slow{0, M::control(0, cc::kPortamentoTime, 84)}; // 0.64 s
    const PlayedSong pedal({{slow,
                             {0, M::control(0, cc::kPortamento, 127)},
                             {0, M::noteOn(0, 57, 90)},
                             {0.1, M::noteOff(0, 57)},
                             {0.5, M::noteOn(0, 69, 90)}},
                            1.5},
                           inStudio());
    EXPECT_NEAR(pedal.sound.between(0.79, 0.85).strongestHz(), 330, 5);
    EXPECT_NEAR(pedal.key(1.2, 1.5), 69, 0.01);
    const PlayedSong from({{slow,
                            {0, M::noteOn(0, 57, 90)},
                            {0.5, M::control(0, cc::kPortamentoFrom, 57)},
                            {0.5, M::noteOn(0, 69, 90)}},
                           1.5},
                          inStudio());
    EXPECT_NEAR(from.sound.between(0.79, 0.85).strongestHz(), 330, 5);
    EXPECT_GT(from.dbOfKey(69, 1.2, 1.5), from.dbOfKey(57, 1.2, 1.5) + 60) << "the first note has slid away";
}

TEST(OrdinaryPlaying, AKeyStruckOverAndOverUnderThePedalTakesThreeVoices)
{
    realtime::Synth synth;
    synth.setSound(factorySound("Sine"), EngineKind::Studio);
    synth.send(M::control(0, cc::kSustain, 127));
    for (int strike = 0; strike < 20; ++strike) {
        synth.send(M::noteOn(0, 60, 30 + strike));
        synth.send(M::noteOff(0, 60));
        play(synth, 0.02);
    }
    EXPECT_EQ(synth.poll().engine.voiceCount, 3);
    synth.send(M::control(0, cc::kSustain, 0));
    play(synth, 1);
    EXPECT_EQ(synth.poll().engine.voiceCount, 0);
}

TEST(OrdinaryPlaying, APartIsTransposedAfterItsRangeIsApplied)
{
    for (const bool keyboardRouting : {false, true})
        for (render::Setup setup : {inModule(), inStudio()}) {
            setup.sound.performances = {{.parts = {{.patch = "Sine", .lowKey = 60, .transpose = -12}},
                                         .keyboardRouting = keyboardRouting}};
            const PlayedSong played({{{0, M::noteOn(0, 69, 90)}, {0.5, M::noteOff(0, 69)}}, 1}, setup);
            EXPECT_NEAR(played.key(0.1, 0.45), 57, 0.1);
            EXPECT_LT(played.db(1, 1.2), -90);
        }
}

TEST(OrdinaryPlaying, OddSongsLeaveNoNoteStuck)
{
    const Song zeroLength{{{0, M::noteOn(0, 60, 90)},
                           {0.1, M::control(0, cc::kAllNotesOff, 0)},
                           {0.2, M::noteOn(0, 60, 90)},
                           {0.2, M::noteOff(0, 60)}},
                          1};
    const Song turnsToDrums{{{0, M::control(0, cc::kSustain, 127)},
                             {0, M::noteOn(0, 60, 90)},
                             {0.1, M::noteOff(0, 60)},
                             {0.1, M::setting(MidiSetting::DrumPart, 1)},
                             {0.2, M::control(0, cc::kSustain, 0)}},
                            1};
    const Song turnsMono{{{0, M::noteOn(0, 60, 90)},
                          {0, M::noteOn(0, 64, 90)},
                          {0.05, M::control(0, cc::kLegato, 127)},
                          {0.1, M::noteOff(0, 64)},
                          {0.2, M::noteOff(0, 60)}},
                         1};
    for (const Song& song : {zeroLength, turnsToDrums, turnsMono})
        for (const render::Setup& setup : {inModule(), inStudio()}) {
            const PlayedSong played(song, setup);
            EXPECT_LT(played.db(0.8, 1), played.db(0.05, 0.1) - 60);
        }
}

TEST(OrdinaryPlaying, WhatIsIgnoredIsToldOnce)
{
    const std::pair<std::vector<std::uint8_t>, const char*> cases[] = {
        {{0xB0, 10, 0, 10, 5}, "pan"},
        {{0xB0, 1, 9, 1, 10}, "mod wheel"},
        {{0xD0, 9, 10}, "aftertouch"},
        {{0xB0, 65, 127}, "portamento"},
        {{0xB0, 73, 0}, "attack time"},
        {{0xB0, 91, 40, 0xB1, 91, 40}, "--reverb"},
        {{0xB0, 99, 1, 98, 8, 6, 70}, "NRPN"},
        {{0xB0, 101, 0, 100, 2, 6, 66}, "channel tuning"},
        {{0xF0, 0x41, 0x10, 0x42, 0x12, 0x40, 1, 0x30, 4, 0, 0xF7}, "system-exclusive"}};
    for (const auto& [bytes, named] : cases) {
        Song song = noteAfter(bytes);
        EXPECT_THAT(render::fitSong(song, inModule(), {.atCommandLine = true}),
                    testing::ElementsAre(HasSubstr(named)));
    }
    Song atRest = noteAfter({0xB0, 10, 64, 1,    0, 7,    100,  91,   0,    101, 0, 100,
                             0,    6,  2,  0xE0, 0, 0x50, 0xF0, 0x7E, 0x7F, 6,   1, 0xF7});
    EXPECT_THAT(render::fitSong(atRest, inModule()), testing::IsEmpty());
}

TEST(OrdinaryPlaying, ARenameRestrikesNothing)
{
    realtime::Synth synth;
    Sound sound = factorySound("Sine");
    synth.setSound(sound, EngineKind::Studio);
    synth.send(M::noteOn(0, 60, 100));
    play(synth, 0.5);
    sound.instruments[0].patch.name = "Mine";
    synth.setSound(sound, EngineKind::Studio);
    play(synth, 0.02);
    EXPECT_EQ(synth.poll().engine.voices[0].section, SectionId::Sustain);
}

} // namespace
} // namespace timbrel::test
