#include "engine/link/module_image.h"
#include "engine/link/words/filter_words.h"
#include "engine/link/words/from_words.h"
#include "engine/link/words/patch_words.h"
#include "engine/link/words/quantise.h"
#include "engine/link/words/shortest_decimal.h"
#include "engine/model/key_scaling.h"
#include "engine/model/library_edits.h"
#include "tests/module/rig/playing.h"
#include "tests/module/rig/random_patch.h"
#include "tests/support/heap_watch.h"

#include <gtest/gtest.h>

#include <cmath>

namespace timbrel::link {
namespace {

struct Player {
    explicit Player(const Sound& sound) { play(sound); }
    void play(const Sound& sound) { loader.apply(imageOf(sound), *module); }
    module::ToneState firstTone() const { return module->tones()[module::kTones]; }

    std::unique_ptr<module::Module> module = std::make_unique<module::Module>(test::testRom());
    ImageLoader loader;
};

TEST(Words, EveryWordOfAParameterCanBeReached)
{
    const auto amplitudeRate = [](double ms) {
        return toWord(exactRate(EnvelopeId::Amplitude, Shape::Linear, ms));
    };
    const auto morphRate = [](double ms) {
        return toWord(exactRate(EnvelopeId::Morph, Shape::Exponential, ms));
    };
    for (int word = 0; word <= 65535; word += word < 100 || word > 65400 ? 1 : 97) {
        ASSERT_EQ(levelWord(shortestDecimalFor(word, 1, levelWord)), word);
        ASSERT_EQ(incrementWord(shortestDecimalFor(word, 41667, incrementWord)), word);
        ASSERT_EQ(amplitudeRate(shortestDecimalFor(word, kStillMs, amplitudeRate)), word);
        ASSERT_EQ(morphRate(shortestDecimalFor(word, kStillMs, morphRate)), word);
    }
    EXPECT_EQ(shortestDecimalFor(2818, 100, centsWord), 4.3);
    EXPECT_EQ(incrementWord(-0.64), 65535);
}

TEST(Words, APatchMadeFromWordsGivesThemBack)
{
    std::mt19937 random(2);
    for (int round = 0; round < 60; ++round) {
        module::PatchWords words = wordsOf(test::randomInstrument(random));
        // Key scaling is in per cent, so a length or rate of 0 cannot have any.
        for (module::SectionWords& section : words.sections)
            for (module::SegmentWords& segment : section.segments) {
                segment.linearScale = segment.linearRate == 0 ? module::KeyScale{} : segment.linearScale;
                segment.exponentialScale =
                    segment.exponentialRate == 0 ? module::KeyScale{} : segment.exponentialScale;
            }
        words.filter = filterWordsOf({});
        ASSERT_EQ(wordsOf({patchFromWords(words), waveSetFromWords(words.waveSet)}), words) << round;
    }
}

TEST(Words, APatchMadeInTimbrelNeedsNoInertWords)
{
    EXPECT_EQ(patchFromWords(wordsOf(newInstrument("Saw"))).inertWords, InertWords{});
}

TEST(Words, GainScalesTheHarmonicsAndOnlyThreeVelocityCurvesAreSent)
{
    Instrument instrument{.patch = {.gainDb = -6.0206, .velocityCurve = VelocityCurve::Gentle},
                          .waveSet = uniformWaveSet("", {0.8F, 0.4F})};
    EXPECT_EQ(wordsOf(instrument).waveSet.waveforms[74], (module::WaveformBytes{102, 51}));
    EXPECT_EQ(wordsOf(instrument).header.velocityCurve, 2);
    instrument.patch.velocityCurve = VelocityCurve::Fixed;
    EXPECT_EQ(wordsOf(instrument).header.velocityCurve, 0);
}

TEST(Words, EnvelopesRunAtThePaceThatTheModelStates)
{
    for (const Shape shape : {Shape::Linear, Shape::Exponential})
        for (const double timeMs : {50.0, 400.0, 3000.0}) {
            Instrument instrument;
            const Segment segment{.shape = shape, .target = 1, .timeMs = timeMs};
            instrument.patch.sections[SectionId::Attack].lengthMs = 0;
            for (Envelope& envelope : instrument.patch.envelopes)
                envelope.segments.fill(segment);
            Player player(soundOf(instrument));
            test::sendMidi(*player.module, MidiMessage::noteOn(0, 60, 100));
            test::renderFrames(*player.module, std::lround(0.6 * timeMs / 1000 * module::kRateHz));
            const double expected = levelAfter(segment, 0, 0.6 * timeMs);
            EXPECT_NEAR(player.firstTone().amplitude / 65535.0, expected, 0.03) << timeMs;
            EXPECT_NEAR(player.firstTone().morph / 65535.0, expected, 0.01 + 10 / timeMs) << timeMs;
        }
}

TEST(Words, SafeSlopesNeverWrapAtAnyWholeHertz)
{
    std::mt19937 random(3);
    for (int round = 0; round < 100; ++round) {
        BodyFilter filter = test::randomInstrument(random).bodyFilter;
        filter.slopes = FilterSlopes::Safe;
        for (double& gainDb : filter.gainsDb)
            gainDb = round % 2 == 0 ? gainDb : std::fmod(gainDb, 12);
        const module::FilterWords words = filterWordsOf(filter);
        for (int hz = module::kLowestFilterHz; hz <= module::kHighestFilterHz; ++hz) {
            const int band = module::tables().bandOf(hz);
            const int line =
                words[band].level + (((hz - module::tables().edge[band]) * words[band].slope) >> 5);
            if (module::bodyGain(words, hz) != line)
                FAIL() << hz << " Hz in round " << round;
        }
    }
}

TEST(Words, SafeSlopesFollowTheCurveWhereTheOriginalOnesDropOut)
{
    BodyFilter filter;
    EXPECT_EQ(module::bodyGain(filterWordsOf(filter), 1020), 65535) << "a flat filter needs no headroom";
    filter.gainsDb[18] = 6; // 1024 Hz
    const module::FilterWords safe = filterWordsOf(filter);
    for (int hz = 16; hz < 15000; ++hz)
        ASSERT_NEAR(module::bodyGain(safe, hz) / (65535 * bodyGainAt(filter.normalisedGains(), hz)), 1, 0.1)
            << hz; // K15 still extends a line backwards.
    filter.slopes = FilterSlopes::Original;
    EXPECT_LT(module::bodyGain(filterWordsOf(filter), 1020), 50000);
}

TEST(Image, OnePatchGetsSixProcessorsOnChannelOne)
{
    const ModuleImage image = imageOf(soundOf(newInstrument("Saw")));
    const module::PerformanceBytes& performance = image.storage.performances[image.performance];
    EXPECT_EQ(image.storage.patches[0], wordsOf(newInstrument("Saw")));
    EXPECT_EQ(performance.processorChannels, (std::array<std::uint8_t, 6>{}));
    EXPECT_EQ(performance.parts[0], (module::PartBytes{0, 255, 21, 108}));
    EXPECT_EQ(performance.haas, 10);
}

TEST(Image, AChannelWithNoPatchStaysSilent)
{
    Library library = test::smallLibrary();
    library.performances[0].parts[1].patch.clear();
    for (const int slots : {2, 18}) {
        library.patchSets[0].patches.resize(slots, "Organ");
        Player player(soundOf(library, library.patchSets[0]));
        test::sendMidi(*player.module, MidiMessage::noteOn(1, 60, 100));
        EXPECT_EQ(test::renderFrames(*player.module, 2000), test::Frames(2000)) << slots;
    }
}

TEST(Image, AnEditIsHeardUnderHeldNotesWithoutTouchingTheHeap)
{
    Instrument instrument = newInstrument("Saw");
    instrument.waveSet.intensitySource = Controller::Velocity;
    Player player(soundOf(instrument));
    test::sendMidi(*player.module, MidiMessage::noteOn(0, 60, 100));
    EXPECT_NE(test::renderFrames(*player.module, 2000).back().left, 0);
    instrument.waveSet.waveforms = {};
    const ModuleImage silent = imageOf(soundOf(instrument));
    EXPECT_EQ(test::heapCallsDuring([&] { player.loader.apply(silent, *player.module); }), 0U);
    EXPECT_EQ(test::renderFrames(*player.module, 400).back().left, 0);
    EXPECT_EQ(player.firstTone().section, module::kDecay);
}

TEST(Image, OnlyANewSelectionOrLayoutSelectsAPerformance)
{
    Library library = test::smallLibrary();
    Player player(soundOf(library, library.patchSets[0]));
    test::sendMidi(*player.module, MidiMessage::program(0, 1));
    test::sendMidi(*player.module, MidiMessage::noteOn(0, 60, 100));
    library.performances[1].haasMs = 20;
    library.performances[1].parts[0].volume = 0.5;
    player.play(soundOf(library, library.patchSets[0]));
    EXPECT_EQ(player.module->selectedPerformance(), 1);
    EXPECT_EQ(player.firstTone().section, module::kAttack);

    library.performances[1].parts[0].patch = "Organ";
    player.play(soundOf(library, library.patchSets[0]));
    EXPECT_EQ(player.firstTone().section, module::kRelease);
    EXPECT_EQ(player.firstTone().slot, 0);

    player.play(soundOf(library, library.patchSets[0], 1));
    player.play(soundOf(library, library.patchSets[0], 0));
    EXPECT_EQ(player.module->selectedPerformance(), 0);
}

} // namespace
} // namespace timbrel::link
