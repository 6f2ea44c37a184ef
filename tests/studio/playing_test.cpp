#include "tests/studio/rig/at_each_rate.h"

#include <cmath>

namespace timbrel::test {
namespace {

using Keys = std::vector<int>;

/// Which of these keys can be heard, once releases are over.
Keys heardOf(Player& player, const Keys& keys)
{
    player.play(0.27);
    const Signal sound = player.play(0.2).left;
    Keys heard;
    std::ranges::copy_if(keys, std::back_inserter(heard),
                         [&](int key) { return sound.amplitudeAt(keyToHz(key)) > 1e-3; });
    return heard;
}

Instrument sineIn(VoiceMode mode)
{
    Instrument sine = factoryInstrument("Sine");
    sine.patch.voiceMode = mode;
    return sine;
}

TEST(Pedals, SustainHoldsItsOwnChannelUntilItLifts)
{
    Player player(factoryInstrument("Sine"));
    player.control(cc::kSustain, 127);
    for (const int channel : {0, 1}) {
        player.on(60 + 7 * channel, 127, channel);
        player.off(60 + 7 * channel, channel);
    }
    player.on(72);
    EXPECT_EQ(heardOf(player, {60, 67, 72}), (Keys{60, 72}));
    player.control(cc::kSustain, 63);
    EXPECT_EQ(heardOf(player, {60, 67, 72}), Keys{72});
}

TEST(Pedals, SostenutoHoldsOnlyTheKeysThatWereDown)
{
    Player player(factoryInstrument("Sine"));
    player.on(60);
    player.control(cc::kSostenuto, 127);
    player.on(67);
    player.control(cc::kSostenuto, 100);
    player.off(60);
    player.off(67);
    EXPECT_EQ(heardOf(player, {60, 67}), Keys{60});
    player.control(cc::kSostenuto, 0);
    EXPECT_EQ(heardOf(player, {60, 67}), Keys{});
}

TEST(ModeMessages, AllNotesOffLeavesThePedalAndAllSoundOffDoesNot)
{
    Player player(factoryInstrument("Sine"));
    player.on(60);
    player.on(67, 127, 1);
    player.control(cc::kSustain, 127);
    player.control(cc::kAllNotesOff, 0);
    EXPECT_EQ(heardOf(player, {60, 67}), (Keys{60, 67}));
    player.control(cc::kAllNotesOff, 0, 1);
    EXPECT_EQ(heardOf(player, {60, 67}), Keys{60});
    player.control(cc::kAllSoundOff, 0);
    EXPECT_EQ(player.play(0.05).left.between(0.012, 0.05).peak(), 0);
}

TEST(ModeMessages, ResetControllersKeepsTheVolume)
{
    Player player(factoryInstrument("Sine"));
    player.on(69);
    const double full = player.steady().peak();
    player.control(cc::kVolume, 64);
    player.control(cc::kExpression, 64);
    player.control(cc::kSustain, 127);
    player.bend(1);
    const double halved = std::pow(64 / 127.0, 2);
    EXPECT_NEAR(player.steady().peak() / full, halved * halved, 1e-3);
    player.on(60);
    player.off(60);
    player.control(cc::kResetControllers, 0);
    EXPECT_EQ(heardOf(player, {60, 69}), Keys{69});
    EXPECT_NEAR(player.steady().amplitudeAt(440) / full, halved, 1e-3);
}

TEST(Rpn, SetsTheBendRangeAndTuningOfOneChannel)
{
    Player player(factoryInstrument("Sine"));
    player.on(69);
    const auto expectKey = [&](double key) {
        EXPECT_NEAR(centsOff(player.steady(), keyToHz(key)), 0, 0.01) << key;
    };
    player.bend(-1);
    expectKey(67);
    player.rpn(0, 0, 64);
    expectKey(68.36);
    player.rpn(0, 36);
    player.bend(0.5);
    expectKey(87);
    player.rpn(5, 3); // The modulation depth range, which Studio ignores.
    player.rpn(0, 1, 0, 1);
    player.rpn(0, 36);
    player.control(cc::kNrpnLsb, 0);
    player.control(cc::kDataMsb, 1);
    expectKey(87);
    player.rpn(1, 96);
    player.rpn(2, 60);
    expectKey(83.5);
}

TEST(VoiceModes, MonoAndLegatoGoBackToTheKeyThatIsStillDown)
{
    for (const VoiceMode mode : {VoiceMode::Mono, VoiceMode::Legato}) {
        Player player(sineIn(mode));
        for (const int key : {60, 64, 67})
            player.on(key);
        EXPECT_EQ(heardOf(player, {60, 64, 67}), Keys{67});
        player.off(64);
        EXPECT_EQ(heardOf(player, {60, 64, 67}), Keys{67});
        player.off(67);
        EXPECT_EQ(heardOf(player, {60, 64, 67}), Keys{60});
        player.off(60);
        EXPECT_EQ(heardOf(player, {60, 64, 67}), Keys{});
    }
}

TEST(VoiceModes, OnlyLegatoLetsTheEnvelopesRunOn)
{
    const auto sectionAfterOverlap = [](const Instrument& instrument) {
        Player player(instrument);
        player.on(60);
        player.play(0.2);
        player.on(62);
        return player.state().voices[0].section;
    };
    EXPECT_EQ(sectionAfterOverlap(sineIn(VoiceMode::Mono)), SectionId::Attack);
    EXPECT_EQ(sectionAfterOverlap(sineIn(VoiceMode::Legato)), SectionId::Sustain);
    Instrument skipping = sineIn(VoiceMode::Poly);
    skipping.patch.legato = true;
    EXPECT_EQ(sectionAfterOverlap(skipping), SectionId::Decay);
}

TEST(Polyphony, All256VoicesSoundAndAReleasedOneIsStolenFirst)
{
    Instrument quiet = factoryInstrument("Sine");
    quiet.patch.gainDb = -40;
    Player player(quiet);
    player.on(60);
    const double one = player.steady().amplitudeAt(keyToHz(60));
    player.engine.panic();
    for (int note = 0; note < 256; ++note)
        player.on(60 + note / 16, 127, note % 16);
    const auto expectVoices = [&](int key, int count) {
        EXPECT_NEAR(player.steady(0.5).amplitudeAt(keyToHz(key)) / one, count, 0.02) << key;
    };
    expectVoices(60, 16);
    expectVoices(75, 16);
    player.off(75, 9);
    player.on(90, 127, 3);
    expectVoices(60, 16);
    player.on(91, 127, 3);
    expectVoices(60, 15);
    EXPECT_EQ(player.state().voiceCount, 256);
}

Sound twoParts()
{
    Instrument octave = factoryInstrument("Sine");
    octave.patch.name = "Octave";
    octave.waveSet.waveforms.fill({0, 1});
    std::vector<Part> parts(kMaxParts);
    parts.front() = {.patch = "Sine", .highKey = 64};
    parts.back() = {.patch = "Octave", .volume = 0.5, .pan = 1, .lowKey = 60};
    Sound sound = ensembleOf({factoryInstrument("Sine"), octave}, parts);
    sound.performances.push_back({.name = "Second", .parts = {{.patch = "Octave"}}});
    return sound;
}

TEST(Parts, HaveTheirOwnPatchRangeVolumeAndPan)
{
    Player player(twoParts());
    for (const int channel : {0, 1, 15})
        for (const int key : {57, 69})
            player.on(key, 127, channel);
    player.play(0.1);
    const Take take = player.play(0.2);
    const double centre = take.left.amplitudeAt(220);
    EXPECT_NEAR(take.left.peak(), centre, 1e-4);
    EXPECT_NEAR(take.right.amplitudeAt(220), centre, 1e-6);
    EXPECT_NEAR(take.right.amplitudeAt(880) / centre, 0.5 * std::sqrt(2.0), 1e-3);
    EXPECT_EQ(player.state().voiceCount, 2);
    player.control(cc::kPan, 0, 15);
    EXPECT_NEAR(player.steady().amplitudeAt(880) / centre, 0.5, 1e-3);
}

TEST(Programs, SelectPerformancesAndPatchesAndOutliveAnEdit)
{
    Player player(twoParts());
    player.on(60);
    player.control(cc::kSustain, 127);
    player.send(MidiMessage::program(4, 1));
    EXPECT_EQ(heardOf(player, {60, 72}), Keys{}) << "a performance releases every note";
    player.load(twoParts());
    player.on(60);
    player.send(MidiMessage::program(0, 2));
    EXPECT_EQ(heardOf(player, {60, 72}), Keys{72});
    player.control(cc::kBankLsb, 1);
    player.send(MidiMessage::program(0, 0));
    EXPECT_EQ(heardOf(player, {60, 72}), Keys{60});
    player.off(60);
    EXPECT_EQ(heardOf(player, {60, 72}), Keys{});
}

TEST(Tunings, MoveHeldNotesAndSilenceUnmappedKeys)
{
    Player player(factoryInstrument("Sine"));
    player.on(60);
    Tuning tuning;
    tuning.keyHz[60] = 300;
    tuning.keyHz[61] = 0;
    player.engine.setTuning(tuning);
    player.engine.setStage({.tuningHz = 418});
    player.on(61);
    EXPECT_NEAR(centsOff(player.steady(), 285), 0, 0.01);
    EXPECT_EQ(player.state().voiceCount, 1);
}

} // namespace
} // namespace timbrel::test
