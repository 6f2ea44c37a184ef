#include "engine/link/hardware_warnings.h"
#include "engine/link/limiter_headroom.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/library_edits.h"
#include "engine/module/fixed_point.h"
#include "engine/module/wavetable.h"
#include "tests/module/rig/random_patch.h"

#include <gtest/gtest.h>

namespace timbrel::link {
namespace {

using enum EnvelopeId;
using enum SectionId;

class HardwareWarning : public testing::Test {
protected:
    HardwareWarning()
    {
        Instrument saw = newInstrument("Saw");
        makeRoomForChords(saw);
        addInstrument(library, saw);
        library.bodyFilters = {{.name = "Body"}};
        patch().bodyFilter = "Body";
        library.performances = {{.name = "Solo", .parts = {{.patch = "Saw"}}}};
        library.patchSets = {{.name = "Gig", .patches = {"Saw"}, .performances = {"Solo"}}};
    }

    Patch& patch() { return library.patches[0]; }
    Performance& performance() { return library.performances[0]; }
    Segment& segment(EnvelopeId envelope, SectionId section)
    {
        return patch().envelopes[envelope].segments[section];
    }

    void expectClean() { EXPECT_EQ(messages(), ""); }

    /// For a patch so loud that its chords click, whatever else is right.
    void expectNoOverflow() { EXPECT_EQ(messages().find("overflows"), std::string::npos) << messages(); }

    void expectWarning(const Place& place, const std::string& words)
    {
        const auto matches = [&](const Problem& problem) {
            return problem.severity == Severity::Warning && problem.place == place &&
                   problem.message.find(words) != std::string::npos;
        };
        EXPECT_TRUE(std::ranges::any_of(hardwareWarnings(library), matches)) << words << " is not in:\n"
                                                                             << messages();
        EXPECT_TRUE(std::ranges::any_of(hardwareWarnings(library, place.kind, place.index), matches));
    }

    std::string messages() const
    {
        std::string text;
        for (const Problem& problem : hardwareWarnings(library))
            text += problem.message + " [" + problem.place.parameter + "]\n";
        return text;
    }

    Library library;
};

TEST_F(HardwareWarning, ADefaultPatchAndANewInstrumentAreClean)
{
    expectClean();
    patch().lfos[LfoId::Vibrato].enabled = patch().lfos[LfoId::Tremolo].enabled = true;
    patch().oscillators = 2;
    library.bodyFilters[0].gainsDb[17] = 9;
    expectClean();
}

TEST_F(HardwareWarning, OverflowIsFoundInAnyCornerAndItsAdviceCuresIt)
{
    patch().gainDb = 0;
    WaveSet& waveSet = library.waveSets[0];
    waveSet.waveforms = {};
    waveSet.at(3, 2, 3).fill(1);
    expectClean(); // No intensity source, so the top layer never plays.
    waveSet.intensitySource = Controller::ModWheel;
    expectWarning({.parameter = "gainDb"}, "at intensity 100 % and morph 75 %");
    const std::string message = messages();
    patch().gainDb = std::stod(message.substr(message.find("gain to ") + 8));
    expectNoOverflow();
    patch().gainDb += 1; // A harmonic this quiet moves in steps of most of a dB.
    expectWarning({.parameter = "gainDb"}, "overflows");
}

TEST_F(HardwareWarning, OverflowCountsThePitchEnvelope)
{
    library.waveSets[0] = uniformWaveSet(library.waveSets[0].name, {1, 1, 1, 1});
    for (int wave = 0; wave < kWaveCount; ++wave)
        library.waveSets[0].at(4, 0, wave) = {};
    patch().gainDb = 0;
    expectNoOverflow();
    patch().envelopes[Pitch].initial = 1;
    expectWarning({.parameter = "gainDb"}, "overflows");
}

TEST_F(HardwareWarning, AtTheHighestSafeGainNoRandomPlaceOverflows)
{
    std::mt19937 random(7);
    for (int round = 0; round < 6; ++round) {
        Instrument instrument{.waveSet = test::randomInstrument(random).waveSet};
        instrument.waveSet.intensitySource = Controller::Breath;
        for (Spectrum& spectrum : instrument.waveSet.waveforms)
            for (int h = 0; h < kHarmonicCount; ++h)
                spectrum[h] /= 1 + round * h / 10.0F;
        instrument.patch.gainDb = highestSafeGainDb(instrument);
        const module::PatchWords words = wordsOf(instrument);
        int peak = 0;
        for (int i = 0; i < 8000; ++i) {
            const int note = 21 + static_cast<int>(random() % 88);
            const auto place = [&] { return module::clampU16(static_cast<int>(random() % 80000) - 7000); };
            peak = std::max(peak, module::unwrappedPeak(
                                      module::harmonicsAt(
                                          words, {note, module::tables().increment[note], place(), place()})
                                          .kept));
        }
        EXPECT_LE(peak, module::kWavetableLimit);
        EXPECT_GT(peak, module::kWavetableLimit * 0.7);
    }
}

TEST_F(HardwareWarning, GainPastTheHighestLevel)
{
    library.waveSets[0] = uniformWaveSet(library.waveSets[0].name, {1});
    patch().gainDb = 3;
    expectWarning({.parameter = "gainDb"}, "lower the gain to 0.0 dB");
}

TEST_F(HardwareWarning, Filters)
{
    BodyFilter& filter = library.bodyFilters[0];
    filter.gainsDb[4] = -24;
    expectWarning({.kind = ItemKind::BodyFilter, .element = 3, .parameter = "gainsDb"}, "too steep");
    filter = {.name = "Body", .slopes = FilterSlopes::Original};
    filter.gainsDb[18] = 12;
    expectWarning({.kind = ItemKind::BodyFilter, .element = 17, .parameter = "slopes"}, "just below a band");
    patch().bodyFilter.clear();
    expectClean();
}

TEST_F(HardwareWarning, RampsThatOvershootOrStall)
{
    segment(Amplitude, Attack) = {.shape = Shape::Linear, .target = 1, .timeMs = 0};
    expectClean();
    segment(Amplitude, Attack).target = 0.3;
    expectWarning({.envelope = Amplitude, .section = Attack, .parameter = "timeMs"}, "jumps past its target");
    segment(Amplitude, Sustain) = {.shape = Shape::Linear, .target = 0, .timeMs = 200'000};
    expectWarning({.envelope = Amplitude, .section = Sustain, .parameter = "timeMs"}, "too slow");
    segment(NoiseMix, Sustain) = {.shape = Shape::Exponential, .target = 1, .timeMs = 20'000};
    expectWarning({.envelope = NoiseMix, .section = Sustain, .parameter = "timeMs"}, "stops short");
}

TEST_F(HardwareWarning, Releases)
{
    patch().sections[Release].lengthMs = 0;
    expectWarning({.section = Release, .parameter = "lengthMs"}, "never end");
    patch().sections[Release].lengthMs = 30;
    expectWarning({.envelope = Amplitude, .section = Release, .parameter = "timeMs"}, "cut off at 37 %");
    patch().sections[Release].lengthMs = 250;
    patch().sections[Attack].transient = Transient::Hammer1;
    patch().envelopes[TransientMix].segments.fill({.shape = Shape::Exponential, .target = 0.5});
    expectClean();
    patch().sections[Attack].transient = Transient::StringLong;
    expectWarning({.envelope = TransientMix, .section = Release, .parameter = "timeMs"}, "cut off");
}

TEST_F(HardwareWarning, KeyScalingAtItsClamps)
{
    patch().sections[Decay].lengthUpPercent = -4;
    expectWarning({.section = Decay, .parameter = "lengthUpPercent"}, "shrinks to 1 ms from C#6 to C8");
    segment(Amplitude, Attack).speedDownPercent = -5;
    expectWarning({.envelope = Amplitude, .section = Attack, .parameter = "speedDownPercent"},
                  "stands still from A0");
    segment(Amplitude, Sustain).targetUp = -0.03;
    expectWarning({.envelope = Amplitude, .section = Sustain, .parameter = "targetUp"},
                  "pushed to the limit");
}

TEST_F(HardwareWarning, Lfos)
{
    segment(VibratoDepth, Decay).shape = Shape::Hold;
    patch().lfos[LfoId::Vibrato].wave = LfoWave::Square;
    expectClean();
    patch().lfos[LfoId::Vibrato].enabled = true;
    expectWarning({.envelope = VibratoDepth, .section = Decay, .parameter = "shape"}, "jumps an octave");
    expectWarning({.lfo = LfoId::Vibrato, .parameter = "wave"}, "square");
    patch().lfos[LfoId::Vibrato].enabled = false;

    patch().lfos[LfoId::Tremolo] = {.enabled = true, .wave = LfoWave::Square};
    expectWarning({.lfo = LfoId::Tremolo, .parameter = "wave"}, "square");
    patch().envelopes[TremoloDepth].initial = patch().envelopes[MorphDepth].initial = 1;
    patch().envelopes[TremoloDepth].segments.fill({.target = 1});
    patch().lfos[LfoId::Morph].enabled = true;
    expectClean();
    library.waveSets[0].intensitySource = Controller::Velocity;
    expectWarning({.lfo = LfoId::Morph, .parameter = "enabled"}, "not heard");
    segment(Morph, Sustain) = {.target = 1, .timeMs = 8000};
    expectClean();
}

TEST_F(HardwareWarning, PitchAndSources)
{
    patch().envelopes[Amplitude].gainSource = Controller::Velocity;
    expectClean();
    patch().envelopes[Amplitude].gainSource = Controller::Breath;
    patch().glide = true;
    patch().glideStartHz = 0;
    patch().glideHzPerSecond = 50000;
    patch().envelopes[Pitch].initial = 0.1;
    patch().oscillators = 2;
    patch().sections[Decay].transient = Transient::StringLong;
    expectWarning({.envelope = Amplitude, .parameter = "gainSource"}, "silent until");
    expectWarning({.parameter = "glide"}, "not from the previous note");
    expectWarning({.parameter = "glideStartHz"}, "below 16 Hz");
    expectWarning({.parameter = "glideHzPerSecond"}, "overshoots");
    expectWarning({.envelope = Pitch}, "do nothing while portamento");
    expectWarning({.parameter = "oscillators"}, "overload");
    expectWarning({.section = Decay, .parameter = "transient"}, "only be plucked in the attack");
}

TEST_F(HardwareWarning, Performances)
{
    constexpr ItemKind kind = ItemKind::Performance;
    performance().parts.resize(6, {.patch = "Saw"});
    expectClean(); // As the original editor leaves its unused channels.
    performance().parts = {{.patch = "Saw", .volume = 0, .highKey = 60}, {.patch = "Saw"}};
    performance().haasMs = 0;
    performance().processorChannels[5] = 8;
    patch().sections[Attack].transient = Transient::StringLong;
    library.patchSets[0].patchBank = library.patchSets[0].performanceBank;
    expectWarning({.kind = kind, .element = 0, .parameter = "volume"}, "volume 0");
    expectWarning({.kind = kind, .element = 0, .parameter = "highKey"}, "key range");
    expectWarning({.kind = kind, .element = 0, .parameter = "lowKey"}, "below C2");
    expectWarning({.kind = kind, .element = 1, .parameter = "processorChannels"}, "no processor");
    expectWarning({.kind = kind, .parameter = "haasMs"}, "Haas");
    expectWarning({.kind = kind, .parameter = "processorChannels"}, "channel 9");
    expectWarning({.kind = ItemKind::PatchSet, .parameter = "patchBank"}, "share a bank");
}

TEST_F(HardwareWarning, ATransposedPart)
{
    constexpr ItemKind kind = ItemKind::Performance;
    patch().sections[Attack].transient = Transient::StringLong;
    performance().keyboardRouting = true;
    performance().parts = {{.patch = "Saw", .lowKey = 40, .transpose = -12}};
    expectWarning({.kind = kind, .element = 0, .parameter = "transpose"}, "transposed");
    expectWarning({.kind = kind, .element = 0, .parameter = "lowKey"}, "below C2");
}

TEST_F(HardwareWarning, APerformanceThatPlaysNothing)
{
    constexpr ItemKind kind = ItemKind::Performance;
    performance().parts.resize(6, {.patch = "Saw"});
    performance().parts[0].patch.clear();
    expectWarning({.kind = kind, .parameter = "processorChannels"}, "plays nothing");
    performance().processorChannels[5] = 1;
    expectClean();
    removeItem(library, ItemKind::Patch, 0);
    expectWarning({.kind = kind}, "no part has a patch");
}

TEST_F(HardwareWarning, AStudioPatchMattersOnlyInAPatchSet)
{
    patch().source = "sieve";
    patch().glide = true;
    expectWarning({.kind = ItemKind::PatchSet}, "cannot be stored");
    library.patchSets.clear();
    expectClean();
}

} // namespace
} // namespace timbrel::link
