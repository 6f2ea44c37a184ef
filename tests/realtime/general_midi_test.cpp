#include "engine/instrument/live_instrument.h"
#include "engine/render/general_midi.h"
#include "engine/render/song_fit.h"
#include "tests/realtime/playing.h"

#include <gmock/gmock.h>

namespace timbrel::test {
namespace {

using testing::Contains;
using testing::HasSubstr;
using Gm = MidiMessage;

constexpr int kGmRateHz = 24000;
constexpr int kGmSquareLead = 80;
constexpr int kGmRecorder = 74;

Song gmSong(std::vector<SongEvent> events, double seconds = 0.4)
{
    return {std::move(events), seconds};
}

render::Audio gmAudio(Song song)
{
    const render::Setup setup{.sound = render::generalMidiSound(song), .engine = EngineKind::Studio};
    EXPECT_THAT(render::fitSong(song, setup), testing::IsEmpty());
    return render::renderToMemory(setup.sound, setup.engine, std::move(song), kGmRateHz);
}

/// A4 on the recorder, with no reverb unless these messages ask for it.
render::Audio gmRecorderAfter(std::initializer_list<MidiMessage> messages, double seconds = 0.4)
{
    Song song = gmSong({{0, Gm::program(0, kGmRecorder)}, {0, Gm::control(0, cc::kReverbSend, 0)}}, seconds);
    for (const MidiMessage message : messages)
        song.events.push_back({0, message});
    song.events.push_back({0.03, Gm::noteOn(0, 69, 100)});
    song.events.push_back({0.4, Gm::noteOff(0, 69)});
    return gmAudio(std::move(song));
}

Signal gmLeft(const render::Audio& audio, double fromSeconds = 0.1, double toSeconds = 0.4)
{
    return Signal(audio.left, kGmRateHz).between(fromSeconds, toSeconds);
}

TEST(GeneralMidi, VolumeStartsAt100AndPanMovesThePart)
{
    const double atStart = gmLeft(gmRecorderAfter({})).rms();
    EXPECT_NEAR(decibels(gmLeft(gmRecorderAfter({Gm::control(0, cc::kVolume, 127)})).rms() / atStart), 4.15,
                0.05);
    EXPECT_LT(gmLeft(gmRecorderAfter({Gm::control(0, cc::kPan, 127)})).rms(), atStart / 100);
}

TEST(GeneralMidi, TheBendSpansTwoSemitonesAndTheWheelGivesVibrato)
{
    EXPECT_NEAR(hzToKey(gmLeft(gmRecorderAfter({Gm::bend(0, 16383)})).strongestHz()), 71, 0.06);
    const auto swingOf = [](const render::Audio& audio) {
        std::array<double, 10> keys{};
        for (int step = 0; step < 10; ++step)
            keys[step] = hzToKey(gmLeft(audio, 0.15 + 0.02 * step, 0.19 + 0.02 * step).strongestHz());
        return std::ranges::max(keys) - std::ranges::min(keys);
    };
    EXPECT_LT(swingOf(gmRecorderAfter({})), 0.1);
    EXPECT_NEAR(swingOf(gmRecorderAfter({Gm::control(0, cc::kModWheel, 127)})), 1, 0.15);
}

TEST(GeneralMidi, TheSendsAddReverbAndChorus)
{
    const render::Audio dry = gmRecorderAfter({}, 1);
    const render::Audio wet = gmRecorderAfter({Gm::control(0, cc::kReverbSend, 127)}, 1);
    EXPECT_GT(decibels(gmLeft(wet, 0.8, 1).rms() / gmLeft(wet).rms()), -35);
    EXPECT_LT(decibels(gmLeft(dry, 0.8, 1).rms() / gmLeft(dry).rms()), -80);

    render::Audio added = gmRecorderAfter({Gm::control(0, cc::kChorusSend, 127)}, 1);
    std::ranges::transform(added.left, dry.left, added.left.begin(), std::minus());
    EXPECT_NEAR(decibels(gmLeft(added).rms() / gmLeft(dry).rms()), -5, 1.5);
}

TEST(GeneralMidi, AProgramChangeLeavesSoundingNotesAndOtherChannelsAlone)
{
    const auto withChangeOn = [](int channel, double seconds) {
        Song song = gmSong({{0, Gm::program(0, kGmRecorder)}, {0.05, Gm::noteOn(0, 69, 100)}});
        song.events.insert(song.events.begin() + (seconds > 0 ? 2 : 1),
                           {seconds, Gm::program(channel, kGmSquareLead)});
        return gmAudio(song).left;
    };
    EXPECT_TRUE(withChangeOn(0, 0.2) == withChangeOn(1, 0));
    EXPECT_FALSE(withChangeOn(0, 0) == withChangeOn(1, 0));
}

TEST(GeneralMidi, DrumPartsFollowGsAndXgAndKeepTheirPitch)
{
    const auto cowbellOn = [](int channel, MidiStandard standard, MidiMessage message) {
        return gmAudio(gmSong({{0, Gm::reset(standard)}, {0, message}, {0.05, Gm::noteOn(channel, 56, 100)}}))
            .left;
    };
    const MidiMessage nothing = Gm::control(0, cc::kModWheel, 0);
    const std::vector<float> usual = cowbellOn(kDrumChannel, MidiStandard::Gm, nothing);
    EXPECT_GT(Signal(usual, kGmRateHz).peak(), 0.01);
    EXPECT_TRUE(usual == cowbellOn(2, MidiStandard::Gs, Gm::setting(MidiSetting::DrumPart, 1, 2)));
    EXPECT_TRUE(usual == cowbellOn(2, MidiStandard::Xg, Gm::control(2, cc::kBankMsb, 127)));
    EXPECT_TRUE(usual ==
                cowbellOn(kDrumChannel, MidiStandard::Gm, Gm::setting(MidiSetting::MasterCoarseTuning, 5)));
    EXPECT_FALSE(usual == cowbellOn(2, MidiStandard::Gs, nothing));
}

TEST(GeneralMidi, ARideCymbalRingsForTwoSecondsAndIsGoneInFour)
{
    const render::Audio ride = gmAudio(gmSong(
        {{0, Gm::control(kDrumChannel, cc::kReverbSend, 0)}, {0, Gm::noteOn(kDrumChannel, 51, 127)}}, 4));
    EXPECT_GT(decibels(gmLeft(ride, 1.8, 2).rms() / gmLeft(ride).rms()), -30);
    EXPECT_LT(decibels(gmLeft(ride, 3.6, 4).rms() / gmLeft(ride).rms()), -80);
}

TEST(GeneralMidi, AClosedHiHatChokesTheOpenOne)
{
    const auto ringAfter = [](int key) {
        return gmLeft(gmAudio(gmSong({{0, Gm::control(kDrumChannel, cc::kReverbSend, 0)},
                                      {0.03, Gm::noteOn(kDrumChannel, 46, 127)},
                                      {0.1, Gm::noteOn(kDrumChannel, key, 1)}})),
                      0.2, 0.4)
            .rms();
    };
    EXPECT_LT(ringAfter(42), ringAfter(37) / 10);
    EXPECT_LT(ringAfter(44), ringAfter(37) / 10);
}

TEST(GeneralMidi, ASongForItGetsAHintUnderOnePatch)
{
    const auto notesOn = [](Song song) { return render::fitSong(song, {factorySound("Sine")}, {true}); };
    const SongEvent note{0, Gm::noteOn(0, 60, 100)};
    EXPECT_THAT(notesOn(gmSong({note, {0, Gm::noteOn(kDrumChannel, 36, 100)}})), Contains(HasSubstr("--gm")));
    EXPECT_THAT(notesOn(gmSong({{0, Gm::program(1, 32)}, note, {0, Gm::noteOn(1, 36, 100)}})),
                Contains(HasSubstr("--gm")));
    EXPECT_THAT(notesOn(gmSong({{0, Gm::program(0, 0)}, note})), testing::Not(Contains(HasSubstr("--gm"))));
}

TEST(GeneralMidi, ASongBorrowsTheInstrumentUntilItIsStopped)
{
    realtime::Synth synth(kGmRateHz);
    instrument::LiveInstrument live(synth, {});
    live.setUp({factorySound("Saw"), EngineKind::Studio});
    const auto thirdHarmonicDb = [&] {
        const Signal sound = play(synth, 0.3).between(0.1, 0.3);
        EXPECT_GT(sound.amplitudeAt(440), 0.005);
        return decibels(sound.amplitudeAt(1320) / sound.amplitudeAt(440));
    };
    live.playGeneralMidi(gmSong({{0, Gm::program(0, kGmSquareLead)}, {0, Gm::noteOn(0, 69, 100)}}, 5), true);
    live.setSound(factorySound("Sine"), EngineKind::Studio);
    EXPECT_GT(thirdHarmonicDb(), -25);
    live.stopSong();
    play(synth, 3);
    live.send(Gm::noteOn(0, 69, 100));
    EXPECT_LT(thirdHarmonicDb(), -70);
}

} // namespace
} // namespace timbrel::test
