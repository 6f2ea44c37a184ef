#include "engine/analysis/fit/harmonic_note.h"
#include "engine/model/midi.h"
#include "tests/analysis/analysis_support.h"

namespace timbrel::test {
namespace {

class NoteFinder : public testing::Test {
protected:
    /// The sounds that a WaveSet would be made of.
    std::vector<analysis::FoundSound> find(const files::Recording& recording)
    {
        const std::vector<analysis::Take> takes = analysis::hearRecordings({recording}, {}, [](double) {});
        const analysis::Selection selection = selectSounds(takes, {});
        warnings.insert(warnings.end(), selection.warnings.begin(), selection.warnings.end());
        std::vector<analysis::FoundSound> sounds;
        sounds.reserve(selection.sounds.size());
        for (const analysis::ChosenSound& chosen : selection.sounds)
            sounds.push_back(takes[0].findings.sounds[chosen.sound]);
        return sounds;
    }

    std::vector<int> keysIn(const files::Recording& take)
    {
        std::vector<int> keys;
        for (const analysis::FoundSound& found : find(take))
            keys.push_back(static_cast<int>(std::lround(hzToKey(found.pitch.series.fundamentalHz))));
        return keys;
    }

    static analysis::Note only(const SyntheticNote& note)
    {
        const auto found = notesIn(takeOf({note}));
        EXPECT_EQ(found.size(), 1U);
        return found.front();
    }

    void expectRefusal(const files::Recording& take, std::string_view cause)
    {
        const std::string refusal = refusalBy([&] { find(take); });
        EXPECT_TRUE(refusal.starts_with("take.wav: ")) << refusal;
        EXPECT_NE(refusal.find(cause), std::string::npos) << cause << " in " << refusal;
    }

    std::vector<std::string> warnings;
};

TEST_F(NoteFinder, FindsThePitchFromA0ToC8)
{
    for (int key = 21; key <= 108; key += 3)
        EXPECT_NEAR(hzToKey(only({.key = key + 0.2, .seconds = 0.5}).pitchHz), key + 0.2, 0.02);
}

TEST_F(NoteFinder, MakesNoOctaveErrorOnAnOddSpectrum)
{
    const std::vector<std::vector<double>> spectra{{1},
                                                   {0, 1, 0.7, 0.5, 0.4, 0.3, 0.2},
                                                   {0.01, 0.3, 1, 0.8, 0.5, 0.3, 0.2, 0.1},
                                                   {0.05, 1, 0.1, 0.5, 0.05, 0.2},
                                                   {1, 0, 0.8, 0, 0.6, 0, 0.3},
                                                   {0.1, 1}};
    for (std::size_t i = 0; i < spectra.size(); ++i)
        for (const double key : {21, 45, 74})
            EXPECT_EQ(keysIn(takeOf({{.key = key, .harmonics = spectra[i], .seconds = 0.8}})),
                      std::vector<int>(1, key))
                << "spectrum " << i;
}

TEST_F(NoteFinder, FindsTheFirstPartialOfAStiffString)
{
    const std::vector<double> harmonics(20, 0.2);
    for (const double key : {28, 57})
        EXPECT_NEAR(hzToKey(only({.key = key, .harmonics = harmonics, .stretch = 4e-4}).pitchHz), key, 0.03);
}

TEST_F(NoteFinder, FollowsTheHarmonicsThroughAWideVibrato)
{
    const analysis::Note measured = only({.key = 64,
                                          .harmonics = std::vector<double>(16, 0.5),
                                          .gain = 0.1,
                                          .seconds = 1.5,
                                          .vibratoCents = 60});
    EXPECT_NEAR(hzToKey(measured.pitchHz), 64, 0.08);
    const analysis::HarmonicNote note = analysis::harmonicNoteOf(measured.zone);
    ASSERT_TRUE(note.vibrato);
    EXPECT_NEAR(note.vibrato->rateHz, 5.5, 0.1);
    EXPECT_NEAR(note.vibrato->depth, 60, 5);
    EXPECT_FALSE(note.tremolo);
    for (const analysis::HarmonicFrame& frame : std::span(note.frames).subspan(8, 16))
        EXPECT_NEAR(frame.amplitudes[11], 0.05, 0.005);
}

TEST_F(NoteFinder, TellsAHeldNoteFromADecayingOne)
{
    const analysis::Ending held = only({.attackSeconds = 0.2, .releaseSeconds = 0.06}).ending;
    EXPECT_TRUE(held.held);
    EXPECT_NEAR(held.bodySeconds, 1, 0.04);
    EXPECT_NEAR(held.releaseSeconds.value_or(0), 0.06, 0.01);
    EXPECT_TRUE(only({.seconds = 2, .tremoloDb = 5}).ending.held);

    const analysis::Ending damped = only({.seconds = 1.5, .decaySeconds = 1.5}).ending;
    EXPECT_FALSE(damped.held);
    EXPECT_NEAR(damped.bodySeconds, 1.5, 0.04);
    const analysis::Ending died = only({.decaySeconds = 0.1}).ending;
    EXPECT_FALSE(died.held);
    EXPECT_FALSE(died.releaseSeconds);
}

TEST_F(NoteFinder, FindsTheOnsetInHissAndSilence)
{
    for (const float hiss : {0.0F, 0.004F}) {
        std::vector<float> track = whiteNoise(3 * kTakeRateHz, hiss);
        mixInto(track, SyntheticNote{}.render(kTakeRateHz), kTakeRateHz);
        const auto found = find(takeOf(track));
        ASSERT_EQ(found.size(), 1U);
        EXPECT_NEAR(found[0].stretch.fromSeconds, 1, 0.003);
    }
    EXPECT_TRUE(warnings.empty());
}

TEST_F(NoteFinder, SplitsNotesAtPausesAttacksAndSlurs)
{
    EXPECT_EQ(keysIn(takeOf({{.key = 48}, {.key = 48, .gain = 0.02}, {.key = 79}})),
              (std::vector{48, 48, 79}));

    std::vector<float> ringing;
    std::vector<float> slurred;
    for (int i = 0; i < 3; ++i) {
        const std::size_t start = i * kTakeRateHz;
        mixInto(ringing,
                SyntheticNote{.key = 50.0 + 12 * i, .seconds = 2, .decaySeconds = 0.3}.render(kTakeRateHz),
                start);
        mixInto(slurred, SyntheticNote{.key = 60.0 + i, .attackSeconds = 0.05}.render(kTakeRateHz), start);
    }
    EXPECT_EQ(keysIn(takeOf(ringing)), (std::vector{50, 62, 74}));
    EXPECT_EQ(keysIn(takeOf(slurred)), (std::vector{60, 61, 62}));
}

TEST_F(NoteFinder, BeatsInADecayAreNoNewNotes)
{
    // Two strings of one key, so nearly alike that they cancel and come back.
    for (const double cents : {0.8, 2.0, 6.0}) {
        SyntheticNote string{.key = 81,
                             .harmonics = {1, 0.05},
                             .seconds = 4,
                             .attackSeconds = 0.002,
                             .decaySeconds = 0.9,
                             .dullingSeconds = 0.2};
        EXPECT_EQ(keysIn(chordOf({81, 81 + cents / 100}, string)), std::vector{81}) << cents;
    }
    EXPECT_TRUE(warnings.empty());
}

TEST_F(NoteFinder, AStringThatRingsAlongAndADampersThumpAreNoNewNotes)
{
    files::Recording take = takeOf({{.key = 76, .seconds = 2, .decaySeconds = 0.2}});
    mixInto(take.samples,
            SyntheticNote{.key = 55, .harmonics = {1, 0.4}, .gain = 0.035, .seconds = 2, .decaySeconds = 4}
                .render(kTakeRateHz));
    mixInto(take.samples,
            SyntheticNote{.key = 45, .gain = 0.05, .seconds = 0.05, .attackNoise = 0.5}.render(kTakeRateHz),
            kTakeRateHz * 9 / 4);
    const auto sounds = analysis::findSounds({take.samples, take.rateHz}, true, [](double) {}).sounds;
    ASSERT_EQ(sounds.size(), 1U);
    EXPECT_NEAR(sounds[0].pitch.series.fundamentalHz, keyToHz(76), 2);
}

TEST_F(NoteFinder, RefusesWhatIsNoNote)
{
    expectRefusal(takeOf(std::vector<float>(kTakeRateHz)), "silent");
    expectRefusal(takeOf(whiteNoise(kTakeRateHz, 3e-5F)), "silent");
    expectRefusal(takeOf(whiteNoise(kTakeRateHz, 0.5F)), "unpitched");
    expectRefusal(takeOf(whiteNoise(20, 0.5F)), "too short");
    expectRefusal(takeOf({{.key = 118, .harmonics = {1}}}), "outside A0 to C8");
}

TEST_F(NoteFinder, RefusesChordsOfRichAndOfPureTones)
{
    const std::vector<std::vector<double>> chords{{60, 64, 67}, {45, 48, 52}, {50, 57, 66}, {40, 47},
                                                  {55, 60},     {57, 66},     {72, 74}};
    for (const std::vector<double>& keys : chords) {
        SCOPED_TRACE(keys[0]);
        expectRefusal(chordOf(keys, {}), "chord");
        expectRefusal(chordOf(keys, {.harmonics = {1}}), "chord");
    }
}

TEST_F(NoteFinder, AWideVibratoIsNoChord)
{
    for (const double key : {57, 72, 90})
        for (const double cents : {40, 100}) {
            EXPECT_EQ(only({.key = key, .vibratoCents = cents}).zone.key, key) << cents;
            EXPECT_EQ(only({.key = key, .harmonics = {1}, .vibratoCents = cents}).zone.key, key) << cents;
        }
}

TEST_F(NoteFinder, LeavesOutACoughBetweenNotes)
{
    files::Recording take = takeOf({SyntheticNote{}});
    mixInto(take.samples, whiteNoise(kTakeRateHz / 4, 0.2F), 2 * kTakeRateHz);
    EXPECT_EQ(keysIn(take), std::vector{60});
    ASSERT_EQ(warnings.size(), 1U);
    EXPECT_TRUE(warnings[0].starts_with("take.wav: left out the sound at 2.00 s")) << warnings[0];
}

TEST_F(NoteFinder, AGivenKeyOverridesThePitch)
{
    const auto note =
        analysis::harmonicNoteOf(notesIn(takeOf({{.key = 72, .harmonics = {1}}}), 60).at(0).zone);
    EXPECT_EQ(note.key, 60);
    EXPECT_NEAR(note.frames[10].amplitudes[1], 0.2, 0.01);
    EXPECT_NEAR(note.frames[10].amplitudes[0], 0, 0.01);
}

TEST_F(NoteFinder, MainsHumIsNoNote)
{
    for (const double humGain : {0.003, 0.01, 0.025}) {
        std::vector<float> track =
            SyntheticNote{.key = hzToKey(50), .harmonics = {1}, .gain = humGain, .seconds = 4}.render(
                kTakeRateHz);
        track.resize(std::size_t{3} * kTakeRateHz);
        track.resize(std::size_t{4} * kTakeRateHz); // Padded with silence, which is not its background.
        mixInto(track, SyntheticNote{.key = 72}.render(kTakeRateHz), kTakeRateHz / 2);
        EXPECT_EQ(keysIn(takeOf(track)), std::vector{72}) << humGain;
    }
}

} // namespace
} // namespace timbrel::test
