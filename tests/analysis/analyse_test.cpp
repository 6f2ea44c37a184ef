#include "engine/analysis/fit/contour.h"
#include "engine/analysis/fit/harmonic_note.h"
#include "engine/files/library_file.h"
#include "engine/link/hardware_warnings.h"
#include "engine/model/key_scaling.h"
#include "engine/model/library_edits.h"
#include "engine/model/midi.h"
#include "engine/render/render.h"
#include "tests/analysis/analysis_support.h"
#include "tests/analysis/harmonic_error.h"
#include "tests/support/measure.h"

#include <random>

namespace timbrel::test {
namespace {

/// Every result must also be a valid library that the hardware takes without a warning.
analysis::Analysis analysed(files::Recording take)
{
    analysis::Analysis result = analysis::analyse(std::vector{std::move(take)}, {}).value();
    Library library;
    addInstrument(library, result.instrument);
    library = files::libraryFromJson(files::libraryToJson(library), "result").library;
    for (const Problem& problem : link::hardwareWarnings(library))
        ADD_FAILURE() << describe(library, problem);
    return result;
}

std::vector<float> playedBy(const analysis::Analysis& result, int key, int velocity = 100,
                            double seconds = 1.5)
{
    const Song song = render::oneNote(key, velocity, seconds, seconds);
    return render::renderToMemory(soundOf(result.instrument), EngineKind::Studio, song, kTakeRateHz).left;
}

analysis::HarmonicNote measuredAgain(const analysis::Analysis& result)
{
    return analysis::harmonicNoteOf(notesIn(takeOf(playedBy(result, result.notes[0].key))).at(0).zone);
}

/// Of the first note, over the harmonics that a WaveSet has.
double harmonicErrorOf(const analysis::Analysis& result, EngineKind engine = EngineKind::Studio)
{
    const analysis::NoteReport& note = result.notes.at(0);
    const std::vector<float> played = playNote(result.instrument, note, engine, 48000, 2);
    return harmonicErrorDb(measuredFrames(result.audioOf(note), note.pitchHz),
                           measuredFrames({played, 48000}, keyToHz(note.key)));
}

double secondHarmonicDb(const analysis::Analysis& result, int key, int velocity = 100)
{
    const Signal sound = Signal(playedBy(result, key, velocity, 0.4), kTakeRateHz).between(0.1, 0.4);
    return decibels(sound.amplitudeAt(2 * keyToHz(key)) / sound.amplitudeAt(keyToHz(key)));
}

TEST(Analyse, AHeldNoteKeepsItsAttackLevelAndRelease)
{
    const auto result = analysed(takeOf({{.key = 57, .attackSeconds = 0.15, .releaseSeconds = 0.06}}));
    const Patch& patch = result.instrument.patch;
    EXPECT_EQ(patch.name, "take");
    EXPECT_LT(harmonicErrorOf(result), 0.4);
    EXPECT_LT(harmonicErrorOf(result, EngineKind::Module), 1.5);
    EXPECT_NEAR(patch.sections[SectionId::Attack].lengthMs, 150, 25);
    EXPECT_NEAR(patch.envelopes[EnvelopeId::Amplitude].segments[SectionId::Release].timeMs, 60, 10);
    EXPECT_FALSE(patch.lfos[LfoId::Vibrato].enabled);
    EXPECT_FALSE(patch.lfos[LfoId::Tremolo].enabled);
    EXPECT_EQ(patch.envelopes[EnvelopeId::NoiseMix].initial, 0);

    const Signal held(playedBy(result, 57, 100, 6), kTakeRateHz);
    EXPECT_NEAR(decibels(held.between(5.5, 6).rms() / held.between(0.4, 0.9).rms()), 0, 1);
}

TEST(Analyse, AHeldNoteThatIsCutOffSustainsAtItsLastLevel)
{
    // One eases off and settles; the other is still swelling.
    for (const auto& [change, timeSeconds] : {std::pair{1.0, 0.25}, {-0.5, 1.5}}) {
        std::vector<float> samples = SyntheticNote{.seconds = 3, .attackSeconds = 0.05}.render(kTakeRateHz);
        samples.resize(std::size_t{kTakeRateHz} * 17 / 10);
        for (std::size_t i = 0; i < samples.size(); ++i)
            samples[i] *= static_cast<float>(
                1 + change * std::exp(-static_cast<double>(i) / kTakeRateHz / timeSeconds));
        const auto result = analysed(takeOf(samples));
        EXPECT_TRUE(result.notes.at(0).held) << change;
        const Signal held(playedBy(result, 60, 100, 9), kTakeRateHz);
        EXPECT_NEAR(decibels(held.between(8.5, 9).rms() / held.between(1.4, 1.7).rms()), 0, 1) << change;
    }
}

TEST(Analyse, KeyScalingLeavesAShortAttackLongEnoughForTheModule)
{
    for (const auto& [lowSeconds, highSeconds] : {std::pair{0.012, 0.0005}, {0.0005, 0.012}}) {
        const auto result = analysed(takeOf({{.key = 48, .seconds = 0.5, .attackSeconds = lowSeconds},
                                             {.key = 57, .seconds = 0.5, .attackSeconds = highSeconds}}));
        const Patch& patch = result.instrument.patch;
        for (const int key : {kModuleLowestKey, kModuleHighestKey})
            EXPECT_GE(scaledLengthMs(patch.sections[SectionId::Attack], key - patch.splitKey), 2.5) << key;
    }
}

TEST(Analyse, ADecayingNoteDullsAndDies)
{
    const auto result = analysed(takeOf({{.seconds = 2, .decaySeconds = 0.7, .dullingSeconds = 1}}));
    EXPECT_FALSE(result.notes.at(0).held);
    EXPECT_LT(harmonicErrorOf(result), 0.5);
    const Signal held(playedBy(result, 60, 100, 7), kTakeRateHz);
    EXPECT_LT(decibels(held.between(6.5, 7).rms() / held.between(0, 0.2).rms()), -55);
}

TEST(Analyse, ThePatchPlaysTheVibratoAndTremolo)
{
    const auto played = measuredAgain(
        analysed(takeOf({{.key = 67, .seconds = 2, .wobbleHz = 6.2, .vibratoCents = 25, .tremoloDb = 3}})));
    ASSERT_TRUE(played.vibrato && played.tremolo);
    EXPECT_NEAR(played.vibrato->rateHz, 6.2, 0.1);
    EXPECT_NEAR(played.vibrato->depth, 25, 3);
    EXPECT_NEAR(played.tremolo->rateHz, 6.2, 0.3);
    EXPECT_NEAR(played.tremolo->depth, 3, 0.5);
}

TEST(Analyse, ThePatchPlaysTheAttackNoiseAndThenStops)
{
    const files::Recording take = takeOf({{.key = 72, .attackNoise = 0.6}});
    const analysis::HarmonicNote recorded = analysis::harmonicNoteOf(notesIn(take).at(0).zone);
    const analysis::HarmonicNote played = measuredAgain(analysed(take));
    EXPECT_NEAR(decibels(played.attackNoise[2] / recorded.attackNoise[2]) / 2, 0, 6);
    EXPECT_LT(played.bodyNoise[2], played.attackNoise[2] / 1000);
}

TEST(Analyse, NotesFillSectorsByPitchAndGiveKeyScaling)
{
    const auto result = analysed(takeOf({{.key = 45, .harmonics = {1, 1}, .decaySeconds = 0.8},
                                         {.key = 61, .harmonics = {1, 0.5}, .decaySeconds = 0.45},
                                         {.key = 77, .harmonics = {1, 0.125}, .decaySeconds = 0.25}}));
    ASSERT_EQ(result.notes.size(), 3U);
    EXPECT_NEAR(secondHarmonicDb(result, 45), 0, 1);
    EXPECT_NEAR(secondHarmonicDb(result, 61), -6, 1);
    EXPECT_NEAR(secondHarmonicDb(result, 77), -18, 1.5);
    EXPECT_NEAR(secondHarmonicDb(result, 53), -3, 2);
    const auto levelOn = [&](int key) {
        return analysis::Course(result.instrument.patch, EnvelopeId::Amplitude, key).at(0.6);
    };
    EXPECT_NEAR(decibels(levelOn(45) / levelOn(77)), 14.3, 3);
}

TEST(Analyse, NotesFillLayersByLevel)
{
    const auto result = analysed(takeOf({{.harmonics = {1, 0.1}, .gain = 0.03, .seconds = 0.5},
                                         {.harmonics = {1, 1}, .gain = 0.3, .seconds = 0.5},
                                         {.harmonics = {1, 0.25}, .gain = 0.12, .seconds = 0.5}}));
    ASSERT_EQ(result.notes.size(), 3U);
    EXPECT_LT(result.notes[0].velocity, result.notes[2].velocity);
    EXPECT_NEAR(secondHarmonicDb(result, 60, result.notes[1].velocity), 0, 0.5);
    EXPECT_NEAR(secondHarmonicDb(result, 60, result.notes[2].velocity), -12, 1);
    EXPECT_LT(secondHarmonicDb(result, 60, result.notes[0].velocity), -14);
}

TEST(Analyse, AnyNoteGivesAPatchThatFitsAndIsSafe)
{
    std::mt19937 random(7);
    const auto between = [&](double low, double high) {
        return low * std::pow(high / low, random() / 4294967296.0);
    };
    for (int round = 0; round < 8; ++round) {
        SyntheticNote note{.key = 24.0 + 11 * round,
                           .harmonics = std::vector<double>(24),
                           .gain = 0.05,
                           .seconds = between(0.3, 1.5),
                           .attackSeconds = between(0.001, 0.2),
                           .decaySeconds = round % 2 ? between(0.1, 8) : 0,
                           .dullingSeconds = between(1, 30),
                           .releaseSeconds = between(0.005, 0.06)};
        for (double& level : note.harmonics)
            level = between(0.2, 1);
        const auto result = analysed(takeOf({note}));
        EXPECT_EQ(result.notes.at(0).key, note.key);
        EXPECT_LT(harmonicErrorOf(result), 1.5) << "round " << round;
    }
}

TEST(Analyse, ReportsProgressAndCanBeCancelled)
{
    const std::vector takes{takeOf({{.seconds = 0.3}})};
    std::vector<double> shares;
    const auto result = analysis::analyse(takes, {.name = "Named"}, [&](double share) {
        shares.push_back(share);
        return true;
    });
    EXPECT_EQ(result.value().instrument.patch.name, "Named");
    EXPECT_TRUE(std::ranges::is_sorted(shares));
    EXPECT_GT(shares.back(), 0.8);
    EXPECT_FALSE(analysis::analyse(takes, {}, [](double share) { return share < 0.3; }));
}

} // namespace
} // namespace timbrel::test
