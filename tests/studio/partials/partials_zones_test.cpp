// Several zones: blends, the morph, kits, and edits under a note.

#include "engine/studio/sources/partials/partials_source.h"
#include "engine/studio/sources/partials/prepared_set.h"
#include "tests/studio/partials/partials_rig.h"
#include "tests/support/heap_watch.h"

#include <random>

namespace timbrel::test::partials {
namespace {

PartialZone at(int key, int velocity, PartialZone zone)
{
    zone.key = key;
    zone.velocity = velocity;
    return zone;
}

TEST(PartialsZones, MatchingPartialsBecomeOneSineBetweenTheirRatios)
{
    // The weak stray is nearer to 2 than its harmonic is.
    const Instrument instrument = playing({at(kA3 - 6, 100, steady({1, 2}, {0, 0})),
                                           at(kA3 + 6, 100, steady({1, 1.999F, 2.04F}, {0, -70, 0}))});
    const Signal note = noteOf(instrument, 2);
    EXPECT_NEAR(dbAt(note, 2.02 * kA3Hz), 0, 0.1);
    EXPECT_LT(dbAt(note, 2.04 * kA3Hz), -60);
    EXPECT_LT(dbAt(note, 2 * kA3Hz), -60);
}

TEST(PartialsZones, TimbreAndLevelMoveWithoutAStepAcrossKeysAndVelocities)
{
    PartialZone soft = at(48, 20, steady({1, 2}, {0, -20}));
    soft.gainDb = -20;
    const Instrument instrument =
        playing({soft, at(48, 120, steady({1, 2})), at(60, 64, steady({1, 2, 3.3F}, {0, -10, 0}))});
    const auto octaveDb = [&](int key, int velocity) {
        return dbAt(noteOf(instrument, 0.1, key, velocity), 2 * keyToHz(key));
    };
    EXPECT_NEAR(octaveDb(48, 20), -40, 0.1);
    EXPECT_NEAR(octaveDb(48, 120), 0, 0.1);
    EXPECT_NEAR(octaveDb(60, 1), -10, 0.1);
    for (int key = 47; key < 61; ++key)
        EXPECT_NEAR(octaveDb(key, 120), octaveDb(key + 1, 120), 2) << key;
    for (int velocity = 20; velocity < 120; velocity += 10)
        EXPECT_NEAR(octaveDb(48, velocity + 10) - octaveDb(48, velocity), 4.5, 2.5) << velocity;
}

TEST(PartialsZones, HalfWayALevelLiesHalfWayInDbAndAStrayHasFaded)
{
    const Signal note = noteOf(playing({at(kA3 - 6, 100, steady({1, 2, 2.5F}, {0, -20, -40})),
                                        at(kA3 + 6, 100, steady({1, 2}, {0, -40}))}),
                               0.5);
    EXPECT_NEAR(dbAt(note, 2 * kA3Hz), -30, 1);
    EXPECT_NEAR(dbAt(note, 2.5 * kA3Hz), -58, 1);
}

TEST(PartialsZones, BetweenZonesWithDifferentPeaksTheFaintPartialsAreNoLouder)
{
    const Signal note = noteOf(playing({at(kA3 - 6, 100, steady({1, 2, 9}, {0, -20, -50})),
                                        at(kA3 + 6, 100, steady({1, 2, 9}, {-14, 0, -50}))}));
    EXPECT_NEAR(powerDb(note.between(0.1, 0.3)), 0, 0.3);
    EXPECT_NEAR(dbAt(note, 9 * kA3Hz), -50, 0.5);
}

TEST(PartialsZones, AnchorKeepsAResonanceInPlaceBetweenZones)
{
    // Both zones have it at the sixth harmonic of the key between them.
    const auto resonant = [](int key) {
        std::vector<float> ratios;
        std::vector<float> levelsDb;
        for (int harmonic = 1; harmonic <= 16; ++harmonic) {
            ratios.push_back(static_cast<float>(harmonic));
            const double octaves = std::log2(harmonic * keyToHz(key) / (6 * kA3Hz));
            levelsDb.push_back(static_cast<float>(-std::min(40 * std::abs(octaves), 20.0)));
        }
        return at(key, 100, steady(ratios, levelsDb));
    };
    Instrument instrument = playing({resonant(kA3 - 7), resonant(kA3 + 7)});
    const auto prominenceDb = [&] {
        const Signal note = noteOf(instrument, 0.3);
        return dbAt(note, 6 * kA3Hz) - dbAt(note, 9 * kA3Hz);
    };
    EXPECT_LT(prominenceDb(), 0);
    instrument.patch.sourceValues["formantHold"] = 1;
    EXPECT_GT(prominenceDb(), 14);
}

TEST(PartialsZones, TheWheelMorphsAHeldNoteIntoTheSecondSet)
{
    Instrument instrument = playing({steady({1, 2, 5})});
    instrument.morphPartialSet.zones = PartialZones({steady({1, 2.2F, 7}, {-6, 0, 0})});
    instrument.patch.modulation = {{.source = ModSource::ModWheel, .depth = 1, .target = "morph"}};
    Player player(instrument);
    player.on(kA3);
    const auto levelAt = [&](int wheel, double ratio) {
        player.control(1, wheel);
        return dbAt(player.steady(), ratio * kA3Hz);
    };
    EXPECT_NEAR(levelAt(0, 5), 0, 0.1);
    EXPECT_LT(levelAt(0, 7), -90);
    EXPECT_NEAR(levelAt(64, 2 + 0.2 * 64 / 127), 0, 0.2);
    EXPECT_NEAR(levelAt(127, 1), -6, 0.1);
    EXPECT_NEAR(levelAt(127, 7), 0, 0.1);
    EXPECT_LT(levelAt(127, 5), -70);
}

TEST(PartialsZones, DynamicsCrossesTheLayersUnderAHeldNote)
{
    Instrument instrument = playing({at(kA3, 10, steady({1, 2}, {0, -30})), at(kA3, 120, steady({1, 2, 3}))});
    instrument.patch.modulation = {{.source = ModSource::ModWheel, .depth = 0.5, .target = "dynamics"}};
    Player player(instrument);
    player.on(kA3, 10);
    EXPECT_NEAR(dbAt(player.steady(), 2 * kA3Hz), -30, 0.1);
    for (int wheel = 1; wheel < 128; ++wheel) {
        player.control(1, wheel);
        player.play(0.003);
    }
    EXPECT_NEAR(dbAt(player.steady(), 2 * kA3Hz), 0, 0.1);
    EXPECT_LT(clickDb(player.everything().left.between(0.1, 0.8), unitAmplitude()), -60);
}

TEST(PartialsZones, AKitHasFixedSoundsThatOutlastTheKeyAndChoke)
{
    PartialZone open = at(46, 100, struck({10}, {-10}));
    PartialZone closed = at(42, 100, struck({20}, {-60}));
    open.chokeGroup = closed.chokeGroup = 1;
    open.pan = -1;
    moveKeepingPitch(open, 50);
    Instrument kit = playing({open, closed});
    kit.partialSet.layout = ZoneLayout::Kit;
    EXPECT_EQ(noteOf(kit, 0.1, 43).peak(), 0);

    Player player(kit);
    player.on(50);
    player.off(50);
    const Take hit = player.play(1.1);
    EXPECT_NEAR(dbAt(around(hit.left, 1), 10 * keyToHz(46)), -20 + 3, 0.3);
    EXPECT_EQ(hit.right.peak(), 0);
    player.on(42);
    player.off(42);
    EXPECT_LT(dbAt(around(player.play(0.2).left, 0.1), 10 * keyToHz(46)), -90);
    player.play(1);
    EXPECT_EQ(player.state().voiceCount, 0);
}

TEST(PartialsZones, AnEditIsHeardUnderAHeldNoteWithoutAClick)
{
    Instrument instrument = playing({steady({1, 2})});
    Player player(instrument);
    player.on(kA3);
    player.play(0.1);
    instrument.partialSet.zones.replace(0, steady({0.7F, 1, 2.02F}, {-20, 0, 0}));
    player.load(instrument);
    EXPECT_NEAR(dbAt(player.steady(), 0.7 * kA3Hz), -20, 0.1);
    EXPECT_LT(clickDb(player.everything().left.between(0.05, 0.2), unitAmplitude()), -60);
}

TEST(PartialsZones, ALegatoNoteTakesTheTimbreOfItsOwnKey)
{
    Instrument instrument = playing({steady({1, 2}), at(69, 100, steady({1, 2}, {0, -20}))});
    instrument.patch.voiceMode = VoiceMode::Legato;
    Player player(instrument);
    player.on(kA3);
    player.play(0.1);
    player.on(69);
    EXPECT_NEAR(dbAt(player.steady(), 880), -20, 0.1);
}

TEST(PartialsZones, TurningAKnobPreparesNothingAgain)
{
    Instrument instrument = playing({steady({1}), at(69, 100, steady({1}))});
    const auto setOf = [&] { return studio::PreparedInstrument(instrument, 0).partials->sets[0]; };
    const auto first = setOf();
    turn(instrument, {{Param::Tilt, 3}});
    EXPECT_EQ(setOf(), first);
    instrument.partialSet.zones.replace(0, steady({2}));
    const auto zoneOn = [](const auto& set, int key) {
        return set->mixFor(ZoneLayout::Pitched, key, 1).shares[0].zone;
    };
    EXPECT_EQ(zoneOn(setOf(), 69), zoneOn(first, 69));
    EXPECT_NE(zoneOn(setOf(), kA3), zoneOn(first, kA3));
}

PartialSet wildSet(std::mt19937& random)
{
    const auto upTo = [&](double high) {
        return std::uniform_real_distribution<float>(0, static_cast<float>(high))(random);
    };
    PartialSet set{.layout = random() % 4 == 0 ? ZoneLayout::Kit : ZoneLayout::Pitched};
    for (auto count = random() % 6; count > 0; --count) {
        PartialZone zone{.key = static_cast<int>(56 + random() % 8),
                         .velocity = static_cast<int>(1 + random() % 127),
                         .tuneCents = upTo(9600) - 4800,
                         .pan = upTo(2) - 1,
                         .held = random() % 2 == 0,
                         .holdStartMs = upTo(20),
                         .holdEndMs = upTo(40),
                         .releaseMs = upTo(60) - 30,
                         .chokeGroup = static_cast<int>(random() % 3)};
        zone.ratios.resize(random() % 2 == 0 ? kMaxPartials : random() % 20);
        std::ranges::generate(zone.ratios, [&] { return std::exp2(upTo(22) - 10); });
        zone.pitchCents.resize(random() % 5, upTo(9600) - 4800);
        for (int frame = 0, frames = static_cast<int>(random() % 3); frame <= frames; ++frame) {
            zone.frames.push_back(
                {static_cast<float>(10 * frame) + upTo(9), std::vector<float>(zone.ratios.size())});
            std::ranges::generate(zone.frames.back().levelsDb, [&] { return -upTo(150); });
            std::ranges::generate(zone.frames.back().noiseDb, [&] { return -upTo(150); });
        }
        tidy(zone);
        EXPECT_EQ(faultsOf(zone), std::vector<std::string>());
        set.zones.add(std::move(zone));
    }
    return set;
}

// The source is called directly, since the engine would mute what is not finite.
TEST(PartialsZones, StaysFiniteAndNeverAllocatesWhateverItsZonesAndKnobs)
{
    std::mt19937 random(14);
    const auto source = studio::partialsSource().create(48000);
    studio::SourceVoice& voice = source->voice(0);
    double heard = 0;
    for (int round = 0; round < 150; ++round) {
        Instrument instrument{
            .patch = playing({}).patch, .partialSet = wildSet(random), .morphPartialSet = wildSet(random)};
        instrument.bodyFilter.gainsDb[random() % kBandCount] = -20.0 * (round % 2);
        const studio::PreparedInstrument prepared(instrument, 0);
        studio::VoiceContext context{.instrument = &prepared};
        context.note.key = static_cast<int>(54 + random() % 12);
        studio::SourceOutput out;
        EXPECT_EQ(heapCallsDuring([&] {
                      if (round % 3 == 0)
                          voice.start(context);
                      voice.edited();
                      for (int block = 0; block < 40; ++block) {
                          const auto specs = studio::partials::parameters();
                          for (std::size_t i = 0; i < specs.size() && block % 8 == 0; ++i)
                              context.values[i] = static_cast<float>(
                                  specs[i].valueAt(static_cast<double>(random() % 15) / 10 - 0.2));
                          context.noteHz = keyToHz(static_cast<double>(random() % 160));
                          context.gate = block < 30;
                          voice.render(context, out);
                          heard += std::abs(out.left[block]);
                      }
                  }),
                  0);
        ASSERT_TRUE(std::isfinite(heard)) << round;
    }
    EXPECT_GT(heard, 1);
}

} // namespace
} // namespace timbrel::test::partials
