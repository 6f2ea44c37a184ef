#include "tests/studio/rig/at_each_rate.h"

#include "engine/module/clock.h"
#include "engine/studio/textures/textures.h"

#include <cmath>

namespace timbrel::test {
namespace {

SUITE_AT_EACH_RATE(Textures);

Instrument withTransient(Transient transient, SectionId section = SectionId::Attack)
{
    Instrument instrument = factoryInstrument("Sine");
    instrument.waveSet.waveforms.fill({});
    instrument.patch.sections[SectionId::Attack].lengthMs = 300;
    instrument.patch.sections[section].transient = transient;
    holdAt(instrument.patch, EnvelopeId::TransientMix, 0.1);
    return instrument;
}

Instrument withNoise(double cutoff)
{
    Instrument instrument = factoryInstrument("Sine");
    holdAt(instrument.patch, EnvelopeId::NoiseMix, 1);
    holdAt(instrument.patch, EnvelopeId::NoiseCutoff, cutoff);
    instrument.patch.velocityCurve = VelocityCurve::SquareLaw;
    return instrument;
}

Signal firstOf(const Instrument& instrument, double rateHz, double seconds, int velocity = 127)
{
    Player player(instrument, rateHz);
    player.on(60, velocity);
    return player.play(seconds).left;
}

TEST_P(Textures, NoiseIsTheSameByTheBlockAsByTheFrame)
{
    const auto step = static_cast<float>(module::kRateHz / rate);
    for (const float cutoff : {0.02F, 0.5F, 1.0F}) {
        std::array<studio::NoisePlayer, 2> players;
        std::array<studio::Interpolator, 2> interpolators;
        for (studio::NoisePlayer& player : players) {
            player.start(module::standInRom(), 7);
            player.cutoff = cutoff;
        }
        float peak = 0;
        float worst = 0;
        for (int block = 0; block < 50; ++block) { // Through a jump to another place in the noise.
            std::array<studio::Block, 2> out{};
            interpolators[0].renderFrames(players[0], step, {0.5F, 1}, out[0]);
            interpolators[1].renderBlock(players[1], step, {0.5F, 1}, studio::textureKernels(), out[1]);
            for (int i = 0; i < studio::kBlockFrames; ++i) {
                peak = std::max(peak, std::abs(out[0][i]));
                worst = std::max(worst, std::abs(out[0][i] - out[1][i]));
            }
        }
        EXPECT_LT(worst, 1e-3 * peak) << cutoff; // The frames' places are rounded differently.
    }
}

TEST_P(Textures, StringsAreInTuneAndFollowTheBend)
{
    Player player(withTransient(Transient::StringVeryLong), rate);
    for (const int key : {24, 36, 47, 60, 72, 84, 91, 96, 103}) {
        const double bend = key % 2 == 0 ? 0 : 0.5;
        player.control(cc::kAllSoundOff, 0);
        player.play(0.02);
        player.bend(bend);
        player.on(key);
        player.play(0.003);
        const double hz = keyToHz(key + 2 * bend);
        EXPECT_NEAR(centsOff(player.play(30 / hz).left, hz), 0, 1) << key;
    }
}

TEST_P(Textures, SoundTheSameAtEveryRate)
{
    for (const Instrument& instrument :
         {withTransient(Transient::Hammer1), withTransient(Transient::StringShort), withNoise(1),
          withNoise(0.05)}) {
        const double level = firstOf(instrument, rate, 0.3, 30).rms();
        EXPECT_GT(level, 5e-4);
        EXPECT_NEAR(decibels(level / firstOf(instrument, 32000, 0.3, 30).rms()), 0, 0.3);
    }
}

TEST(Transients, PlayOnceOrLoopAndBelongToTheirSection)
{
    Instrument scrape = withTransient(Transient::BowScrape1);
    EXPECT_LT(firstOf(scrape, 48000, 0.3).between(0.12, 0.3).peak(), 1e-6);
    scrape.patch.sections[SectionId::Attack].loopTransient = true;
    const Signal looped = firstOf(scrape, 48000, 0.4);
    EXPECT_GT(looped.between(0.2, 0.3).rms(), 0.01);
    EXPECT_LT(looped.between(0.32, 0.4).peak(), 1e-6);

    Player player(withTransient(Transient::KeyUp, SectionId::Release));
    player.on(60);
    EXPECT_EQ(player.play(0.1).left.peak(), 0);
    player.off(60);
    EXPECT_GT(player.play(0.1).left.peak(), 0.01);
}

TEST(Transients, ObeyVelocityAndVolume)
{
    const Instrument hammer = withTransient(Transient::Hammer1);
    EXPECT_NEAR(firstOf(hammer, 48000, 0.1, 1).rms() / firstOf(hammer, 48000, 0.1).rms(),
                moduleVelocityGain(1), 1e-3);
    Player player(hammer);
    player.control(cc::kVolume, 0);
    player.on(60);
    EXPECT_LT(player.play(0.1).left.peak(), 1e-9);
}

TEST(Noise, DiffersBetweenVoicesAndDoesNotRepeat)
{
    Player player(withNoise(1));
    player.control(cc::kPan, 0, 0);
    player.control(cc::kPan, 127, 1);
    player.on(60, 30, 0);
    player.on(60, 30, 1);
    const Take take = player.play(2);
    EXPECT_LT(correlation(take.left, take.right), 0.15);
    constexpr double kRomLoopSeconds = 16383 * 3 / 125000.0;
    const Signal later = take.left.between(kRomLoopSeconds, kRomLoopSeconds + 1.5);
    EXPECT_LT(correlation(take.left.between(0, 1.49), later), 0.15);
}

} // namespace
} // namespace timbrel::test
