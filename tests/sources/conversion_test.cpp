#include "engine/conversion/convert.h"
#include "engine/files/library_file.h"
#include "engine/link/hardware_warnings.h"
#include "engine/model/error.h"
#include "engine/model/library_edits.h"
#include "engine/model/validation.h"
#include "engine/render/render.h"
#include "engine/studio/sources/registry.h"
#include "tests/sources/matchers.h"
#include "tests/sources/morph_rig.h"
#include "tests/sources/sieve_rig.h"

namespace timbrel::test {
namespace {

using conversion::Conversion;
using conversion::convertToWaveSet;
using conversion::suggestedSweep;
using Beep = studio::beeper::Param;

/// The largest difference in dB among the harmonics within 30 dB of the original's strongest.
double worstMismatchDb(const Signal& original, const Signal& converted, double noteHz, double originalHz)
{
    const int count = std::min(kHarmonicCount, static_cast<int>(18000 / noteHz));
    const std::vector<double> wanted = harmonicsOf(original, originalHz, count);
    const std::vector<double> made = harmonicsOf(converted, noteHz, count);
    const double floor = std::ranges::max(wanted) * std::pow(10.0, -30 / 20.0);
    double worst = 0;
    for (int h = 0; h < count; ++h)
        worst = std::max(worst, std::abs(decibels(std::max(made[h], floor) / std::max(wanted[h], floor))));
    return worst;
}

std::vector<std::string> problemsOf(const Conversion& result)
{
    Library library;
    addInstrument(library, result.instrument);
    std::vector<std::string> messages = reasonsForStudio(library.patches[0]);
    for (const auto& problems : {validate(library, studio::sourceCatalog()), link::hardwareWarnings(library)})
        for (const Problem& problem : problems)
            messages.push_back(problem.message);
    return messages;
}

/// Plays the original at each point of the sweep, and the result at that waveform.
template <typename Param>
void expectMatch(const Patch& patch, Param swept, double from, double to)
{
    const conversion::Sweep sweep{&specOf(swept), from, to};
    const Conversion result = convertToWaveSet({patch}, sweep);
    EXPECT_EQ(problemsOf(result), std::vector<std::string>{});
    for (const auto& [key, along] :
         {std::pair(45, 0.0), {60, 1}, {76, 0}, {53, 0.5}, {93, 1}, {69, 0.25}, {30, 0.75}}) {
        Instrument atWaveform = result.instrument;
        Envelope& morph = atWaveform.patch.envelopes[EnvelopeId::Morph];
        morph.initial *= along;
        for (Segment& segment : morph.segments)
            segment.target *= along;
        const Signal wanted = Rig(patch).edit({{swept, sweep.valueAt(along)}}).press(key).settled(0.15);
        const Signal made = Rig(soundOf(atWaveform)).control(cc::kModWheel, 127).press(key).settled(0.15);
        const double strongestHz = wanted.strongestHz();
        const double playedHz = strongestHz / std::round(strongestHz / keyToHz(key));
        EXPECT_LT(worstMismatchDb(wanted, made, keyToHz(key), playedHz), 1)
            << sweep.parameter->key << " on key " << key;
    }
}

std::string lossesOf(const Patch& patch)
{
    std::string text;
    for (const std::string& loss : convertToWaveSet({patch}, suggestedSweep(patch)).losses)
        text += loss.substr(0, loss.find_first_of(":.")) + ';';
    return text;
}

TEST(ConvertToWaveSet, MatchesTheSieveWithinOneDecibel)
{
    expectMatch(sievePatch({{Sv::Partials, 40}, {Sv::Tilt, -0.4}, {Sv::Delay, 0.3}}), Sv::Sieve, 0, 3);
    expectMatch(sievePatch({{Sv::Stretch, 2}, {Sv::Tilt, -0.5}, {Sv::RootLevel, 0.3}, {Sv::Pitch, 1}}),
                Sv::Partials, 1, 16);
    expectMatch(sievePatch({{Sv::Partials, 1}}), Sv::FmAmount, 0, 0.4);
}

TEST(ConvertToWaveSet, MatchesTheBeeperAndItsSpeakerWithinOneDecibel)
{
    expectMatch(patchOf(studio::beeper::kKey), Beep::Duty1, 50, 10);
    expectMatch(patchOf(studio::beeper::kKey, {{Beep::Speaker, "tv"}, {Beep::Video, "ntsc"}}), Beep::Duty1,
                25, 50);
}

TEST(ConvertToWaveSet, MatchesMorphWithinOneDecibel)
{
    expectMatch(morphPatch({{Mp::WaveY, -0.5}}), Mp::WaveX, -1, 1);
    expectMatch(morphPatch({{Mp::Octave, 5}}), Mp::TrianglePhase, 0, 180);
}

TEST(ConvertToWaveSet, SaysWhatWasLostAndNothingElse)
{
    EXPECT_EQ(lossesOf(sievePatch({{Sv::Partials, 16}})), "");
    EXPECT_EQ(
        lossesOf(sievePatch({{Sv::Partials, 64}, {Sv::Stretch, 1.1}, {Sv::Stereo, "soft"}, {Sv::Pitch, -1}})),
        "Transposition;Stretch;Stereo;Partials above the 32nd;");
    Patch patch = sievePatch({{Sv::Partials, 16}, {Sv::AmpSource, "breath"}});
    patch.gainDb = 6;
    patch.modulation = {{.source = ModSource::Pressure, .depth = 0.5, .target = "tilt"}};
    EXPECT_EQ(lossesOf(patch), "The ripple;Modulation;Level;");
    EXPECT_EQ(lossesOf(patchOf(studio::beeper::kKey,
                               {{Beep::Voicing, "perNote"}, {Beep::NoiseOn, 1}, {Beep::Jitter, 1}})),
              "The tick grid's roughness and detuning;Noise;Jitter;Partials above the 32nd;");
    EXPECT_EQ(lossesOf(morphPatch({{Mp::Snap, 1}, {Mp::WaveY, 1}})),
              "Live control;Snap;Partials above the 32nd;");
}

TEST(ConvertToWaveSet, MovesStretchedPartialsToTheNearestHarmonic)
{
    const Conversion result = convertToWaveSet({sievePatch({{Sv::Stretch, 1.4}})}, {&specOf(Sv::Tilt), 0, 0});
    const Spectrum& spectrum = result.instrument.waveSet.at(2, 0, 0);
    EXPECT_TRUE(allNear({spectrum.begin(), spectrum.begin() + 6}, {1, 1, 0, 1, 1, 0}, 0.03));
}

TEST(ConvertToWaveSet, KeepsAnEnvelopeSweepAndTurnsVelocityIntoLayers)
{
    Patch patch = sievePatch({{Sv::Partials, 24}, {Sv::Tilt, -0.6}});
    patch.envelopes[EnvelopeId::NoiseCutoff].initial = 1;
    patch.modulation = {{.source = ModSource::NoiseCutoffEnvelope, .depth = 0.1, .target = "tilt"},
                        {.source = ModSource::Velocity, .depth = 0.2, .target = "sieve"}};
    const Conversion result = convertToWaveSet({patch}, suggestedSweep(patch));
    EXPECT_TRUE(result.sweptBy.starts_with("The morph envelope"));
    EXPECT_EQ(result.losses, std::vector<std::string>{});
    for (const int velocity : {50, 100}) {
        const Signal wanted = Rig(patch).press(69, velocity).listen(0.3);
        const Signal made = Rig(soundOf(result.instrument)).press(69, velocity).listen(0.3);
        for (const double from : {0.02, 0.25})
            EXPECT_LT(
                worstMismatchDb(wanted.between(from, from + 0.03), made.between(from, from + 0.03), 440, 440),
                1);
    }
}

TEST(ConvertToWaveSet, EverySieveBeeperAndMorphPatchPassesTheHardwareCheckAndSoundsOnTheModule)
{
    std::map<std::string, int> counts;
    for (const Patch& patch : files::factoryLibrary().patches) {
        if (patch.usesWaveSet() || patch.source == kPartialsSource)
            continue;
        ++counts[patch.source];
        const Conversion result = convertToWaveSet({patch}, suggestedSweep(patch));
        EXPECT_EQ(problemsOf(result), std::vector<std::string>{}) << patch.name;
        const auto audio = render::renderToMemory(soundOf(result.instrument), EngineKind::Module,
                                                  render::oneNote(60, 100, 0.3, 0.3));
        EXPECT_GT(decibels(Signal(audio.left, 48000).rms()), -45) << patch.name;
    }
    EXPECT_GE(std::min({counts["sieve"], counts["beeper"], counts["morph"]}), 5);
}

TEST(ConvertToWaveSet, RefusesWhatItCannotConvert)
{
    EXPECT_THROW(suggestedSweep(newInstrument("Saw").patch), Error);
    EXPECT_THROW(convertToWaveSet({sievePatch({})}, {&specOf(Sv::Order), 0, 1}), Error);
    EXPECT_THROW(convertToWaveSet({sievePatch({{Sv::Tilt, 1}})}, {&specOf(Sv::Partials), 1, 4}), Error);
}

} // namespace
} // namespace timbrel::test
