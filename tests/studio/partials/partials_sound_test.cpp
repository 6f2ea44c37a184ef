// A zone, played as it is.

#include "tests/studio/partials/partials_rig.h"

#include <hwy/targets.h>

namespace timbrel::test::partials {
namespace {

using studio::partials::Start;

TEST(PartialsSound, PlaysEachPartialAtItsRatioAndLevel)
{
    PartialZone zone = steady({0.5F, 1, 2.76F, 40.3F}, {-20, 0, -6, -60});
    zone.gainDb = -3;
    const Signal note = noteOf(playing({zone}));
    for (std::size_t i = 0; i < zone.ratios.size(); ++i)
        EXPECT_NEAR(dbAt(note, kA3Hz * zone.ratios[i]), zone.frames[0].levelsDb[i] - 3, 0.05) << i;
}

TEST(PartialsSound, ASteadyToneHasNothingElseAboveMinus100Decibels)
{
    const PartialZone saw = studio::partials::startingSet(Start::Saw).zones[0];
    for (const int rateHz : kStudioRates)
        for (const int key : {21, 69, 108, 127})
            for (const PartialZone& zone : {saw, steady({1})}) {
                Player player(playing({zone}), rateHz);
                player.on(key);
                player.play(0.1);
                const Signal tone = player.play((key < 60 ? 131072.0 : 16384.0) / rateHz).left;
                const int harmonics = std::min<int>(static_cast<int>(zone.ratios.size()),
                                                    static_cast<int>(0.49 * rateHz / keyToHz(key)));
                EXPECT_LT(strayDb(tone, keyToHz(key), harmonics), -100) << rateHz << ' ' << key;
            }
}

/// Against the first.
double differenceDb(const Signal& first, const Signal& second)
{
    std::vector<float> difference(first.samples().size());
    std::ranges::transform(first.samples(), second.samples(), difference.begin(), std::minus());
    return decibels(Signal(difference, 48000).rms() / first.rms());
}

/// A string between two zones, half morphed into a bar.
Instrument blendedString(const Knobs& knobs)
{
    PartialZone low = studio::partials::startingSet(Start::String).zones[0];
    PartialZone high = studio::partials::startingSet(Start::Square).zones[0];
    low.key = kA3 - 4;
    high.key = kA3 + 7;
    Instrument instrument =
        playing({low, high}, {{Param::Morph, 0.4}, {Param::FormantHold, 0.5}, {Param::Count, 50}});
    instrument.morphPartialSet = studio::partials::startingSet(Start::Bar);
    turn(instrument, knobs);
    return instrument;
}

TEST(PartialsSound, IsTheSameWithEveryInstructionSet)
{
    const Knobs knobs{{Param::Spread, 1}, {Param::Formant, 3}, {Param::TrebleDecay, 0.3}};
    Instrument string = playing({}, knobs);
    string.partialSet = studio::partials::startingSet(Start::String);
    for (const Instrument& instrument : {string, blendedString(knobs)}) {
        const Signal first = noteOf(instrument, 0.1);
        for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
            hwy::SetSupportedTargetsForTest(target);
            EXPECT_LT(differenceDb(first, noteOf(instrument, 0.1)), -90) << hwy::TargetName(target);
        }
        hwy::SetSupportedTargetsForTest(0);
    }
}

TEST(PartialsSound, ANoteThatTakesOverAnothersBlendSoundsAsOneThatMakesItsOwn)
{
    const auto lastNoteAfter = [](int key) {
        Player player(blendedString({}));
        player.control(cc::kVolume, 0, 1);
        player.play(0.1);
        player.on(key, 100, 1);
        player.play(0.01);
        player.on(kA3, 100);
        return player.play(0.1).left;
    };
    EXPECT_LT(differenceDb(lastNoteAfter(kA3 + 1), lastNoteAfter(kA3)), -120);
}

TEST(PartialsSound, PartialsThatTheCountLetsInLateAreInStepWithTheRest)
{
    const auto sawFrom = [](int count) {
        Instrument saw = playing({studio::partials::startingSet(Start::Saw).zones[0]},
                                 {{Param::Count, count}, {Param::Scatter, 0}});
        Player player(saw);
        player.on(kA3);
        player.play(0.05);
        turn(saw, {{Param::Count, 80}});
        player.load(saw);
        return player.play(0.3).left.between(0.25, 0.3);
    };
    EXPECT_LT(differenceDb(sawFrom(80), sawFrom(3)), -80);
}

TEST(PartialsSound, UnisonCopiesLieAboutTheNote)
{
    Instrument instrument = playing({steady({10})});
    instrument.patch.unison.voices = 2;
    instrument.patch.unison.detuneCents = 20;
    instrument.patch.unison.spread = 0;
    const Signal note = noteOf(instrument, 0.5);
    for (const double cents : {-20.0, 20.0})
        EXPECT_NEAR(dbAt(note, 2200 * std::exp2(cents / 1200)), -3, 0.5);
    EXPECT_LT(dbAt(note, 2200), -60);
}

TEST(PartialsSound, ASawReachesTheTopOfHearingOnALowKey)
{
    const Signal note = noteOf(playing({studio::partials::startingSet(Start::Saw).zones[0]}), 0.5, 33);
    for (const int harmonic : {1, 33, 300})
        EXPECT_NEAR(dbAt(note, 55.0 * harmonic), decibels(1.0 / harmonic), 0.1) << harmonic;
}

TEST(PartialsSound, ABandOfNoiseHasItsPowerAndStaysWithinItsEdges)
{
    for (const int band : {4, 30}) {
        PartialZone zone = steady({});
        zone.frames[0].noiseDb[band] = -10;
        const Signal noise = noteOf(playing({zone}), 2);
        EXPECT_NEAR(powerDb(noise), -10, 0.7);
        EXPECT_GT(noise.strongestHz(), noiseBandEdgeHz(band));
        EXPECT_LT(noise.strongestHz(), noiseBandEdgeHz(band + 1));
        EXPECT_LT(dbAt(noise, noiseBandEdgeHz(16)), -80);
        EXPECT_LT(correlation(noise.between(0, 0.7), noise.between(0.3413333, 1.0413333)), 0.7);
    }
}

TEST(PartialsSound, AStruckNoteFollowsItsFramesAndGoesOnDying)
{
    const Signal note = noteOf(playing({struck({1, 3}, {-5, -15})}), 2.1);
    for (const double seconds : {0.1, 0.4, 2.0}) {
        EXPECT_NEAR(dbAt(around(note, seconds), kA3Hz), -10 * seconds, 0.3);
        EXPECT_NEAR(dbAt(around(note, seconds), 3 * kA3Hz), -30 * seconds, 0.3);
    }
}

TEST(PartialsSound, FollowsThePitchCurveAndTheZonesTuning)
{
    PartialZone zone = steady({1});
    zone.holdStartMs = zone.holdEndMs = 1000;
    zone.tuneCents = 1200;
    zone.pitchStepMs = 200;
    zone.pitchCents = {-100, -100, 0};
    const Signal note = noteOf(playing({zone}), 0.7);
    EXPECT_NEAR(note.between(0, 0.2).strongestHz(), keyToHz(68), 0.1);
    EXPECT_NEAR(note.between(0.45, 0.7).strongestHz(), 440, 0.1);
}

TEST(PartialsSound, AHeldNoteWandersInItsHoldWithoutJumpsOrALoop)
{
    PartialZone zone = steady({1});
    zone.frames = {{0, {-40}}, {100, {0}}, {400, {-6}}, {500, {-60}}};
    zone.holdStartMs = 100;
    zone.holdEndMs = 400;
    const Signal note = noteOf(playing({zone}), 8);
    std::vector<float> course;
    for (int step = 4; step < 158; ++step) {
        const double db = powerDb(around(note, 0.05 * step));
        ASSERT_NEAR(db, -3, 3.1) << step;
        course.push_back(static_cast<float>(db + 3));
    }
    const Signal levels(course, 20);
    EXPECT_GT(levels.rms(), 0.8);
    for (int lag = 10; lag < 50; ++lag)
        EXPECT_LT(correlation(levels.between(0, 5), levels.between(0.05 * lag, 5 + 0.05 * lag)), 0.8) << lag;
    EXPECT_LT(clickDb(note.between(0.2, 8), unitAmplitude()), -80);
}

TEST(PartialsSound, TheRecordedReleaseSetsHowFastEachPartialDies)
{
    PartialZone zone = steady({1, 2});
    zone.frames = {{0, {0, 0}}, {900, {0, 0}}, {1200, {-18, -48}}};
    zone.releaseMs = 900;
    Instrument instrument = playing({zone}, {{Param::Damping, 0}});
    instrument.patch.envelopes[EnvelopeId::Amplitude].segments[SectionId::Release].timeMs = 100000;
    Player player(instrument);
    player.on(kA3);
    player.play(0.2);
    player.off(kA3);
    const Signal tail = around(player.play(0.3).left, 0.2);
    EXPECT_NEAR(dbAt(tail, kA3Hz), -12, 1);
    EXPECT_NEAR(dbAt(tail, 2 * kA3Hz), -32, 1);
}

TEST(PartialsSound, TwoStrikesDifferButOnlyALittle)
{
    Player player(playing({steady({1, 2, 3, 4})}, {{Param::Variation, specOf(Param::Variation).initial}}));
    std::vector<Signal> strikes;
    for (int strike = 0; strike < 2; ++strike) {
        player.on(kA3);
        strikes.push_back(player.play(0.2).left);
        player.off(kA3);
        player.play(1);
    }
    double difference = 0;
    for (int n = 1; n <= 4; ++n) {
        EXPECT_NEAR(dbAt(strikes[0], n * kA3Hz), 0, 1.5);
        difference += std::abs(dbAt(strikes[0], n * kA3Hz) - dbAt(strikes[1], n * kA3Hz));
    }
    EXPECT_GT(difference, 0.3);
    EXPECT_NEAR(powerDb(strikes[0]), powerDb(strikes[1]), 0.1);
}

TEST(PartialsSound, EveryStartSoundsOnEveryKey)
{
    for (const Start start : {Start::Saw, Start::Square, Start::String, Start::Bar}) {
        Player player(studio::partials::startingInstrument("Start", start));
        for (int key = 0; key < 128; ++key) {
            player.on(key);
            const double peak = player.play(0.03).left.peak();
            ASSERT_TRUE(peak > 0.01 && peak < 0.8) << indexOf(start) << ' ' << key << ' ' << peak;
            player.engine.panic();
            player.play(0.02);
        }
    }
}

TEST(PartialsSound, AWaveSetIsCarriedOnAboveItsLastHarmonic)
{
    Spectrum square{};
    for (int n = 1; n <= kHarmonicCount; n += 2)
        square[n - 1] = 1.0F / static_cast<float>(n);
    const Instrument before{playing({}).patch, uniformWaveSet("Square", square)};
    const Signal note = noteOf(studio::partials::extendedInstrument(before), 0.5, 45);
    for (const int harmonic : {1, 31, 33, 101})
        EXPECT_NEAR(dbAt(note, 110.0 * harmonic), decibels(1.0 / harmonic), 0.6) << harmonic;
    EXPECT_LT(dbAt(note, 110.0 * 100), -100);
}

} // namespace
} // namespace timbrel::test::partials
