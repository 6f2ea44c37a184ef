// A patch's voice settings and effects while the patch is edited, changed or silenced.

#include "tests/studio/rig/at_each_rate.h"
#include "tests/studio/rig/sounds.h"

#include <functional>

namespace timbrel::test {
namespace {

Instrument echoing(const std::string& name, double timeMs)
{
    Instrument sine = shaped("Sine", {{"delayTime", timeMs}, {"delayFeedback", 0.7}, {"delayMix", 0.5}},
                             {EffectType::Delay});
    sine.patch.name = name;
    sine.patch.identity = {};
    sine.patch.sections[SectionId::Release].lengthMs = 1;
    return sine;
}

void tap(Player& player, int channel = 0)
{
    player.on(69, 127, channel);
    player.play(0.02);
    player.off(69, channel);
    player.play(0.03);
}

/// What lies above 4 kHz while a soft, low sine is edited again and again, against its level.
double editClickDb(Instrument sine, const std::function<void(Patch&, int turn)>& edit)
{
    sine.patch.gainDb -= 12;
    Player player(sine);
    player.on(45);
    player.play(0.1);
    for (int turn = 0; turn < 6; ++turn) {
        edit(sine.patch, turn);
        player.load(sine);
        player.play(turn == 3 ? 0.0041 : 0.0307);
    }
    const Signal all = player.everything().left;
    return clickDb(all.between(0.05, all.seconds()), all.peak());
}

TEST(EditsDoNotClick, WhenAnySettingJumpsFromEndToEnd)
{
    const Instrument voice =
        shaped("Sine", {{"unisonVoices", 3}, {"filterType", indexOf(FilterType::LowPass24)}});
    const auto sweep = [](const Instrument& sine, const StudioParameter& parameter) {
        const auto jump = [&](Patch& patch, int turn) {
            parameter.set(patch, parameter.spec->valueAt(turn % 2 == 0 ? 0.9 : 0.1));
        };
        EXPECT_LT(editClickDb(sine, jump), -60) << parameter.key;
    };
    for (const StudioParameter& parameter : voiceParameters())
        if (parameter.group == "Voice" || parameter.group == "Unison" || parameter.group == "Filter")
            sweep(voice, parameter);
    for (const EffectType type : kEffectTypes) {
        Instrument sine = shaped("Sine", {}, {type});
        if (type == EffectType::Delay)
            setValues(sine.patch, {{"delayTime", 30}});
        for (const StudioParameter& parameter : studioParametersOf(sine.patch.effects[0]))
            sweep(sine, parameter);
    }
}

TEST(EditsDoNotClick, WhenUnisonTheFilterOrItsDriveComeAndGo)
{
    for (const char* source : {"waveset", "sieve"})
        for (const auto& [key, on] : KeyedValues{{"unisonVoices", 5},
                                                 {"filterType", 5},
                                                 {"filterDrive", 0.3},
                                                 {"voiceOscillatorSpread", 1}}) {
            Instrument sine =
                shaped("Sine", {{"filterType", key == "filterDrive"}, {"filterResonance", 0.8}});
            sine.patch.source = source;
            sine.patch.oscillators = 2;
            if (!sine.patch.usesWaveSet())
                setValues(sine.patch, {{"partials", 1}});
            const KeyedValues values[] = {{{key, on}}, {{key, 0}}};
            EXPECT_LT(editClickDb(sine, [&](Patch& patch, int turn) { setValues(patch, values[turn % 2]); }),
                      -60)
                << source << ' ' << key;
        }
}

TEST(EditsDoNotClick, WhenEffectsAreAddedMovedOrRemoved)
{
    EXPECT_LT(
        editClickDb(shaped("Sine", {}), [](Patch& patch, int turn) { addEffect(patch, kEffectTypes[turn]); }),
        -60);
    const Instrument all = shaped("Sine", {{"delayTime", 30}, {"equaliserLowGain", 9}},
                                  {kEffectTypes.begin(), kEffectTypes.end()});
    EXPECT_LT(editClickDb(all, [](Patch& patch, int) { removeEffect(patch, 0); }), -60);
    EXPECT_LT(editClickDb(
                  all, [](Patch& patch, int turn) { std::swap(patch.effects[0], patch.effects[5 - turn]); }),
              -60);
}

TEST(EffectOrder, CountsAndCanChangeUnderANote)
{
    // A cut ahead of the drive leaves it nothing to distort.
    Instrument sine = shaped("Sine", {{"equaliserMidFrequency", 220}, {"equaliserMidGain", -18}},
                             {EffectType::Drive, EffectType::Equaliser});
    Player player(sine);
    player.on(57);
    const double before = player.steady().amplitudeAt(660);
    std::swap(sine.patch.effects[0], sine.patch.effects[1]);
    player.load(sine);
    EXPECT_LT(decibels(player.steady().amplitudeAt(660) / before), -25);
}

TEST(EffectTails, RingOnAcrossEditsAndPatchChangesAndThenEnd)
{
    const auto echoAfter = [](const std::function<void(Player&, Instrument&)>& change) {
        Instrument first = echoing("First", 200);
        addEffect(first.patch, EffectType::Equaliser);
        Player player(first);
        tap(player);
        change(player, first);
        const double level = player.play(0.6).left.between(0.5, 0.6).rms();
        EXPECT_FALSE(player.engine.isSilent());
        EXPECT_LT(player.play(7).left.between(6.7, 7).peak(), 1e-5);
        EXPECT_TRUE(player.engine.isSilent());
        return level;
    };
    const double untouched = echoAfter([](Player&, Instrument&) {});
    EXPECT_GT(untouched, 0.005);
    EXPECT_EQ(echoAfter([](Player& player, Instrument&) { player.load(factoryInstrument("Saw")); }),
              untouched);
    EXPECT_NEAR(echoAfter([](Player& player, Instrument& first) {
                    std::swap(first.patch.effects[0], first.patch.effects[1]);
                    player.load(first);
                }),
                untouched, 1e-6);
}

TEST(EffectTails, TheOldestMakeWayWhilePatchesAreBrowsed)
{
    Player player(echoing("0", 40));
    for (int patch = 1; patch < 60; ++patch) {
        tap(player);
        player.load(echoing(std::to_string(patch), patch < 59 ? 40 : 2000));
    }
    tap(player);
    player.play(1.9);
    EXPECT_GT(player.play(0.1).left.peak(), 0.02);
}

TEST(EffectTails, PanicAndAllSoundOffEndThemAndTheEffectsComeBack)
{
    for (const bool panic : {false, true}) {
        Instrument sine = echoing("Echo", 100);
        addEffect(sine.patch, EffectType::Reverb);
        Player player(sine);
        player.on(57, 127, 3);
        const double level = player.play(0.3).left.peak();
        if (panic)
            player.engine.panic();
        else
            player.control(cc::kAllSoundOff, 0, 3);
        EXPECT_LT(clickDb(player.play(0.03).left, level), -60);
        EXPECT_EQ(player.play(0.3).left.peak(), 0);
        EXPECT_TRUE(player.engine.isSilent());
        tap(player);
        EXPECT_GT(player.play(0.1).left.peak(), 0.02);
    }
}

TEST(EffectsInAPerformance, EachPartHasItsOwn)
{
    Player player(ensembleOf({echoing("Quick", 100), echoing("Slow", 250)},
                             {{.patch = "Quick", .pan = -1}, {.patch = "Slow", .pan = 1}}));
    player.on(69, 127, 1);
    tap(player, 0);
    player.off(69, 1);
    player.play(0.04);
    const Take early = player.play(0.05);
    EXPECT_GT(early.left.peak(), 0.02);
    EXPECT_LT(early.right.peak(), 1e-6);
    player.control(cc::kAllSoundOff, 0, 0);
    player.play(0.05);
    const Take late = player.play(0.1);
    EXPECT_LT(late.left.peak(), 1e-6);
    EXPECT_GT(late.right.peak(), 0.02);
}

TEST(EffectsOfOnePatch, RunOnceForAllChannels)
{
    // Only a drive that hears both notes makes their difference tone.
    Player player(shaped("Sine", {{"driveAmount", 18}}, {EffectType::Drive}));
    player.on(69, 127, 0);
    player.on(73, 127, 9);
    EXPECT_GT(player.steady().amplitudeAt(2 * 440 - hzOfKey(73)), 0.005);
}

TEST(EffectModulation, AControllerStillWorksOnTheTail)
{
    Instrument sine = echoing("Echo", 100);
    sine.patch.modulation = {{.source = ModSource::ModWheel, .depth = -1, .target = "delayMix"}};
    Player player(sine);
    tap(player);
    player.control(cc::kModWheel, 127);
    EXPECT_LT(player.play(0.1).left.between(0.03, 0.1).peak(), 1e-6);
    player.control(cc::kModWheel, 0);
    EXPECT_GT(player.play(0.1).left.peak(), 0.02);
}

} // namespace
} // namespace timbrel::test
