#include "engine/studio/effects/limiter.h"
#include "engine/studio/effects/reverb.h"
#include "engine/studio/voice/random.h"
#include "tests/studio/rig/at_each_rate.h"

#include <cmath>
#include <numbers>

namespace timbrel::test {
namespace {

SUITE_AT_EACH_RATE(Limiting);
SUITE_AT_EACH_RATE(Reverberation);

template <typename Effect>
Take through(Effect& effect, std::vector<float> left, double rateHz, float rightShare = 1)
{
    std::vector<float> right = left;
    if (rightShare != 1)
        std::ranges::for_each(right, [&](float& sample) { sample *= rightShare; });
    effect.process({left, right});
    return {{left, rateHz}, {right, rateHz}};
}

std::vector<float> sineOf(double hz, double amplitude, double seconds, double rateHz)
{
    std::vector<float> samples(static_cast<std::size_t>(seconds * rateHz));
    for (std::size_t i = 0; i < samples.size(); ++i)
        samples[i] = static_cast<float>(
            amplitude * std::sin(2 * std::numbers::pi * hz * static_cast<double>(i) / rateHz));
    return samples;
}

TEST_P(Limiting, NeverOvershoots)
{
    studio::Random random(1);
    std::vector<float> bursts(static_cast<std::size_t>(rate));
    for (float& sample : bursts)
        sample = random.bipolar() * (random.next() % 700 == 0 ? std::exp(8 * random.bipolar()) : 0.5F);
    studio::Limiter limiter(rate);
    const Take out = through(limiter, bursts, rate, -3);
    EXPECT_LE(out.right.peak(), studio::Limiter::kDefaultCeiling);
    EXPECT_GT(out.right.peak(), 0.99 * studio::Limiter::kDefaultCeiling);
    EXPECT_NEAR(out.right.rms() / out.left.rms(), 3, 1e-4) << "both sides take one gain";
}

TEST_P(Limiting, OnlyDelaysAQuietSignalEvenAfterALoudOne)
{
    studio::Limiter limiter(rate);
    EXPECT_LE(limiter.latencyFrames() / rate, 0.0015);
    through(limiter, sineOf(100, 5, 0.1, rate), rate);
    through(limiter, std::vector<float>(static_cast<std::size_t>(1.5 * rate)), rate);
    const std::vector<float> quiet = sineOf(1000, 0.88, 0.05, rate);
    const Take out = through(limiter, quiet, rate);
    EXPECT_TRUE(std::equal(out.left.samples().begin() + limiter.latencyFrames(), out.left.samples().end(),
                           quiet.begin()));
}

TEST_P(Limiting, DoesNotDistortALoudBass)
{
    studio::Limiter limiter(rate);
    const Take out = through(limiter, sineOf(41.2, 4, 0.1 + 65536 / rate, rate), rate);
    EXPECT_LT(strayDb({out.left.samples().last(65536), rate}, 41.2, 1), -80);
}

/// The answer to a click, without the click.
Take tailOf(Stage stage, double rateHz, double seconds)
{
    stage.reverbMix = 1;
    studio::Reverb reverb(rateHz);
    reverb.set(stage);
    through(reverb, {1}, rateHz);
    return through(reverb, std::vector<float>(static_cast<std::size_t>(seconds * rateHz)), rateHz);
}

TEST_P(Reverberation, DecaysInTheTimeThatIsSet)
{
    for (const auto& [size, seconds] :
         {std::pair(0.0, 0.2), {1.0, 0.2}, {1.0, 1.0}, {0.0, 2.0}, {0.6, 2.0}}) {
        const Take tail =
            tailOf({.reverbSize = size, .reverbDecaySeconds = seconds, .reverbDamping = 0}, rate, seconds);
        EXPECT_NEAR(decaySeconds(tail.left) / seconds, 1, 0.15) << size << ' ' << seconds;
    }
}

TEST_P(Reverberation, HasUncorrelatedSidesAndNoRingingTone)
{
    for (const double size : {0.0, 0.6, 1.0}) {
        const Take tail = tailOf({.reverbSize = size, .reverbDecaySeconds = 3}, rate, 1.2);
        EXPECT_LT(correlation(tail.left.between(0.1, 0.6), tail.right.between(0.1, 0.6), 0.001), 0.1) << size;
        // In as many lines of plain noise, the strongest would stand about 10 dB above the mean.
        EXPECT_LT(ringingDb(tail.left.between(0.4, 1.2), 100, 10000), 13) << size;
    }
}

TEST(Reverb, DampingShortensOnlyTheTreble)
{
    const auto decayAt = [](double hz, double damping) {
        constexpr double kRate = 32000;
        studio::Reverb reverb(kRate);
        reverb.set({.reverbMix = 1, .reverbDamping = damping});
        std::vector<float> burst = sineOf(hz, 1, 3 / hz, kRate);
        for (std::size_t i = 0; i < burst.size(); ++i)
            burst[i] *= std::pow(
                std::sin(std::numbers::pi * static_cast<double>(i) / static_cast<double>(burst.size())), 2);
        through(reverb, burst, kRate);
        return decaySeconds(through(reverb, std::vector<float>(64000), kRate).left);
    };
    EXPECT_NEAR(decayAt(500, 1), 2, 0.3);
    EXPECT_NEAR(decayAt(1000, Stage{}.reverbDamping), 2, 0.3);
    EXPECT_LT(decayAt(8000, 1), decayAt(8000, 0) / 2);
}

TEST(Reverb, KeepsTheLongestDecayAndTheDefaultOne)
{
    const Stage longest{.reverbDecaySeconds = 20, .reverbDamping = 0};
    EXPECT_NEAR(decaySeconds(tailOf(longest, 44100, 16).left) / 20, 1, 0.15);
    EXPECT_NEAR(decaySeconds(tailOf({}, 48000, 2).left) / Stage{}.reverbDecaySeconds, 1, 0.15);
}

TEST(Reverb, IsAnExactBypassWhenOffAndForgetsItsTail)
{
    studio::Reverb reverb(48000);
    const std::vector<float> tone = sineOf(220, 0.3, 0.2, 48000);
    EXPECT_TRUE(std::ranges::equal(through(reverb, tone, 48000).left.samples(), tone));
    reverb.set({.reverbMix = 1});
    through(reverb, tone, 48000);
    EXPECT_FALSE(reverb.isSilent());
    reverb.set({});
    EXPECT_LT(clickDb(through(reverb, tone, 48000).left, 0.3), -60);
    EXPECT_TRUE(std::ranges::equal(through(reverb, tone, 48000).left.samples(), tone));

    reverb.set({.reverbMix = 1});
    through(reverb, tone, 48000);
    reverb.clear();
    EXPECT_LT(through(reverb, std::vector<float>(9600), 48000).left.between(0.06, 0.2).peak(), 1e-9);
    EXPECT_TRUE(reverb.isSilent());
}

} // namespace
} // namespace timbrel::test
