#include "engine/studio/modulation/voice_knobs.h"
#include "engine/studio/sources/registry.h"
#include "tests/studio/rig/at_each_rate.h"
#include "tests/studio/rig/sounds.h"

#include <cmath>
#include <set>

namespace timbrel::test {
namespace {

SUITE_AT_EACH_RATE(FreeModulators);

/// Sine, an octave up for each 1 of this source.
Instrument bentBy(ModSource source, const KeyedValues& values)
{
    Instrument sine = shaped("Sine", values);
    sine.patch.sections[SectionId::Release].lengthMs = 2000;
    holdAt(sine.patch, EnvelopeId::Amplitude, 1);
    sine.patch.modulation = {{.source = source, .depth = 0.5, .target = "voicePitch"}};
    return sine;
}

/// Plays on, and gives the source of bentBy() as the newest note has it.
double bendAfter(Player& player, double seconds, int voice = 0)
{
    player.play(seconds);
    const VoiceState state = player.state().voices[voice];
    return std::log2(state.frequencyHz / hzOfKey(state.key));
}

TEST(VoiceKnobs, FollowTheParameterTable)
{
    using enum studio::VoiceKnob;
    const std::pair<studio::VoiceKnob, const char*> knobs[] = {{Macro1, "macro1"},
                                                               {Level, "voiceLevel"},
                                                               {Pitch, "voicePitch"},
                                                               {Pan, "voicePan"},
                                                               {KeyPan, "voiceKeyPan"},
                                                               {RandomPan, "voiceRandomPan"},
                                                               {OscillatorSpread, "voiceOscillatorSpread"},
                                                               {UnisonVoices, "unisonVoices"},
                                                               {UnisonDetune, "unisonDetune"},
                                                               {UnisonSpread, "unisonSpread"},
                                                               {Cutoff, "filterCutoff"},
                                                               {Resonance, "filterResonance"},
                                                               {Drive, "filterDrive"},
                                                               {KeyTracking, "filterKeyTracking"},
                                                               {EnvelopeAmount, "filterEnvelopeAmount"},
                                                               {Vowel, "filterVowel"},
                                                               {FilterEnvelope, "filterEnvelopeAttack"},
                                                               {ModEnvelope, "modEnvelopeAttack"},
                                                               {Lfo1, "lfo1Wave"},
                                                               {Lfo2, "lfo2Wave"}};
    ASSERT_EQ(voiceParameters().size(), studio::kVoiceKnobCount);
    for (const auto& [knob, key] : knobs)
        EXPECT_EQ(voiceParameters()[indexOf(knob)].key, key);
}

TEST_P(FreeModulators, AnEnvelopeKeepsItsOwnTimes)
{
    for (const auto& [source, name] : {std::pair(ModSource::FilterEnvelope, std::string("filterEnvelope")),
                                       {ModSource::ModEnvelope, "modEnvelope"}}) {
        Player player(bentBy(source, {{name + "Attack", 200},
                                      {name + "Decay", 300},
                                      {name + "Sustain", 0.4},
                                      {name + "Release", 100}}),
                      rate);
        player.on(60);
        EXPECT_NEAR(bendAfter(player, 0.1), 0.5, 0.01);
        EXPECT_NEAR(bendAfter(player, 0.1), 1, 0.02);
        EXPECT_NEAR(bendAfter(player, 0.15), 0.4 + 0.6 * 0.076, 0.005);
        EXPECT_NEAR(bendAfter(player, 0.15), 0.4, 1e-4);
        player.off(60);
        EXPECT_GT(bendAfter(player, 0.09), 1e-3);
        EXPECT_NEAR(bendAfter(player, 0.012), 0, 1e-6);
    }
}

TEST_P(FreeModulators, AnLfoRunsFreeOrAtTheTempo)
{
    Player free(bentBy(ModSource::Lfo1, {{"lfo1Rate", 2}, {"lfo1Phase", 90}}), rate);
    free.on(60);
    EXPECT_NEAR(bendAfter(free, 0.25), -1, 0.01);
    EXPECT_NEAR(bendAfter(free, 0.125), 0, 0.02);

    Player synced(bentBy(ModSource::Lfo2, {{"lfo2Wave", indexOf(ModLfoWave::SawUp)},
                                           {"lfo2Sync", indexOf(NoteValue::DottedQuarter)}}),
                  rate);
    synced.engine.setStage({.tempoBpm = 90});
    synced.on(60);
    EXPECT_NEAR(bendAfter(synced, 0.75), 0.5, 0.01);
    EXPECT_NEAR(bendAfter(synced, 0.5), -0.5, 0.01);
}

TEST(FreeLfo, IsSharedByThePartOrStartsWithEachNote)
{
    for (const bool shared : {false, true}) {
        Player player(bentBy(ModSource::Lfo1, {{"lfo1Shared", shared}}));
        player.play(0.1);
        player.on(60);
        player.play(0.4003);
        player.on(64);
        EXPECT_NEAR(bendAfter(player, 0.25), shared ? -1 : 1, 0.01);
        EXPECT_NEAR(bendAfter(player, 0, 1), shared ? -1 : -0.81, 0.01);
    }
}

TEST(FreeLfo, FadesIn)
{
    Player player(bentBy(ModSource::Lfo1, {{"lfo1Wave", indexOf(ModLfoWave::Square)}, {"lfo1Fade", 400}}));
    player.on(60);
    EXPECT_NEAR(bendAfter(player, 0.1), 0.25, 0.01);
    EXPECT_NEAR(bendAfter(player, 0.35), 1, 0.01);
}

TEST(RandomSource, HoldsAValueOfItsOwnForEachNote)
{
    Player player(bentBy(ModSource::Random, {}));
    std::set<double> values;
    for (int note = 0; note < 16; ++note) {
        player.on(60);
        const double value = bendAfter(player, 0.01);
        EXPECT_EQ(bendAfter(player, 0.02), value);
        values.insert(value);
    }
    EXPECT_EQ(values.size(), 16U);
    EXPECT_LT(*values.begin(), -0.5);
    EXPECT_GT(*values.rbegin(), 0.5);
}

TEST(Macros, MoveTheirTargetsUnderAHeldNoteAndCanBeMovedInTurn)
{
    Instrument sine = bentBy(ModSource::Macro3, {{"macro3", 0.25}});
    sine.patch.modulation.push_back({.source = ModSource::ModWheel, .depth = -0.5, .target = "macro3"});
    Player player(sine);
    player.on(60);
    EXPECT_NEAR(bendAfter(player, 0), 0.25, 1e-5);
    sine.patch.macros[2].value = 1;
    player.load(sine);
    EXPECT_NEAR(bendAfter(player, 0.2), 1, 1e-5);
    player.control(cc::kModWheel, 127);
    EXPECT_NEAR(bendAfter(player, 0.2), 0.5, 1e-5);
    EXPECT_NEAR(player.state().voices[0].routeShifts[1], -0.5, 1e-5);
}

/// A patch in which every voice setting and effect can be heard.
Instrument everythingOn()
{
    Instrument saw = shaped("Saw",
                            {{"unisonVoices", 3},
                             {"unisonSpread", 0.5},
                             {"filterType", indexOf(FilterType::Vowel)},
                             {"filterEnvelopeAmount", 1},
                             {"filterDrive", 0.1},
                             {"filterEnvelopeDecay", 30},
                             {"modEnvelopeDecay", 30},
                             {"lfo1Rate", 5},
                             {"lfo2Rate", 5},
                             {"delayTime", 20},
                             {"reverbSize", 0.1},
                             {"equaliserLowGain", 3},
                             {"equaliserMidGain", 3},
                             {"equaliserHighGain", 3}},
                            {kEffectTypes.begin(), kEffectTypes.end()});
    saw.patch.oscillators = 2;
    saw.patch.detune2Cents = 10;
    for (const ModSource source :
         {ModSource::ModEnvelope, ModSource::Lfo1, ModSource::Lfo2, ModSource::Macro1, ModSource::Macro2,
          ModSource::Macro3, ModSource::Macro4})
        saw.patch.modulation.push_back({.source = source, .depth = 0.02, .target = "voicePitch"});
    return saw;
}

TEST(ModulationTargets, ARouteDoesWhatTurningTheKnobDoes)
{
    const auto heard = [](const Instrument& instrument) {
        Player player(instrument);
        player.on(50);
        player.play(0.06);
        player.off(50);
        player.play(0.06);
        return player.everything().left;
    };
    const auto gapDb = [](const Signal& a, const Signal& b) {
        std::vector<float> gaps(a.samples().size());
        std::ranges::transform(a.samples(), b.samples(), gaps.begin(), std::minus());
        return decibels(Signal(gaps, 48000).rms() / a.rms());
    };
    const Instrument plain = everythingOn();
    const Signal unmoved = heard(plain);
    for (const StudioParameter& parameter : studioParametersOf(plain.patch, {})) {
        ASSERT_EQ(parameter.spec->modulatable, parameter.spec->kind == ValueKind::Number) << parameter.key;
        if (!parameter.spec->modulatable)
            continue;
        const double position = parameter.spec->positionOf(parameter.get(plain.patch));
        const double depth = position > 0.6 ? -0.25 : 0.25;
        Instrument turned = plain;
        parameter.set(turned.patch, parameter.spec->valueAt(position + depth));
        Instrument routed = plain;
        routed.patch.modulation.push_back(
            {.source = ModSource::Velocity, .depth = depth, .target = parameter.key});
        const Signal expected = heard(turned);
        EXPECT_GT(gapDb(expected, unmoved), -65) << parameter.key;
        EXPECT_LT(gapDb(expected, heard(routed)), -85) << parameter.key;
    }
}

} // namespace
} // namespace timbrel::test
