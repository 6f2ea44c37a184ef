#include "tests/studio/partials/partials_rig.h"

namespace timbrel::test::partials {
namespace {

double ratioDb(const Signal& note, double ratio)
{
    return dbAt(note, ratio * kA3Hz) - dbAt(note, kA3Hz);
}

/// Forty harmonics under one resonance at the tenth.
PartialZone vowel()
{
    PartialZone zone = steady({});
    for (int n = 1; n <= 40; ++n) {
        zone.ratios.push_back(static_cast<float>(n));
        zone.frames[0].levelsDb.push_back(
            std::max(-40.0F, -40 * std::abs(std::log2(static_cast<float>(n) / 10))));
    }
    return zone;
}

TEST(PartialsKnobs, PositionAndSpeedMoveThroughTime)
{
    const auto levelWith = [](const Knobs& knobs) {
        return dbAt(around(noteOf(playing({struck({1}, {-20})}, knobs)), 0.2), kA3Hz);
    };
    EXPECT_NEAR(levelWith({{Param::Speed, 0}}), 0, 0.1);
    EXPECT_NEAR(levelWith({{Param::Speed, 2}}), -16, 0.2);
    EXPECT_NEAR(levelWith({{Param::Speed, 0}, {Param::Position, 0.75}}), -15, 0.1);
}

TEST(PartialsKnobs, TiltKeepsTheLoudness)
{
    const PartialZone zone = steady({1, 2, 8}, {0, -6, -18});
    const Signal bright = noteOf(playing({zone}, {{Param::Tilt, 6}}));
    EXPECT_NEAR(ratioDb(bright, 8), 0, 0.1);
    EXPECT_NEAR(powerDb(bright), powerDb(noteOf(playing({zone}))), 0.1);
}

TEST(PartialsKnobs, OddEvenAndCountLeaveOutPartials)
{
    const auto soundingWith = [](const Knobs& knobs) {
        const Signal note = noteOf(playing({steady({1, 2, 3, 4, 5})}, knobs));
        std::string sounding;
        for (int n = 1; n <= 5; ++n)
            sounding += dbAt(note, n * kA3Hz) > -60 ? std::to_string(n) : "";
        return sounding;
    };
    EXPECT_EQ(soundingWith({{Param::OddEven, -1}}), "135");
    EXPECT_EQ(soundingWith({{Param::OddEven, 1}}), "124");
    EXPECT_EQ(soundingWith({{Param::Count, 3}}), "123");
}

TEST(PartialsKnobs, TheCountPassesOverStrays)
{
    const PartialZone zone = steady({0.2F, 0.6F, 1, 1.8F, 2, 3}, {-30, -25, 0, -40, -6, -6});
    const Signal note = noteOf(playing({zone}, {{Param::Count, 2}}));
    EXPECT_NEAR(ratioDb(note, 2), -6, 0.1);
    EXPECT_LT(ratioDb(note, 3), -80);
}

TEST(PartialsKnobs, StretchRunsFromHarmonicToBell)
{
    const PartialZone zone = steady({1, 4.2F});
    EXPECT_NEAR(ratioDb(noteOf(playing({zone}, {{Param::Stretch, -1}})), 4), 0, 0.05);
    EXPECT_NEAR(ratioDb(noteOf(playing({zone}, {{Param::Stretch, 1}})), std::pow(4.2, 1.5)), 0, 0.05);
}

TEST(PartialsKnobs, FormantsShiftAndStayPutUnderABend)
{
    EXPECT_NEAR(noteOf(playing({vowel()}, {{Param::Formant, 12}})).strongestHz(), 4400, 1);
    for (const double hold : {0.0, 1.0}) {
        Instrument instrument = playing({vowel()}, {{Param::FormantHold, hold}});
        instrument.patch.bendSemitones = 12;
        Player player(instrument);
        player.on(kA3);
        player.bend(1);
        EXPECT_NEAR(player.steady().strongestHz(), hold == 1 ? 2200 : 4400, 3);
    }
}

TEST(PartialsKnobs, TrebleDecaysFasterOrSlower)
{
    const auto trebleWith = [](double decay) {
        return ratioDb(
            around(noteOf(playing({struck({1, 4}, {-10, -30})}, {{Param::TrebleDecay, decay}})), 0.25), 4);
    };
    EXPECT_NEAR(trebleWith(0), -10, 0.3);
    EXPECT_NEAR(trebleWith(-1), -2.5, 0.3);
    EXPECT_LT(trebleWith(1), -25);
}

TEST(PartialsKnobs, NoiseHasALevelAndFollowsTheKeyBeyondItsZone)
{
    PartialZone zone = steady({});
    zone.frames[0].noiseDb[20] = 0;
    EXPECT_NEAR(powerDb(noteOf(playing({zone}, {{Param::Noise, -12}}))), -12, 0.7);
    EXPECT_EQ(noteOf(playing({zone}, {{Param::Noise, -48}})).peak(), 0);
    EXPECT_NEAR(noiseBandEdgeAt(2 * noteOf(playing({zone}), 0.3, kA3 - 12).strongestHz()), 20.5, 1.2);
}

TEST(PartialsKnobs, SpreadIsWideAndKeepsTheTimbreInMono)
{
    Player player(playing({steady({1, 2, 3, 4, 5, 6, 7, 8, 9, 10})}, {{Param::Spread, 1}}));
    player.on(kA3);
    const Take take = player.play(0.3);
    EXPECT_LT(correlation(take.left, take.right), 0.5);
    EXPECT_NEAR(powerDb(take.left), powerDb(take.right), 1.5);
    const auto monoAt = [&](int n) {
        return take.left.amplitudeAt(n * kA3Hz) + take.right.amplitudeAt(n * kA3Hz);
    };
    for (int n = 2; n <= 10; ++n)
        EXPECT_NEAR(decibels(monoAt(n) / monoAt(1)), 0, 0.05) << n;
}

TEST(PartialsKnobs, TheBodyFilterApplies)
{
    Instrument instrument = playing({steady({1, 10})});
    std::fill(instrument.bodyFilter.gainsDb.begin() + 16, instrument.bodyFilter.gainsDb.end(), -18);
    const Signal note = noteOf(instrument);
    EXPECT_NEAR(dbAt(note, kA3Hz), 0, 0.1);
    EXPECT_NEAR(dbAt(note, 10 * kA3Hz), -18, 0.1);
}

} // namespace
} // namespace timbrel::test::partials
