#include "engine/files/library_file.h"
#include "engine/files/midi_file.h"
#include "engine/model/units.h"
#include "engine/render/render.h"
#include "tests/analysis/harmonic_error.h"
#include "tests/module/rig/pedalled_chords.h"
#include "tests/support/measure.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>

#include <limits>
#include <map>

namespace timbrel::test {
namespace {

constexpr int kPlayedRateHz = 32000;
constexpr double kMiddleCSeconds = 2.05;

std::vector<float> played(const Patch& patch, EngineKind engine, Song song, int rateHz = kPlayedRateHz)
{
    return render::renderToMemory(soundOf(files::factoryLibrary(), patch), engine, std::move(song), rateHz)
        .left;
}

std::vector<EngineKind> enginesFor(const Patch& patch)
{
    return patch.usesWaveSet() ? std::vector{EngineKind::Studio, EngineKind::Module}
                               : std::vector{EngineKind::Studio};
}

struct MiddleC {
    std::string name;
    render::Audio sides;

    analysis::Audio audio() const { return {sides.left, kPlayedRateHz}; }
    double loudestDb() const { return std::ranges::max(levelCurveDb(audio(), 0.4, 0.02).values); }
};

/// Of every patch that the engine can play. Several tests need them, so they are rendered once.
const std::vector<MiddleC>& middleCs(EngineKind engine)
{
    static std::map<EngineKind, std::vector<MiddleC>> rendered;
    std::vector<MiddleC>& notes = rendered[engine];
    if (notes.empty())
        for (const Patch& patch : files::factoryLibrary().patches)
            if (engine == EngineKind::Studio || patch.usesWaveSet())
                notes.push_back({patch.name, render::renderToMemory(
                                                 soundOf(files::factoryLibrary(), patch), engine,
                                                 render::oneNote(60, 100, kMiddleCSeconds, kMiddleCSeconds),
                                                 kPlayedRateHz)});
    return notes;
}

TEST(FactorySound, EveryPatchIsAudibleAcrossTheKeyboard)
{
    constexpr std::array kKeys{108, 84, 43, 21};
    constexpr double kNoteSeconds = 0.2;
    Song notes;
    for (const int key : kKeys) {
        notes.events.push_back({notes.seconds, MidiMessage::noteOn(0, key, 100)});
        notes.events.push_back({notes.seconds + kNoteSeconds, MidiMessage::control(0, cc::kAllSoundOff, 0)});
        notes.seconds += 2 * kNoteSeconds;
    }
    // Studio ends a note and its effects at once. The module only releases it, so there each plays alone.
    for (const Patch& patch : files::factoryLibrary().patches) {
        const Signal inStudio(played(patch, EngineKind::Studio, notes), kPlayedRateHz);
        for (double start = 0; const int key : kKeys) {
            EXPECT_GT(decibels(inStudio.between(start, start + kNoteSeconds).rms()), -56)
                << patch.name << " on key " << key;
            start += 2 * kNoteSeconds;
            if (!patch.usesWaveSet())
                continue;
            const Song note = render::oneNote(key, 100, kNoteSeconds, kNoteSeconds);
            EXPECT_GT(decibels(Signal(played(patch, EngineKind::Module, note), kPlayedRateHz).rms()), -56)
                << patch.name << " on the module's key " << key;
        }
    }
}

TEST(FactorySound, ALoudChordNeverClipsAndFallsSilent)
{
    constexpr double kHeldSeconds = 0.4;
    constexpr int kLowRateHz = 22050;
    Song chord{{{0, MidiMessage::control(0, cc::kModWheel, 127)}}};
    for (const double seconds : {0.02, kHeldSeconds})
        for (const int key : {21, 48, 64, 79, 108})
            chord.events.push_back({seconds, MidiMessage::noteOn(0, key, seconds < kHeldSeconds ? 127 : 0)});
    chord.seconds = kHeldSeconds;
    const ScratchFolder folder;

    for (const Patch& patch : files::factoryLibrary().patches)
        for (const EngineKind engine : enginesFor(patch)) {
            const render::RenderJob untilSilent{.setup = {soundOf(files::factoryLibrary(), patch), engine},
                                                .song = chord,
                                                .rateHz = kLowRateHz};
            // The master stage mutes what is not finite and holds peaks at 1, so the samples show neither.
            EXPECT_THAT(render::renderSong(untilSilent, folder / "chord.wav").warnings,
                        testing::Not(testing::Contains(testing::HasSubstr("not numbers"))))
                << patch.name;
            const Signal sound(render::renderToMemory(untilSilent).left, kLowRateHz);
            EXPECT_LT(sound.peak(), 0.99) << patch.name;
            EXPECT_LT(sound.seconds(), 12) << patch.name;
            EXPECT_LT(decibels(sound.between(sound.seconds() - 0.01, sound.seconds()).peak()), -70)
                << patch.name;
        }
}

TEST(FactorySound, ARenderSaysWhenItMutesWhatIsNotANumber)
{
    Patch broken = files::factoryLibrary().patches[0];
    broken.makeUpDb = std::numeric_limits<double>::quiet_NaN();
    const ScratchFolder folder;
    const render::RenderJob job{.setup = {soundOf(files::factoryLibrary(), broken), EngineKind::Studio},
                                .song = render::oneNote(60, 100, 0.1, 0.1),
                                .tailSeconds = 0};
    EXPECT_THAT(render::renderSong(job, folder / "broken.wav").warnings,
                testing::Contains(testing::HasSubstr("not numbers")));
}

TEST(FactorySound, LoudPedalledChordsDoNotClickOnTheModule)
{
    const Library& library = files::factoryLibrary();
    for (unsigned seed = 0; const Patch& patch : library.patches)
        if (patch.usesWaveSet()) {
            EXPECT_EQ(PedalledChords(instrumentOf(library, patch), ++seed).countClicking(12), 0)
                << patch.name;
        }
}

/// Triads from C3 up, with their keys a few milliseconds apart.
std::vector<std::string> warningsOfTriads(const Patch& patch, bool native)
{
    Song song;
    for (int root = 48; root <= 66; root += 2, song.seconds += 0.3)
        for (const double lifted : {0.0, 0.2})
            for (const int step : {0, 4, 7})
                song.events.push_back({song.seconds + lifted + 0.001 * step,
                                       MidiMessage::noteOn(0, root + step, lifted > 0 ? 0 : 127)});
    const ScratchFolder folder;
    return render::renderSong({.setup = {soundOf(files::factoryLibrary(), patch), EngineKind::Module},
                               .song = song,
                               .rateHz = 22050,
                               .tailSeconds = 0,
                               .native = native},
                              folder / "triads.wav")
        .warnings;
}

TEST(FactorySound, ARenderSaysWhenTheModulesLimiterClicks)
{
    for (const bool native : {false, true}) {
        Patch saw = *findNamed(files::factoryLibrary().patches, "Saw");
        EXPECT_THAT(warningsOfTriads(saw, native), testing::IsEmpty()) << native;
        saw.gainDb = -6;
        EXPECT_EQ(warningsOfTriads(saw, native), std::vector{std::string(kLimiterWrapNotice)}) << native;
    }
}

TEST(FactorySound, AStruckNoteThatIsHeldDoesNotDroneOnTheModule)
{
    for (const std::string_view name : {"Marimba", "Banjo"}) {
        const Patch& patch = *findNamed(files::factoryLibrary().patches, name);
        const Signal sound(played(patch, EngineKind::Module, render::oneNote(60, 100, 5, 5)), kPlayedRateHz);
        // At its pitch, because the module's rounding leaves an offset for as long as a tone is active.
        EXPECT_LT(decibels(sound.between(4.5, 5).amplitudeAt(keyToHz(60))), -90) << name;
    }
}

TEST(FactorySound, MiddleCIsWithin4DbOfTheMedian)
{
    for (const EngineKind engine : {EngineKind::Studio, EngineKind::Module}) {
        std::vector<double> levels;
        for (const MiddleC& note : middleCs(engine))
            levels.push_back(note.loudestDb());
        const double median = analysis::median(levels);
        for (std::size_t i = 0; i < levels.size(); ++i)
            EXPECT_NEAR(levels[i], median, 4)
                << middleCs(engine)[i].name << " in engine " << static_cast<int>(engine);
    }
}

TEST(FactorySound, EachPatchIsAsLoudInBothEngines)
{
    for (const MiddleC& module : middleCs(EngineKind::Module)) {
        const MiddleC* studio = findNamed(middleCs(EngineKind::Studio), module.name);
        EXPECT_NEAR(module.loudestDb(), studio->loudestDb(), 3) << module.name;
    }
}

TEST(FactorySound, MostPatchesAreStereoAndAllSurviveASumToMono)
{
    const std::vector<MiddleC>& notes = middleCs(EngineKind::Studio);
    std::size_t stereo = 0;
    for (const MiddleC& note : notes) {
        std::vector<float> sum = note.sides.left;
        std::vector<float> difference = note.sides.left;
        std::ranges::transform(sum, note.sides.right, sum.begin(), std::plus());
        std::ranges::transform(difference, note.sides.right, difference.begin(), std::minus());
        const double sideDb =
            decibels(Signal(difference, kPlayedRateHz).rms() / Signal(sum, kPlayedRateHz).rms());
        stereo += sideDb > -20 ? 1 : 0;
        // Two unrelated sides lose 3 dB in mono, and at this limit they lose 4.
        EXPECT_LT(sideDb, 1.8) << note.name;
    }
    EXPECT_GE(100 * stereo / notes.size(), 70);
}

// The measure looks only at the reference's loud harmonics, so from Sine any steady sound is no distance at
// all. Every other patch must stand apart as the reference too.
TEST(FactorySound, AnyTwoPatchesDifferBy3Db)
{
    const std::vector<MiddleC>& notes = middleCs(EngineKind::Studio);
    std::vector<std::vector<Spectrum>> frames;
    frames.reserve(notes.size());
    for (const MiddleC& note : notes)
        frames.push_back(measuredFrames(note.audio(), keyToHz(60)));
    for (std::size_t a = 0; a < notes.size(); ++a)
        for (std::size_t b = 0; b < notes.size(); ++b) {
            if (a == b || notes[a].name == "Sine")
                continue;
            EXPECT_GE(harmonicErrorDb(frames[a], frames[b]), 3)
                << notes[a].name << " against " << notes[b].name;
        }
}

TEST(FactorySound, TheDemoPlaysOnTheFirstPatch)
{
    const files::LoadedSong demo = files::loadSong(sourcePath("patches/demo.mid"));
    EXPECT_TRUE(demo.warnings.empty());
    const Signal sound(played(files::factoryLibrary().patches[0], EngineKind::Studio, demo.song),
                       kPlayedRateHz);
    EXPECT_GT(sound.seconds(), 20);
    EXPECT_GT(decibels(sound.rms()), -32);
    EXPECT_LT(sound.peak(), 0.9);
}

} // namespace
} // namespace timbrel::test
