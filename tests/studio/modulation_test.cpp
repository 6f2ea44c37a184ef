#include "engine/studio/playing/midi_clock.h"
#include "engine/studio/playing/mpe_zones.h"
#include "tests/studio/rig/at_each_rate.h"

#include <cmath>
#include <functional>

namespace timbrel::test {
namespace {

Instrument routed(std::vector<ModRoute> routes)
{
    Instrument instrument = octaveMorphInstrument();
    instrument.patch.modulation = std::move(routes);
    return instrument;
}

/// Where octaveMorphInstrument() stands between its fundamental and its octave.
double morphHeard(const Signal& sound, double key)
{
    const double octave = sound.amplitudeAt(2 * keyToHz(key));
    return octave / (octave + sound.amplitudeAt(keyToHz(key)));
}

MidiMessage pressure(int channel, int value)
{
    return MidiMessage::make(MidiKind::ChannelPressure, channel, value);
}

TEST(Matrix, EveryKindOfSourceMovesTheMorph)
{
    const auto moves = [](int controller) {
        return [=](Player& player) { player.control(controller, 100); };
    };
    const std::vector<std::tuple<ModSource, std::function<void(Player&)>, double>> cases{
        {ModSource::AmplitudeEnvelope, [](Player&) {}, 1},
        {ModSource::Velocity, [](Player&) {}, 80 / 127.0},
        {ModSource::Key, [](Player&) {}, 0.2},
        {ModSource::Pressure, [](Player& player) { player.send(pressure(0, 100)); }, 100 / 127.0},
        {ModSource::Pressure,
         [](Player& player) { player.send(MidiMessage::make(MidiKind::KeyPressure, 0, 72, 50)); },
         50 / 127.0},
        {ModSource::Pressure,
         [](Player& player) { player.send(MidiMessage::make(MidiKind::KeyPressure, 0, 71, 50)); }, 0},
        {ModSource::PitchBend, [](Player& player) { player.rpn(0, 0), player.bend(0.5); }, 0.5},
        {ModSource::Slide, moves(cc::kSlide), 100 / 127.0},
        {ModSource::ModWheel, moves(cc::kModWheel), 100 / 127.0},
        {ModSource::Breath, moves(cc::kBreath), 100 / 127.0},
        {ModSource::Foot, moves(cc::kFoot), 100 / 127.0},
        {ModSource::Expression, moves(cc::kExpression), 100 / 127.0},
        {ModSource::Sustain, moves(cc::kSustain), 1},
        {ModSource::Controller, moves(21), 100 / 127.0},
        {ModSource::RightTrigger,
         [](Player& player) { player.engine.handle(Gesture{.index = 5, .value = 0.3F}); }, 0.3}};
    for (const auto& [source, act, value] : cases) {
        Player player(routed({{.source = source, .controller = 21, .depth = 0.5, .target = "morph"}}));
        player.on(72, 80);
        player.play(0.01);
        act(player);
        EXPECT_NEAR(morphHeard(player.steady(0.05), 72), value / 2, 1e-3) << indexOf(source);
    }
}

TEST(Matrix, RoutesAddWithSignedDepthsAndAViaScalesThem)
{
    Instrument instrument = routed(
        {{.source = ModSource::Velocity, .depth = -0.25, .target = "morph"},
         {.source = ModSource::Velocity, .via = ModSource::ModWheel, .depth = -0.5, .target = "morph"}});
    holdAt(instrument.patch, EnvelopeId::Morph, 1);
    Player player(instrument);
    player.on(72);
    EXPECT_NEAR(morphHeard(player.steady(), 72), 0.75, 1e-3);
    player.control(cc::kModWheel, 127);
    EXPECT_NEAR(morphHeard(player.steady(), 72), 0.25, 1e-3);
    EXPECT_NEAR(player.state().voices[0].morph, 0.25, 1e-3);
}

TEST(Matrix, ReachesLevelPitchAndPanAndRunsAnLfoThatIsOff)
{
    Player plain(routed({}));
    plain.on(69);
    Instrument instrument = routed({{.source = ModSource::Velocity, .depth = -0.125, .target = "voiceLevel"},
                                    {.source = ModSource::Velocity, .depth = 0.5, .target = "voicePitch"},
                                    {.source = ModSource::VibratoLfo, .depth = 0.5, .target = "voicePan"}});
    instrument.patch.lfos[LfoId::Vibrato] = {.wave = LfoWave::Square, .rateHz = 2};
    Player player(instrument);
    player.on(69);
    const Take take = player.play(0.5);
    EXPECT_LT(take.left.between(0.05, 0.2).peak(), 1e-6);
    EXPECT_LT(take.right.between(0.3, 0.45).peak(), 1e-6);
    EXPECT_NEAR(decibels(take.right.between(0.05, 0.2).amplitudeAt(880) / plain.steady().peak()), -6 + 3.01,
                0.02);
}

constexpr int kMpeConfiguration = 6;

TEST(Mpe, EachNoteHasItsOwnBendPressureAndSlideInEitherZone)
{
    for (const auto& [manager, first, second] : {std::tuple(0, 1, 2), {15, 14, 13}}) {
        Player player(routed({{.source = ModSource::Pressure, .depth = 1, .target = "morph"},
                              {.source = ModSource::Slide, .depth = 0.5, .target = "morph"}}));
        player.rpn(kMpeConfiguration, 4, 0, manager);
        player.bend(0.25, first);
        player.on(60, 127, first);
        player.on(67, 127, second);
        player.send(pressure(first, 32));
        player.control(cc::kSlide, 127, second);
        player.bend(-0.5, manager);
        const Signal both = player.steady(0.3);
        EXPECT_NEAR(centsOff(both, keyToHz(71)), 0, 0.01);
        EXPECT_NEAR(morphHeard(both, 71), 32 / 127.0, 1e-3);
        EXPECT_NEAR(morphHeard(both, 66), 0.5, 1e-3);
    }
}

TEST(Mpe, TheManagersPedalHoldsANoteWhichThenIgnoresItsChannel)
{
    Player player(factoryInstrument("Sine"));
    player.engine.setStage({.mpeZone = MpeZone::Lower});
    player.rpn(0, 12, 0, 2);
    player.control(cc::kSustain, 127);
    player.on(60, 127, 15);
    player.bend(0.5, 15);
    player.off(60, 15);
    player.bend(0, 15);
    player.play(0.3);
    EXPECT_NEAR(centsOff(player.steady(), keyToHz(66)), 0, 0.01);
}

TEST(Mpe, ClosingAZoneReleasesItsNotesAndRestoresPlainChannels)
{
    Player player(factoryInstrument("Sine"));
    player.rpn(kMpeConfiguration, 15);
    player.on(60, 127, 3);
    player.rpn(kMpeConfiguration, 0);
    player.play(0.3);
    EXPECT_TRUE(player.engine.isSilent());
    player.bend(-1, 3);
    player.on(60, 127, 3);
    EXPECT_NEAR(centsOff(player.steady(), keyToHz(58)), 0, 0.01);
}

TEST(Mpe, ANewZoneShrinksTheOther)
{
    studio::MpeZones zones;
    const auto parts = [&] {
        std::string digits;
        for (int channel = 0; channel < kMidiChannelCount; ++channel)
            digits += "0123456789ABCDEF"[zones.partOf(channel)];
        return digits;
    };
    zones.configure(0, 3);
    zones.configure(15, 2);
    EXPECT_EQ(parts(), "0000456789ABCFFF");
    zones.configure(15, 12);
    EXPECT_EQ(parts(), "000FFFFFFFFFFFFF");
    zones.configure(15, 15);
    EXPECT_EQ(parts(), "FFFFFFFFFFFFFFFF");
    zones.configure(0, 127);
    EXPECT_EQ(parts(), "0000000000000000");
}

TEST(MidiClock, FollowsJitteryTicksAndGivesWayWhenTheyStop)
{
    studio::MidiClock clock(48000);
    EXPECT_EQ(clock.tempoBpm(0, 120), 120);
    std::int64_t frame = 0;
    for (int tick = 0; tick < 60; ++tick)
        clock.tick((frame += 1200) + tick * 37 % 96);
    EXPECT_NEAR(clock.tempoBpm(frame, 120), 100, 0.4);
    EXPECT_EQ(clock.tempoBpm(frame += 30000, 120), 120);
    for (int tick = 0; tick < 3; ++tick)
        clock.tick(frame += 800);
    EXPECT_NEAR(clock.tempoBpm(frame, 120), 150, 1e-9);
}

} // namespace
} // namespace timbrel::test
