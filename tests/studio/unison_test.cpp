#include "tests/studio/rig/at_each_rate.h"
#include "tests/studio/rig/sounds.h"

#include <cmath>

namespace timbrel::test {
namespace {

/// A source at its default settings.
Instrument plainOf(std::string_view source, const Unison& unison)
{
    Instrument instrument = factoryInstrument("Sine");
    instrument.patch.source = source;
    instrument.patch.gainDb = -12;
    instrument.patch.unison = unison;
    return instrument;
}

Take held(const Instrument& instrument, int key, double seconds)
{
    Player player(instrument);
    player.on(key);
    player.play(0.05);
    return player.play(seconds);
}

double powerDb(const Take& take)
{
    return decibels(std::hypot(take.left.rms(), take.right.rms()));
}

class UnisonOf : public testing::TestWithParam<const char*> {};
INSTANTIATE_TEST_SUITE_P(Source, UnisonOf, testing::Values("waveset", "sieve", "morph", "beeper"));

TEST_P(UnisonOf, TheOutermostCopiesLieTheDetuneAway)
{
    const Signal one = held(plainOf(GetParam(), {}), 81, 1).left;
    const double hz = one.strongestHz();
    const Signal three = held(plainOf(GetParam(), {.voices = 3, .detuneCents = 50, .spread = 0}), 81, 1).left;
    for (const double cents : {-50, 0, 50}) {
        double strongest = 0; // The Beeper rounds its pitches to about a hertz.
        for (int step = -5; step <= 5; ++step)
            strongest = std::max(strongest, three.amplitudeAt(hz * std::exp2(cents / 1200) + 0.2 * step));
        EXPECT_NEAR(strongest / one.amplitudeAt(hz), 1 / std::sqrt(3), 0.02) << cents;
    }
}

TEST_P(UnisonOf, KeepsTheLoudnessOfOneCopy)
{
    const double one = powerDb(held(plainOf(GetParam(), {}), 72, 0.2));
    for (const int voices : {2, 7, 16})
        EXPECT_NEAR(powerDb(held(plainOf(GetParam(), {.voices = voices, .detuneCents = 30}), 72, 0.8)), one,
                    1)
            << voices;
}

TEST_P(UnisonOf, StartsWithoutABurst)
{
    const auto attackDb = [](const Unison& unison) {
        Player player(plainOf(GetParam(), unison));
        player.on(57);
        return powerDb(player.play(0.03));
    };
    EXPECT_NEAR(attackDb({16, 5, 0, UnisonPhases::Fixed}), attackDb({}), 3);
}

TEST(UnisonSpread, RunsFromMonoToWide)
{
    const auto likeness = [](double spread) {
        const Take take = held(shaped("Saw", {{"unisonVoices", 8}, {"unisonSpread", spread}}), 69, 0.8);
        EXPECT_NEAR(decibels(take.left.rms() / take.right.rms()), 0, 1);
        return correlation(take.left, take.right);
    };
    EXPECT_GT(likeness(0), 0.9999);
    EXPECT_NEAR(likeness(0.5), 0.94, 0.03);
    EXPECT_LT(likeness(1), 0.72);
}

TEST(UnisonPhasing, FixedNotesAreAlikeAndFreeOnesAreNot)
{
    const auto likeness = [](UnisonPhases phases) {
        Player player(shaped("Saw", {{"unisonVoices", 5}, {"unisonPhases", indexOf(phases)}}));
        const auto note = [&] {
            player.on(57);
            const Signal signal = player.play(0.1).left;
            player.off(57);
            player.play(0.5);
            return signal;
        };
        const Signal first = note();
        return correlation(first, note());
    };
    EXPECT_GT(likeness(UnisonPhases::Fixed), 0.9999);
    EXPECT_LT(likeness(UnisonPhases::Free), 0.9);
}

TEST(UnisonPurity, TheSharpestCopyDoesNotAlias)
{
    // With two copies fully spread, the right side is the sharp one alone.
    const Take take = held(shaped("Saw", {{"unisonVoices", 2}, {"unisonDetune", 100}}), 84, 8192 / 48000.0);
    EXPECT_LT(strayDb(take.right, hzOfKey(85), 21), -100);
}

TEST(UnisonLimits, ManyNotesShareTheSourcesVoicesAndAllEnd)
{
    for (const auto& [source, notes] : {std::pair("waveset", 60), {"morph", 24}}) {
        Player player(plainOf(source, {.voices = 16}));
        for (int key = 30; key < 90; ++key)
            player.on(key);
        player.play(0.02);
        EXPECT_EQ(player.state().voiceCount, notes);
        player.engine.panic();
        player.play(0.05);
        EXPECT_TRUE(player.engine.isSilent());
    }
}

TEST(Placement, SpreadPutsOneOscillatorOnEachSide)
{
    Instrument pair = shaped("Sine", {{"voiceOscillatorSpread", 1}});
    pair.patch.oscillators = 2;
    pair.patch.detune2Cents = 100;
    const Take take = held(pair, 69, 0.2);
    EXPECT_NEAR(centsOff(take.left, 440), 0, 0.01);
    EXPECT_NEAR(centsOff(take.right, hzOfKey(70)), 0, 0.01);
    EXPECT_LT(take.left.amplitudeAt(hzOfKey(70)), 1e-4);
}

TEST(Placement, NotesArePannedByKeyOrAtRandom)
{
    const auto balanceDb = [](const Take& take) { return decibels(take.right.rms() / take.left.rms()); };
    const Instrument byKey = shaped("Sine", {{"voiceKeyPan", 1}});
    EXPECT_NEAR(balanceDb(held(byKey, 60, 0.1)), 0, 0.01);
    EXPECT_NEAR(balanceDb(held(byKey, 78, 0.1)), 7.66, 0.01);
    EXPECT_LT(balanceDb(held(byKey, 24, 0.1)), -100);

    Player player(shaped("Sine", {{"voiceRandomPan", 0.5}}));
    std::vector<double> balances;
    for (int note = 0; note < 20; ++note) {
        player.on(69);
        player.play(0.02);
        balances.push_back(balanceDb(player.play(0.01)));
    }
    const auto [lowest, highest] = std::ranges::minmax(balances);
    EXPECT_TRUE(lowest > -7.67 && lowest < -3) << lowest;
    EXPECT_TRUE(highest < 7.67 && highest > 3) << highest;
}

} // namespace
} // namespace timbrel::test
