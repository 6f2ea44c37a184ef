// While each thing happens to Sine on key 57, what lies above 4 kHz must stay 60 dB below the note.

#include "engine/realtime/synth.h"
#include "tests/studio/rig/at_each_rate.h"

#include <functional>

namespace timbrel::test {
namespace {

SUITE_AT_EACH_RATE(NoClick);

constexpr int kClickKey = 57;

/// Does `action` several times, at every phase of the wave, and then lets go of everything.
void expectNoClick(Player& player, const std::function<void(int turn)>& action, double gapSeconds = 0.0307)
{
    player.on(kClickKey);
    player.play(0.05);
    const double amplitude = player.play(0.02).left.peak();
    ASSERT_GT(amplitude, 0.02);
    for (int turn = 0; turn < 8; ++turn) {
        action(turn);
        player.play(gapSeconds);
    }
    player.off(kClickKey);
    player.play(0.05);
    const double click = clickDb(player.everything().left, amplitude);
    EXPECT_LT(click, -60);
    testing::Test::RecordProperty("clickDb", std::to_string(click));
}

void expectNothingSticks(Player& player)
{
    player.play(0.3);
    EXPECT_TRUE(player.engine.isSilent());
    EXPECT_EQ(player.play(0.01).left.peak(), 0);
}

TEST_P(NoClick, Retriggering)
{
    for (const VoiceMode mode : {VoiceMode::Poly, VoiceMode::Mono, VoiceMode::Legato}) {
        Instrument sine = factoryInstrument("Sine");
        sine.patch.voiceMode = mode;
        Player player(sine, rate);
        expectNoClick(player, [&](int) { player.on(kClickKey); });
        expectNothingSticks(player);
    }
}

TEST_P(NoClick, Stealing)
{
    // Muted notes on other channels take all the voices but one, so each new note steals the last.
    Player player(factoryInstrument("Sine"), rate);
    for (int note = 0; note < 255; ++note) {
        player.control(cc::kVolume, 0, 1 + note % 15);
        player.on(100 + note / 15, 127, 1 + note % 15);
    }
    expectNoClick(player, [&](int turn) {
        player.on(kClickKey + (turn + 1) % 2);
        EXPECT_EQ(player.state().voiceCount, 256);
    });
    for (int channel = 0; channel < kMidiChannelCount; ++channel)
        player.control(cc::kAllNotesOff, 0, channel);
    expectNothingSticks(player);
}

TEST_P(NoClick, ChangingPatch)
{
    std::array patches{octaveMorphInstrument(), factoryInstrument("Sine")};
    patches[0].patch.name = "Octave";
    holdAt(patches[0].patch, EnvelopeId::Morph, 1);
    Player player(patches[1], rate);
    expectNoClick(player, [&](int turn) { player.load(patches[turn % 2]); });
    expectNothingSticks(player);
}

TEST_P(NoClick, Editing)
{
    const std::vector<std::function<void(Instrument&)>> edits{
        [](Instrument& edited) {
            edited.waveSet.waveforms.fill({0, 1});
        },
        [](Instrument& edited) { edited.patch.gainDb = -60; },
        [](Instrument& edited) { edited.patch.oscillators = 2, edited.patch.detune2Cents = 50; },
        [](Instrument& edited) { edited.bodyFilter.gainsDb[0] = 40; },
        [](Instrument& edited) {
            edited.patch.envelopes[EnvelopeId::Amplitude].gainSource = Controller::Breath;
        }};
    for (const auto& edit : edits) {
        std::array versions{factoryInstrument("Sine"), factoryInstrument("Sine")};
        edit(versions[0]);
        Player player(versions[1], rate);
        expectNoClick(player, [&](int turn) { player.load(versions[turn % 2]); });
    }
}

TEST_P(NoClick, ControllersJumpingFromEndToEnd)
{
    Instrument instrument = octaveMorphInstrument();
    instrument.waveSet.intensitySource = Controller::Foot;
    holdAt(instrument.patch, EnvelopeId::Morph, 1);
    instrument.patch.envelopes[EnvelopeId::Morph].gainSource = Controller::ModWheel;
    for (const int controller : {cc::kVolume, cc::kPan, cc::kExpression, cc::kModWheel, cc::kFoot}) {
        SCOPED_TRACE(controller);
        Player player(instrument, rate);
        expectNoClick(player, [&](int turn) { player.control(controller, turn % 2 * 127); });
    }
}

TEST_P(NoClick, BendingAcrossASteepBodyFilter)
{
    Instrument instrument = factoryInstrument("Sine");
    instrument.bodyFilter.gainsDb[10] = instrument.bodyFilter.gainsDb[12] = -24;
    Player player(instrument, rate);
    expectNoClick(
        player, [&](int turn) { player.bend(-0.125 * turn); }, 0.01);
}

TEST_P(NoClick, MorphAndTremoloUnderTheirLfos)
{
    Instrument instrument = octaveMorphInstrument();
    for (const EnvelopeId envelope : {EnvelopeId::Morph, EnvelopeId::MorphDepth, EnvelopeId::TremoloDepth})
        holdAt(instrument.patch, envelope, 1);
    instrument.patch.lfos[LfoId::Morph] = {.enabled = true, .rateHz = 9};
    instrument.patch.lfos[LfoId::Tremolo] = {.enabled = true, .rateHz = 3};
    Player player(instrument, rate);
    expectNoClick(player, [](int) {});
}

TEST_P(NoClick, AllSoundOffAndAReleaseThatEndsAtFullLevel)
{
    Instrument instrument = factoryInstrument("Sine");
    instrument.patch.sections[SectionId::Release].lengthMs = 5;
    instrument.patch.envelopes[EnvelopeId::Amplitude].segments[SectionId::Release].shape = Shape::Hold;
    Player player(instrument, rate);
    expectNoClick(player, [&](int turn) {
        if (turn % 2 == 1)
            player.on(kClickKey);
        else
            player.control(turn % 4 == 0 ? cc::kAllSoundOff : cc::kAllNotesOff, 0);
    });
    expectNothingSticks(player);
}

TEST_P(NoClick, SwitchingEngines)
{
    const Sound sine = soundOf(factoryInstrument("Sine"));
    realtime::Synth synth(rate);
    const auto frames = static_cast<std::size_t>(0.1507 * rate);
    std::vector<float> left(8 * frames);
    std::vector<float> right(left.size());
    for (std::size_t turn = 0; turn < 8; ++turn) {
        if (turn < 5)
            synth.setSound(sine, turn % 2 == 0 ? EngineKind::Studio : EngineKind::Module);
        if (turn % 5 == 0)
            synth.send(MidiMessage::noteOn(0, kClickKey, turn == 0 ? 127 : 0));
        synth.render(StereoBlock{left, right}.part(turn * frames, frames));
    }
    const Signal all(left, rate);
    for (int turn = 0; turn < 5; ++turn)
        EXPECT_GT(all.between(0.1507 * turn + 0.1, 0.1507 * turn + 0.15).peak(), 0.05) << turn;
    const double click = clickDb(all, all.between(0.1, 0.15).peak());
    EXPECT_LT(click, -60);
    RecordProperty("clickDb", std::to_string(click));
    EXPECT_EQ(all.between(1.15, 1.2).peak(), 0);
}

} // namespace
} // namespace timbrel::test
