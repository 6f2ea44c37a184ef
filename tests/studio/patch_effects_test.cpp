// Each of a patch's effects, by its sound.

#include "engine/model/studio/effect_curves.h"
#include "engine/model/studio/responses.h"
#include "tests/studio/rig/at_each_rate.h"
#include "tests/studio/rig/sounds.h"

#include <cmath>

namespace timbrel::test {
namespace {

SUITE_AT_EACH_RATE(PatchEffect);

/// A note of about 10 ms, and what follows.
Take blipThrough(Instrument instrument, double rate, double seconds, int key = 81, double tempoBpm = 120)
{
    instrument.patch.sections[SectionId::Release].lengthMs = 1;
    Player player(instrument, rate);
    player.engine.setStage({.tempoBpm = tempoBpm});
    player.on(key);
    player.play(0.005);
    player.off(key);
    player.play(seconds);
    return player.everything();
}

/// Where the middle of the energy between these times lies.
double middleSeconds(const Signal& signal, double from, double to)
{
    const Signal part = signal.between(from, to);
    double sum = 0;
    double moment = 0;
    for (std::size_t i = 0; i < part.samples().size(); ++i) {
        const double power = double{part.samples()[i]} * part.samples()[i];
        sum += power;
        moment += power * static_cast<double>(i);
    }
    return from + part.seconds() * moment / sum / static_cast<double>(part.samples().size());
}

TEST_P(PatchEffect, DriveAddsHarmonicsAndAliasesBelow80Db)
{
    for (const DriveShape shape : {DriveShape::Soft, DriveShape::Warm, DriveShape::Hard, DriveShape::Fold})
        for (const auto& [name, key] : {std::pair("Sine", 100), {"Saw", 84}}) {
            Player player(
                shaped(name, {{"driveShape", indexOf(shape)}, {"driveAmount", 18}}, {EffectType::Drive}),
                rate);
            player.on(key);
            player.play(0.3);
            const Signal signal = player.play(8192 / rate).left;
            const double hz = hzOfKey(key);
            EXPECT_LT(strayDb(signal, hz, static_cast<int>(rate / 2 / hz)), -80) << name << indexOf(shape);
            if (name == std::string("Sine")) {
                EXPECT_GT(decibels(signal.amplitudeAt(3 * hz) / signal.amplitudeAt(hz)), -25);
                EXPECT_EQ(decibels(signal.amplitudeAt(2 * hz) / signal.amplitudeAt(hz)) > -40,
                          shape == DriveShape::Warm);
            }
        }
}

TEST(PatchDrive, KeepsTheLevelAndItsDrySoundIsFlat)
{
    const auto levelDb = [](const Instrument& instrument) {
        Player player(instrument);
        player.on(57);
        return decibels(player.steady().rms());
    };
    for (const double amountDb : {0, 18, 36})
        EXPECT_NEAR(levelDb(shaped("Sine", {{"driveAmount", amountDb}}, {EffectType::Drive})),
                    levelDb(shaped("Sine", {})), 3.5);
    for (const double gain : responseDb(flatInstrument({{"driveMix", 0}}, {EffectType::Drive}), 69, 48000))
        EXPECT_NEAR(gain, 0, 0.05);
}

TEST_P(PatchEffect, TheEqualiserSoundsAsItIsDrawn)
{
    const Instrument flat = flatInstrument({{"equaliserLowFrequency", 600},
                                            {"equaliserLowGain", 9},
                                            {"equaliserMidFrequency", 3080},
                                            {"equaliserMidGain", -12},
                                            {"equaliserMidQ", 3},
                                            {"equaliserHighFrequency", 9000},
                                            {"equaliserHighGain", 6}},
                                           {EffectType::Equaliser});
    const std::vector<double> gains = responseDb(flat, 69, rate);
    for (int h = 1; h <= kHarmonicCount; ++h)
        EXPECT_NEAR(gains[h - 1], equaliserDesign(flat.patch.effects[0].values).gainDbAt(440 * h), 0.2) << h;
    EXPECT_NEAR(gains[6], -12, 0.3);
    EXPECT_NEAR(gains[31], 5.1, 0.3);
    EXPECT_NEAR(responseDb(flat, 33, rate)[0], 9, 0.1);
}

TEST_P(PatchEffect, ChorusSwaysThePitchInOppositeWaysOnTheTwoSides)
{
    Player player(
        shaped("Sine", {{"chorusRate", 1}, {"chorusDepth", 0.4}, {"chorusMix", 1}}, {EffectType::Chorus}),
        rate);
    player.on(81);
    player.play(0.475);
    const Take take = player.play(0.05);
    const double expectedCents =
        1200 * std::log2(1 + 2 * std::numbers::pi * 0.002); // 2 ms each way, once a second.
    EXPECT_NEAR(centsOff(take.left, 880), expectedCents, 0.5);
    EXPECT_NEAR(centsOff(take.right, 880), -expectedCents, 0.5);
}

TEST(PatchChorus, WidensBothModesAndSurvivesASumToMono)
{
    for (const ChorusMode mode : {ChorusMode::Chorus, ChorusMode::Ensemble})
        for (const double width : {0, 1}) {
            Player player(flatInstrument({{"chorusMode", indexOf(mode)}, {"chorusWidth", width}},
                                         {EffectType::Chorus}));
            player.on(57);
            const Take take = player.play(1.7);
            EXPECT_NEAR(correlation(take.left, take.right), width == 0 ? 1 : 0.5, width == 0 ? 1e-4 : 0.15);
            Player dry(flatInstrument());
            dry.on(57);
            EXPECT_NEAR(decibels(take.left.rms() / dry.steady().rms()), 0, 1);
        }
}

TEST_P(PatchEffect, ThePhaserHasItsNotchesAndSweepsThem)
{
    const Instrument still = flatInstrument(
        {{"phaserNotches", 1}, {"phaserDepth", 0}, {"phaserCentre", 880}, {"phaserFeedback", 0}},
        {EffectType::Phaser});
    EXPECT_LT(responseDb(still, 57, rate)[3], -50);

    const Instrument fed = flatInstrument(
        {{"phaserDepth", 0}, {"phaserCentre", 500}, {"phaserFeedback", 0.6}}, {EffectType::Phaser});
    const std::vector<double> gains = responseDb(fed, 45, rate);
    for (int h = 1; h <= kHarmonicCount; ++h)
        EXPECT_NEAR(gains[h - 1], phaserGainDb(fed.patch.effects[0].values, 0, 110 * h), 0.3) << h;

    // An octave each way: at the top of its sweep the notch reaches the note, on the left alone.
    Player player(shaped("Sine",
                         {{"phaserNotches", 1},
                          {"phaserDepth", 0.4},
                          {"phaserCentre", 440},
                          {"phaserFeedback", 0},
                          {"phaserRate", 1},
                          {"phaserWidth", 1}},
                         {EffectType::Phaser}),
                  rate);
    player.on(81);
    player.play(0.24);
    const Take take = player.play(0.02);
    EXPECT_LT(decibels(take.left.rms() / take.right.rms()), -35);
}

TEST_P(PatchEffect, EchoesComeOnTimeAndFallByTheFeedback)
{
    const Signal left =
        blipThrough(shaped("Sine", {{"delayTime", 250}, {"delayFeedback", 0.5}, {"delayMix", 0.5}},
                           {EffectType::Delay}),
                    rate, 0.9)
            .left;
    const double dry = middleSeconds(left, 0, 0.1);
    for (const int echo : {1, 2, 3}) {
        const double from = 0.25 * echo;
        EXPECT_NEAR(middleSeconds(left, from, from + 0.1) - dry, from, 1e-4);
        EXPECT_NEAR(decibels(left.between(from, from + 0.1).rms() / left.between(0, 0.1).rms()),
                    -6.02 * (echo - 1), 0.15);
    }
}

TEST(PatchDelay, FollowsTheTempoAndHalvesWhatIsTooLong)
{
    const auto firstEcho = [](NoteValue value, double tempoBpm, double seconds) {
        const Signal left = blipThrough(shaped("Sine", {{"delaySync", indexOf(value)}, {"delayFeedback", 0}},
                                               {EffectType::Delay}),
                                        48000, seconds, 81, tempoBpm)
                                .left;
        return middleSeconds(left, 0.1, seconds) - middleSeconds(left, 0, 0.1);
    };
    EXPECT_NEAR(firstEcho(NoteValue::DottedEighth, 100, 0.6), 0.45, 1e-4);
    EXPECT_NEAR(firstEcho(NoteValue::Bar, 50, 2.6), 2.4, 1e-4);
}

TEST(PatchDelay, PingPongTakesTurns)
{
    const Take take =
        blipThrough(shaped("Sine", {{"delayTime", 100}, {"delayFeedback", 0.7}, {"delayPingPong", 1}},
                           {EffectType::Delay}),
                    48000, 0.5);
    for (const int echo : {1, 2, 3, 4}) {
        const auto level = [&](const Signal& side) {
            return side.between(0.1 * echo, 0.1 * echo + 0.05).rms();
        };
        EXPECT_GT(decibels(level(take.left) / level(take.right)) * (echo % 2 == 1 ? 1 : -1), 60) << echo;
    }
}

TEST_P(PatchEffect, DampingDullsEachEchoAndLowCutThinsIt)
{
    const auto lossDb = [&](const KeyedValues& values, int key) {
        Instrument sine = shaped("Sine", {{"delayTime", 100}, {"delayFeedback", 0.5}, {"delayDamping", 0}},
                                 {EffectType::Delay});
        setValues(sine.patch, values);
        const Signal left = blipThrough(sine, rate, 0.3, key).left;
        return decibels(left.between(0.2, 0.25).rms() / left.between(0.1, 0.15).rms()) + 6.02;
    };
    EXPECT_NEAR(lossDb({}, 99), 0, 0.05);
    EXPECT_NEAR(lossDb({{"delayDamping", 0.6}}, 99), -3, 0.2); // Both are at about 2.5 kHz.
    EXPECT_NEAR(lossDb({{"delayLowCut", 880}}, 81), -3, 0.2);
}

TEST_P(PatchEffect, TheReverbHasItsDecayPreDelayAndWidth)
{
    const auto tail = [&](KeyedValues values, double seconds) {
        values.insert(values.end(), {{"reverbMix", 1}, {"reverbDamping", 0}});
        return blipThrough(shaped("Saw", values, {EffectType::Reverb}), rate, seconds, 57);
    };
    const Take wide = tail({{"reverbDecay", 1}}, 1.2);
    EXPECT_NEAR(decaySeconds(wide.left), 1, 0.12);
    EXPECT_LT(correlation(wide.left, wide.right), 0.3);
    const Take late = tail({{"reverbPreDelay", 150}, {"reverbWidth", 0}}, 0.3);
    EXPECT_LT(late.left.between(0, 0.17).peak(), 1e-9);
    EXPECT_GT(late.left.between(0.17, 0.22).peak(), 1e-3);
    EXPECT_GT(correlation(late.left, late.right), 0.9999);
}

} // namespace
} // namespace timbrel::test
