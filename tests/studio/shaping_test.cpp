#include "engine/studio/levels.h"
#include "tests/studio/rig/at_each_rate.h"

#include <cmath>

namespace timbrel::test {
namespace {

SUITE_AT_EACH_RATE(Shaping);

/// Sine, with an amplitude of 1 in units of kSourceLevel.
Instrument unitSine()
{
    Instrument sine = factoryInstrument("Sine");
    sine.patch.gainDb = sine.patch.makeUpDb = 0;
    return sine;
}

/// The level of a high note's envelope, this long after its start.
double levelAt(const Player& player, double seconds)
{
    const double heard = seconds + 0.0014;
    return player.everything().left.between(heard - 0.001, heard + 0.001).rms() * std::sqrt(2.0) /
           studio::kSourceLevel;
}

constexpr int kTwoKilohertzKey = 95; // Nearly four whole cycles in the window above.

TEST_P(Shaping, SectionsAndSegmentsKeepTheirTimes)
{
    Instrument sine = unitSine();
    sine.patch.sections = {{{{.lengthMs = 150}, {.lengthMs = 100}, {.lengthMs = 0}, {.lengthMs = 100}}}};
    sine.patch.envelopes[EnvelopeId::Amplitude].segments = {
        {{{Shape::Linear, 1, 100}, {Shape::Exponential, 0.2, 50}, {Shape::Hold}, {Shape::Linear, 0, 1000}}}};
    Player player(sine, rate);
    player.on(kTwoKilohertzKey);
    player.play(0.4);
    player.off(kTwoKilohertzKey);
    player.play(0.15);
    const double sustain = 0.2 + 0.8 * std::exp(-2.0);
    for (const auto& [seconds, level] :
         std::initializer_list<std::pair<double, double>>{{0.05, 0.5},
                                                          {0.12, 1},
                                                          {0.2, 0.2 + 0.8 / std::exp(1.0)},
                                                          {0.35, sustain},
                                                          {0.49, sustain - 0.09},
                                                          {0.515, 0}})
        EXPECT_NEAR(levelAt(player, seconds), level, 0.012) << seconds;
    EXPECT_TRUE(player.engine.isSilent());
}

TEST_P(Shaping, ASustainWithALengthRunsIntoTheReleaseAndKeyScalingShortensIt)
{
    Instrument sine = unitSine();
    sine.patch.splitKey = kTwoKilohertzKey - 10;
    sine.patch.sections[SectionId::Sustain] = {
        .lengthMs = 200, .lengthUpPercent = -5, .lengthDownPercent = 9};
    Player player(sine, rate);
    player.on(kTwoKilohertzKey);
    player.play(0.5);
    EXPECT_NEAR(levelAt(player, 0.205), 1, 0.012);
    EXPECT_NEAR(levelAt(player, 0.24), std::exp(-1.0), 0.012);
    EXPECT_TRUE(player.engine.isSilent());
}

TEST_P(Shaping, DetuneIsExactInCentsAndInHertz)
{
    Instrument sine = unitSine();
    sine.patch.oscillators = 2;
    sine.patch.detune2Cents = 100;
    sine.patch.detune2Hz = 150;
    for (const auto& [mode, hz] : {std::pair(DetuneMode::Cents, keyToHz(94)), {DetuneMode::Hertz, 1910}}) {
        sine.patch.detuneMode = mode;
        Player player(sine, rate);
        player.on(93);
        const Signal both = player.steady(0.2);
        EXPECT_NEAR(centsOff(both, 1760), 0, 0.01);
        EXPECT_NEAR(centsOff(both, hz), 0, 0.01);
        EXPECT_NEAR(both.amplitudeAt(hz), studio::kSourceLevel / 2, 1e-3);
    }
}

TEST_P(Shaping, GlideStartsFromThePreviousNote)
{
    Instrument sine = unitSine();
    sine.patch.glide = true;
    sine.patch.glideHzPerSecond = 1000;
    sine.patch.sections[SectionId::Release].lengthMs = 1;
    Player player(sine, rate);
    player.on(69);
    EXPECT_NEAR(player.play(0.1).left.between(0.02, 0.1).strongestHz(), 440, 0.1);
    player.off(69);
    player.on(81);
    const Signal glide = player.play(0.6).left;
    EXPECT_NEAR(glide.between(0.08, 0.12).strongestHz(), 540, 4);
    EXPECT_NEAR(glide.between(0.28, 0.32).strongestHz(), 740, 4);
    EXPECT_NEAR(centsOff(glide.between(0.45, 0.6), 880), 0, 0.01);
}

TEST_P(Shaping, BendVibratoGlideAndThePitchEnvelopeCombine)
{
    Instrument sine = unitSine();
    sine.patch.glide = true;
    sine.patch.glideHzPerSecond = 200;
    sine.patch.voiceMode = VoiceMode::Mono;
    holdAt(sine.patch, EnvelopeId::Pitch, 0.5);
    holdAt(sine.patch, EnvelopeId::VibratoDepth, 0.1);
    sine.patch.lfos[LfoId::Vibrato] = {.enabled = true, .wave = LfoWave::Square, .rateHz = 2};
    Player player(sine, rate);
    player.bend(-1);
    player.on(69);
    player.on(81);
    const Signal note = player.play(0.45).left;
    const double common = 1.5 * std::exp2(-2.0 / 12);
    EXPECT_NEAR(note.between(0.1, 0.15).strongestHz(), 465 * common * 1.1, 1.5);
    EXPECT_NEAR(note.between(0.35, 0.4).strongestHz(), 515 * common * 0.9, 1.5);
}

TEST_P(Shaping, BreathAndExpressionSwellAHeldNoteOnce)
{
    for (const auto& [source, controller] :
         {std::pair(Controller::Breath, cc::kBreath), {Controller::Expression, cc::kExpression}}) {
        Instrument sine = unitSine();
        sine.patch.envelopes[EnvelopeId::Amplitude].gainSource = source;
        Player player(sine, rate);
        player.control(controller, 0);
        player.on(69);
        for (const int value : {0, 32, 127}) {
            player.control(controller, value);
            EXPECT_NEAR(player.steady(0.05).peak() / studio::kSourceLevel, value / 127.0, 0.002);
        }
    }
}

TEST_P(Shaping, VelocityCurves)
{
    const std::initializer_list<std::tuple<VelocityCurve, int, double>> cases{
        {VelocityCurve::Module, 1, 0.3191},    {VelocityCurve::Module, 64, 0.5649},
        {VelocityCurve::Accented, 90, 0.7150}, {VelocityCurve::Accented, 96, 0.8572},
        {VelocityCurve::Accented, 110, 1},     {VelocityCurve::Gentle, 1, 0.5649},
        {VelocityCurve::SquareLaw, 1, 0.0701}, {VelocityCurve::SquareLaw, 64, 0.3062},
        {VelocityCurve::SquareLaw, 127, 1},    {VelocityCurve::Fixed, 1, 1}};
    Instrument sine = unitSine();
    Player player(sine, rate);
    for (const auto& [curve, velocity, gain] : cases) {
        sine.patch.velocityCurve = curve;
        player.load(sine);
        player.on(69, velocity);
        EXPECT_NEAR(player.steady(0.03).peak() / studio::kSourceLevel, gain, 0.001) << velocity;
    }
}

TEST(Lfos, EveryWaveDipsFromUnityByTheDepthOnTopOfVelocity)
{
    for (const LfoWave wave : {LfoWave::Sine, LfoWave::Square, LfoWave::Triangle, LfoWave::Saw}) {
        Instrument sine = unitSine();
        sine.patch.lfos[LfoId::Tremolo] = {.enabled = true, .wave = wave, .rateHz = 2};
        holdAt(sine.patch, EnvelopeId::TremoloDepth, 0.4);
        sine.patch.envelopes[EnvelopeId::TremoloDepth].segments.fill({.shape = Shape::Hold});
        Player player(sine);
        player.on(kTwoKilohertzKey, 64);
        player.play(0.6);
        std::vector<double> levels;
        for (int step = 25; step < 280; ++step)
            levels.push_back(levelAt(player, 0.002 * step) / moduleVelocityGain(64));
        const double margin = wave == LfoWave::Saw ? 0.025 : 0; // The module's saw spans 7/8.
        EXPECT_NEAR(std::ranges::max(levels), 1 - margin, 0.012);
        EXPECT_NEAR(std::ranges::min(levels), 0.6 + margin, 0.012);
    }
}

TEST(Lfos, DriftWandersDifferentlyForEachNote)
{
    Instrument sine = unitSine();
    sine.patch.lfos[LfoId::Vibrato] = {.enabled = true, .wave = LfoWave::Drift};
    holdAt(sine.patch, EnvelopeId::VibratoDepth, 0.1);
    Player player(sine);
    player.on(69);
    player.on(69, 127, 1);
    double power = 0;
    for (int step = 0; step < 200; ++step) {
        player.play(0.05);
        power += std::pow(player.state().voices[0].frequencyHz / 44 - 10, 2) / 200;
    }
    EXPECT_NEAR(std::sqrt(power), 0.21, 0.06);
    EXPECT_NE(player.state().voices[0].frequencyHz, player.state().voices[1].frequencyHz);
}

TEST(Detune, AlternatesByKeyOrScattersWithinItsRange)
{
    Instrument sine = unitSine();
    sine.patch.randomDetuneCents = 20;
    Player player(sine);
    const auto centsOf = [&](int key) {
        player.on(key);
        return 100 * (hzToKey(player.state().voices[0].frequencyHz) - key);
    };
    std::vector<double> scatter(100);
    std::ranges::generate(scatter, [&] { return centsOf(60); });
    EXPECT_NEAR(std::ranges::min(scatter), -18.5, 1.5);
    EXPECT_NEAR(std::ranges::max(scatter), 18.5, 1.5);
    sine.patch.alternateDetuneCents = 7;
    player.load(sine);
    EXPECT_NEAR(centsOf(61), 7, 0.01);
    EXPECT_NEAR(centsOf(62), -7, 0.01);
}

TEST(WaveSetSource, PlaysTheModelsSpectrumThroughItsBodyFilter)
{
    Instrument instrument = unitSine();
    for (std::size_t i = 0; i < instrument.waveSet.waveforms.size(); ++i)
        for (std::size_t h = 0; h < kHarmonicCount; ++h)
            instrument.waveSet.waveforms[i][h] = static_cast<float>((i * 7 + h * h * 3) % 11) / 60;
    for (int band = 0; band < kBandCount; ++band)
        instrument.bodyFilter.gainsDb[band] = -(band * 5 % 13);
    instrument.waveSet.intensitySource = Controller::Velocity;
    holdAt(instrument.patch, EnvelopeId::Morph, 0.6);
    Player player(instrument);
    player.on(58, 70);
    const Signal note = player.steady();
    const Spectrum wanted = instrument.waveSet.spectrumAt({58, intensityOfVelocity(70), 0.6});
    for (int h = 1; h <= kHarmonicCount; ++h) {
        const double hz = h * keyToHz(58);
        const double gain = studio::kSourceLevel * moduleVelocityGain(70) *
                            bodyGainAt(instrument.bodyFilter.normalisedGains(), hz);
        EXPECT_NEAR(note.amplitudeAt(hz) / gain, wanted[h - 1], 2e-4) << h;
    }
}

} // namespace
} // namespace timbrel::test
