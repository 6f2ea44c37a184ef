#include "engine/files/library_file.h"
#include "engine/model/library_edits.h"
#include "engine/model/midi.h"
#include "engine/render/render.h"
#include "tests/analysis/analysis_support.h"
#include "tests/support/measure.h"

#include <gmock/gmock.h>

#include <numbers>

namespace timbrel::test {
namespace {

using testing::FloatNear;

/// Every result must also be a valid library, of under 100 kB a note.
analysis::Analysis asPartials(files::Recording take, analysis::Options options = {})
{
    options.target = analysis::Target::Partials;
    analysis::Analysis result = analysis::analyse(std::vector{std::move(take)}, options).value();
    Library library;
    addInstrument(library, result.instrument);
    const std::string json = files::libraryToJson(library);
    EXPECT_LT(json.size(), 100'000 * result.notes.size());
    EXPECT_EQ(files::libraryFromJson(json, "result").library.partialSets, library.partialSets);
    return result;
}

const PartialZone& zoneOf(const analysis::Analysis& result)
{
    return result.instrument.partialSet.zones[0];
}

/// The ratios of the partials that come within so many dB of the loudest.
std::vector<float> ratiosWithin(const PartialZone& zone, double timeMs, float db)
{
    const std::vector<float> levels = zone.frameAt(timeMs).levelsDb;
    std::vector<float> ratios;
    for (std::size_t i = 0; i < levels.size(); ++i)
        if (levels[i] > std::ranges::max(levels) - db)
            ratios.push_back(zone.ratios[i]);
    return ratios;
}

double noiseOverPartialsDb(const PartialZone& zone, double timeMs)
{
    const PartialFrame frame = zone.frameAt(timeMs);
    const auto powerOf = [](std::span<const float> levels) {
        double sum = 0;
        for (const float db : levels)
            sum += std::pow(10, db / 10);
        return sum;
    };
    return decibels(powerOf(frame.noiseDb) / powerOf(frame.levelsDb)) / 2;
}

Signal heldFor(const analysis::Analysis& result, double seconds)
{
    const Song song = render::oneNote(result.notes[0].key, 100, seconds, seconds);
    return {render::renderToMemory(soundOf(result.instrument), EngineKind::Studio, song, kTakeRateHz).left,
            kTakeRateHz};
}

TEST(PartialsAnalysis, AStiffStringKeepsAllItsPartialsAndNoNoiseStandsInForThem)
{
    const double stretch = 1e-4;
    const auto result = asPartials(takeOf({{.key = 40.2,
                                            .harmonics = std::vector<double>(70, 1),
                                            .gain = 0.01,
                                            .attackSeconds = 0.003,
                                            .decaySeconds = 0.8,
                                            .stretch = stretch}}));
    const analysis::NoteReport& note = result.notes.at(0);
    EXPECT_EQ(note.key, 40);
    EXPECT_FALSE(note.held);
    EXPECT_LT(note.studioErrorDb, 2);
    const std::vector<float> ratios = ratiosWithin(zoneOf(result), 400, 40);
    ASSERT_EQ(ratios.size(), 70U);
    for (const int n : {1, 33, 70})
        EXPECT_NEAR(ratios[n - 1] / (n * std::sqrt((1 + stretch * n * n) / (1 + stretch))), 1, 0.001) << n;
    EXPECT_LT(noiseOverPartialsDb(zoneOf(result), 400), -40);
}

TEST(PartialsAnalysis, AHeldNoteKeepsItsVibratoAndBreathAndLivesOn)
{
    files::Recording take = takeOf({{.key = 64,
                                     .harmonics = std::vector<double>(25, 1),
                                     .gain = 0.02,
                                     .seconds = 1.5,
                                     .attackSeconds = 0.08,
                                     .vibratoCents = 40}});
    constexpr float hiss = 0.012F;
    mixInto(take.samples, whiteNoise(kTakeRateHz * 3 / 2, hiss));
    const auto result = asPartials(take);
    const PartialZone& zone = zoneOf(result);
    EXPECT_TRUE(zone.held);
    EXPECT_LT(result.notes.at(0).studioErrorDb, 3);
    const auto [lowest, highest] = std::ranges::minmax(std::span(zone.pitchCents).subspan(20, 100));
    EXPECT_NEAR(lowest, -40, 5);
    EXPECT_NEAR(highest, 40, 5);
    EXPECT_EQ(ratiosWithin(zone, 700, 6).size(), 25U);
    EXPECT_NEAR(noiseOverPartialsDb(zone, 700), decibels(hiss * hiss / 3 / (25 * 0.02 * 0.02 / 2)) / 2, 2);

    const Signal held = heldFor(result, 6);
    EXPECT_NEAR(decibels(held.between(5, 6).rms() / held.between(0.4, 1.2).rms()), 0, 1);
}

TEST(PartialsAnalysis, TwoDetunedReedsStayTwoAndAreNoVibrato)
{
    std::vector<float> track;
    for (const double key : {71.88, 72.12})
        mixInto(track, SyntheticNote{.key = key,
                                     .harmonics = std::vector<double>(10, 1),
                                     .gain = 0.02 + 0.01 * (key > 72),
                                     .seconds = 1.5}
                           .render(kTakeRateHz));
    const auto result = asPartials(takeOf(track));
    EXPECT_EQ(result.notes.at(0).key, 72);
    EXPECT_TRUE(zoneOf(result).pitchCents.empty());
    std::vector<float> eighth = ratiosWithin(zoneOf(result), 700, 20);
    std::erase_if(eighth, [](float ratio) { return std::abs(ratio - 8) > 0.5; });
    ASSERT_EQ(eighth.size(), 2U);
    EXPECT_NEAR(1200 * std::log2(eighth[1] / eighth[0]), 24, 1);
}

TEST(PartialsAnalysis, BellsAndBarsAreFoundOnTheKeyThatIsHeard)
{
    // A tube, a church bell, and a free bar whose second mode is the loudest.
    const std::vector<std::vector<Mode>> bodies{
        {{0.62, 0.1}, {1.22, 0.4}, {2, 1}, {2.96, 0.9}, {4.09, 0.8}, {5.35, 0.4}},
        {{0.5, 0.5}, {0.98, 0.5}, {1.19, 0.8}, {1.55, 0.2}, {2, 1}, {2.99, 0.7}, {4.15, 0.5}},
        {{1, 0.8}, {2.76, 1}, {5.4, 0.5}, {8.93, 0.2}}};
    for (const std::vector<Mode>& modes : bodies) {
        const auto result = asPartials(strikeOf(67, modes));
        ASSERT_EQ(result.notes.size(), 1U);
        EXPECT_EQ(result.notes[0].key, 67) << modes[0].ratio;
        EXPECT_LT(result.notes[0].studioErrorDb, 2);
        std::vector<testing::Matcher<float>> ratios;
        ratios.reserve(modes.size());
        for (const Mode& mode : modes)
            ratios.push_back(
                FloatNear(static_cast<float>(mode.ratio), static_cast<float>(0.01 * mode.ratio)));
        EXPECT_THAT(ratiosWithin(zoneOf(result), 300, 50), testing::ElementsAreArray(ratios));
    }
}

TEST(PartialsAnalysis, TwoModesTooCloseToPartAreNotBothLost)
{
    const SyntheticNote string{
        .key = 39, .gain = 0.1, .seconds = 2, .attackSeconds = 0.003, .decaySeconds = 1};
    SyntheticNote beside = string;
    beside.key = hzToKey(5 * keyToHz(string.key) + 11);
    beside.harmonics = {0.12};
    std::vector<float> track = string.render(kTakeRateHz);
    mixInto(track, beside.render(kTakeRateHz));
    EXPECT_THAT(ratiosWithin(zoneOf(asPartials(takeOf(track))), 500, 25),
                testing::Contains(FloatNear(5, 0.02F)));
}

TEST(PartialsAnalysis, ASoundWithNoClearPitchIsKeptAsItIs)
{
    for (const std::optional<int> key : {std::optional<int>{}, {38}}) {
        const auto result = asPartials(hissingHit(), {.key = key});
        ASSERT_EQ(result.notes.size(), 1U);
        EXPECT_EQ(result.notes[0].key, key.value_or(60));
        EXPECT_FALSE(result.notes[0].pitched);
        EXPECT_FALSE(result.notes[0].held);
        EXPECT_LT(result.notes[0].studioErrorDb, 4);
    }
}

TEST(PartialsAnalysis, ADrumMachinesKickKeepsItsSweep)
{
    const auto hzAt = [](double seconds) { return 50 + 150 * std::exp(-seconds / 0.04); };
    std::vector<float> samples;
    double cycles = 0;
    for (int i = 0; i < kTakeRateHz; ++i) {
        const double seconds = static_cast<double>(i) / kTakeRateHz;
        cycles += hzAt(seconds) / kTakeRateHz;
        samples.push_back(
            static_cast<float>(0.8 * std::sin(2 * std::numbers::pi * cycles) * std::exp(-seconds / 0.15)));
    }
    const auto result = asPartials(takeOf(samples));
    EXPECT_EQ(result.notes.at(0).key, 60);
    EXPECT_LT(result.notes.at(0).studioErrorDb, 4.5);
    EXPECT_NEAR(zoneOf(result).pitchCentsAt(20), 1200 * std::log2(hzAt(0.02) / 50), 60);
}

TEST(PartialsAnalysis, ANoteOnAnotherKeyKeepsItsPitchButItsOctaveIsBroughtIntoTune)
{
    const files::Recording take = takeOf({{.key = 69.3, .harmonics = {1}, .seconds = 0.4}});
    EXPECT_NEAR(heldFor(asPartials(take, {.key = 64}), 0.4).strongestHz(), keyToHz(69.3), 0.5);
    EXPECT_NEAR(heldFor(asPartials(take, {.key = 81}), 0.4).strongestHz(), 440, 0.5);
}

TEST(PartialsAnalysis, SteadyRoomNoiseIsNotTakenForPartials)
{
    for (const double leadSeconds : {0.0, 0.6}) {
        const SyntheticNote hum{.key = hzToKey(130),
                                .harmonics = {1, 0, 0.7, 0, 0, 0, 0.5},
                                .gain = 0.004,
                                .seconds = 3,
                                .attackSeconds = 0.001};
        std::vector<float> track = hum.render(kTakeRateHz);
        mixInto(track, whiteNoise(track.size(), 0.001F));
        mixInto(
            track,
            SyntheticNote{.key = 60, .harmonics = {1, 0.5}, .gain = 0.4, .seconds = 3, .decaySeconds = 0.5}
                .render(kTakeRateHz),
            std::lround(leadSeconds * kTakeRateHz));
        track.resize(std::size_t{kTakeRateHz} * 5 / 2);
        const auto result = asPartials(takeOf(track));
        ASSERT_EQ(result.notes.size(), 1U);
        EXPECT_THAT(ratiosWithin(zoneOf(result), 1200, 40),
                    testing::ElementsAre(FloatNear(1, 0.002F), FloatNear(2, 0.004F)))
            << leadSeconds;
        const Signal held = heldFor(result, 9);
        EXPECT_LT(decibels(held.between(8, 9).rms() / held.between(0, 0.2).rms()), -70) << leadSeconds;
    }
}

TEST(PartialsAnalysis, LessDetailGivesASmallerZoneWithTheLoudestPartials)
{
    const auto result =
        asPartials(takeOf({{.seconds = 0.5, .tremoloDb = 3}}), {.detail = {.partials = 3, .frames = 6}});
    EXPECT_THAT(zoneOf(result).ratios,
                testing::ElementsAre(FloatNear(1, 0.01F), FloatNear(2, 0.01F), FloatNear(3, 0.01F)));
    EXPECT_LE(zoneOf(result).frames.size(), 6U);
}

TEST(PartialsAnalysis, TheFullestZoneWithEveryNumberAtItsLongestStaysUnder100Kilobytes)
{
    const Instrument analysed = asPartials(takeOf({{.seconds = 0.3}})).instrument;
    for (const std::size_t pitchPoints : {0, 400, kMaxPitchPoints})
        for (std::size_t partials = 128; partials <= kMaxPartials; partials += 32) {
            PartialZone zone{.pitchCents = std::vector<float>(pitchPoints, -1234)};
            zone.ratios.assign(partials, 123.456F);
            for (std::size_t i = 0; i < analysis::framesThatFit(partials, pitchPoints); ++i) {
                zone.frames.push_back({10000.1F + static_cast<float>(i), std::vector(partials, -20.5F)});
                zone.frames.back().noiseDb.fill(-20.5F);
            }
            tidy(zone);
            Instrument instrument = analysed;
            instrument.partialSet.zones.replace(0, zone);
            Library library;
            addInstrument(library, instrument);
            EXPECT_LT(files::libraryToJson(library).size(), 100'000U) << partials << ", " << pitchPoints;
        }
}

TEST(PartialsAnalysis, AClickIsMatchedAndEndsWhileTheKeyIsDown)
{
    for (const double decayMs : {1, 2, 4}) {
        std::vector<float> samples = whiteNoise(kTakeRateHz / 4, 0.8F);
        for (std::size_t i = 0; i < samples.size(); ++i)
            samples[i] *=
                static_cast<float>(std::exp(-1000.0 * static_cast<double>(i) / kTakeRateHz / decayMs));
        const auto result = asPartials(takeOf(samples));
        EXPECT_FALSE(result.notes.at(0).held) << decayMs;
        EXPECT_LT(result.notes.at(0).studioErrorDb, 4.5) << decayMs;
        const Signal held = heldFor(result, 0.3);
        EXPECT_LT(decibels(held.between(0.1, 0.3).rms() / held.between(0, 0.01).rms()), -70) << decayMs;
    }
}

/// Sixty modes at no pattern, which all bend together by this much as they die away.
files::Recording gongOf(double glideCents, double decaySeconds, double swellSeconds)
{
    const std::vector<float> chances = whiteNoise(60, 1);
    std::vector<float> samples(std::size_t{kTakeRateHz} * 5 / 2);
    double bentSeconds = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const double seconds = static_cast<double>(i) / kTakeRateHz;
        bentSeconds += std::exp2(glideCents / 1200 * (1 - std::exp(-seconds / 0.4))) / kTakeRateHz;
        double sum = 0;
        for (std::size_t mode = 0; mode < chances.size(); ++mode) {
            const double hz = 230 + 70 * (static_cast<double>(mode) + 0.4 * chances[mode]);
            sum += std::sin(2 * std::numbers::pi * hz * bentSeconds + 9 * chances[mode]) / std::sqrt(hz);
        }
        samples[i] = static_cast<float>(0.5 * sum * std::exp(-seconds / decaySeconds) *
                                        (1 - std::exp(-seconds / swellSeconds)));
    }
    return takeOf(std::move(samples));
}

TEST(PartialsAnalysis, AGongKeepsItsGlide)
{
    for (const double glideCents : {-200, 120}) {
        const auto result = asPartials(gongOf(glideCents, 0.8, 0.002));
        const PartialZone& zone = zoneOf(result);
        EXPECT_NEAR(zone.pitchCentsAt(2000) - zone.pitchCentsAt(0), glideCents, 15);
        EXPECT_LT(result.notes.at(0).studioErrorDb, 2.5) << glideCents;
        EXPECT_LT(noiseOverPartialsDb(zone, 500), -25) << glideCents;
    }
}

TEST(PartialsAnalysis, AGongThatSwellsAndDiesSlowlyIsStruckButASteadyHissIsHeld)
{
    const auto gong = asPartials(gongOf(0, 6, 0.1));
    EXPECT_FALSE(gong.notes.at(0).held);
    EXPECT_TRUE(zoneOf(gong).pitchCents.empty());
    EXPECT_TRUE(asPartials(takeOf(whiteNoise(kTakeRateHz, 0.3F))).notes.at(0).held);
}

TEST(PartialsAnalysis, TheOctaveBelowRingingAlongDoesNotTakeTheKey)
{
    std::vector<float> track =
        SyntheticNote{
            .key = 76, .harmonics = {1, 0.5, 0.1}, .gain = 0.4, .attackSeconds = 0.002, .decaySeconds = 0.1}
            .render(kTakeRateHz);
    mixInto(track,
            SyntheticNote{.key = 64, .harmonics = {1, 0, 0.3}, .gain = 0.008, .decaySeconds = 0.5}.render(
                kTakeRateHz));
    EXPECT_EQ(asPartials(takeOf(track)).notes.at(0).key, 76);
}

TEST(PartialsAnalysis, EvenAClickGivesAValidPatch)
{
    for (const std::size_t length : {2, 20, 300, 1500})
        EXPECT_LT(asPartials(takeOf(whiteNoise(length, 0.5F))).notes.at(0).studioErrorDb, 60) << length;
}

} // namespace
} // namespace timbrel::test
