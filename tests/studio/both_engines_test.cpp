// A patch must be recognisably itself in both engines.

#include "engine/files/library_file.h"
#include "engine/realtime/synth.h"
#include "tests/studio/rig/at_each_rate.h"
#include "tests/support/paths.h"

#include <cmath>
#include <functional>
#include <iostream>

namespace timbrel::test {
namespace {

constexpr double kComparisonRateHz = 44100;
constexpr const char* kExamplePatches = "module/data/SM_ExamplePatches1.spectral";

/// One engine behind the facade, for many notes in turn.
class Audition {
public:
    explicit Audition(EngineKind engine) : engine_(engine) {}

    Signal play(const Instrument& instrument, int key, int velocity, double heldSeconds,
                double tailSeconds = 0)
    {
        synth_.panic();
        render(0.03);
        synth_.setSound(soundOf(instrument), engine_);
        for (const int controller : {cc::kModWheel, cc::kBreath, cc::kFoot, cc::kExpression})
            synth_.send(MidiMessage::control(0, controller, 127));
        render(0.03);
        left_.clear();
        synth_.send(MidiMessage::noteOn(0, key, velocity));
        render(heldSeconds);
        synth_.send(MidiMessage::noteOff(0, key));
        render(tailSeconds);
        synth_.poll();
        return {left_, kComparisonRateHz};
    }

private:
    void render(double seconds)
    {
        std::vector<float> right(static_cast<std::size_t>(seconds * kComparisonRateHz));
        left_.resize(left_.size() + right.size());
        synth_.render({std::span(left_).last(right.size()), right});
    }

    EngineKind engine_;
    realtime::Synth synth_{kComparisonRateHz};
    std::vector<float> left_;
};

/// A way in which the module differs, and an edit that takes it out of play.
struct Cause {
    std::string_view name;
    std::function<void(Instrument&)> remove;
};

const std::array<Cause, 3> kCauses{{
    {"K6 or K10 (tremolo)", [](Instrument& edited) { edited.patch.lfos[LfoId::Tremolo].enabled = false; }},
    {"K2 (portamento)", [](Instrument& edited) { edited.patch.glide = false; }},
    {"K16 (transient or string)",
     [](Instrument& edited) {
         for (Section& section : edited.patch.sections)
             section.transient = Transient::None;
     }},
}};

class BothEngines : public testing::Test {
protected:
    double levelDifferenceDb(const Instrument& instrument, int key)
    {
        const double studioLevel = studio_.play(instrument, key, 100, 0.5).rms();
        const double moduleLevel = module_.play(instrument, key, 100, 0.5).rms();
        return moduleLevel < 1e-4 && studioLevel < 1e-4 ? 99 : decibels(studioLevel / moduleLevel);
    }

    /// A miss passes only if removing one known cause ends it. Each is printed.
    void expectSameLevel(const Instrument& instrument, int key)
    {
        const double difference = levelDifferenceDb(instrument, key);
        if (std::abs(difference) <= 3)
            return;
        const auto* cause = std::ranges::find_if(kCauses, [&](const Cause& each) {
            Instrument without = instrument;
            each.remove(without);
            return without != instrument && std::abs(levelDifferenceDb(without, key)) <= 3;
        });
        ASSERT_NE(cause, kCauses.end())
            << instrument.patch.name << ", key " << key << ": " << difference << " dB";
        std::cout << instrument.patch.name << ", key " << key << ": " << difference << " dB, from "
                  << cause->name << '\n';
    }

    /// Plays the patch's sections on a sine that steps up in each, and times the steps.
    void expectSameTiming(const Patch& patch, int key)
    {
        constexpr int kProbeKey = 84;
        Instrument probe = factoryInstrument("Sine");
        probe.patch.splitKey = std::clamp(patch.splitKey + kProbeKey - key, 0, 127);
        for (const SectionId section : kSectionIds) {
            probe.patch.sections[section] = patch.sections[section];
            probe.patch.sections[section].transient = Transient::None;
            probe.patch.envelopes[EnvelopeId::Amplitude].segments[section] = {
                Shape::Exponential, 0.25 * static_cast<double>(indexOf(section) + 1), 0.8};
        }
        const auto edgesIn = [&](Audition& engine) {
            const Signal note = engine.play(probe, kProbeKey, 127, 0.4, 0.4);
            const std::span<const float> samples = note.samples();
            const auto above = [&](double level) {
                return [limit = level * note.peak()](float sample) { return std::abs(sample) > limit; };
            };
            std::array<double, kSectionCount + 1> edges{};
            auto from = samples.begin();
            for (std::size_t i = 0; i < kSectionCount; ++i) {
                from = std::find_if(from, samples.end(), above(0.25 * static_cast<double>(i) + 0.1));
                edges[i] = from - samples.begin();
                if (i == 0) // K5: the module starts with a blip of its last note's section.
                    from += static_cast<int>(0.004 * kComparisonRateHz);
            }
            edges.back() = samples.rend() - std::find_if(samples.rbegin(), samples.rend(), above(0.95));
            return edges;
        };
        const auto studioEdges = edgesIn(studio_);
        const auto moduleEdges = edgesIn(module_);
        for (std::size_t i = 0; i < kSectionCount; ++i) {
            const double moduleMs = 1000 * (moduleEdges[i + 1] - moduleEdges[i]) / kComparisonRateHz;
            const double studioMs = 1000 * (studioEdges[i + 1] - studioEdges[i]) / kComparisonRateHz;
            // The steps themselves are no sharper than a tick of each engine.
            EXPECT_NEAR(studioMs, moduleMs, std::max(0.05 * moduleMs, 3.0))
                << patch.name << ", key " << key << ", section " << i;
        }
    }

private:
    Audition module_{EngineKind::Module};
    Audition studio_{EngineKind::Studio};
};

TEST_F(BothEngines, FactoryPatches)
{
    const Library& library = files::factoryLibrary();
    int turn = 0;
    for (Patch patch : library.patches)
        if (patch.usesWaveSet()) {
            patch.effects.clear(); // Only Studio has these.
            patch.placement = {};
            for (const int key : {48, 60, 72})
                expectSameLevel(instrumentOf(library, patch), key);
            if (++turn % 8 == 0)
                expectSameTiming(patch, 48 + 12 * (turn % 3));
        }
}

TEST_F(BothEngines, ABodyFilterTakesAsMuchOffInEach)
{
    const Instrument flat = factoryInstrument("Sine");
    Instrument shaped = flat;
    for (int band = 0; band < kBandCount; ++band)
        shaped.bodyFilter.gainsDb[band] = -3 - band * 5 % 13;
    shaped.bodyFilter.gainsDb[0] = 0;
    for (int key = 48; key <= 96; key += 6)
        EXPECT_NEAR(levelDifferenceDb(shaped, key), levelDifferenceDb(flat, key), 0.5) << key;
}

TEST_F(BothEngines, MakeUpRaisesHarmonicsAndTexturesAlike)
{
    for (const EngineKind engine : {EngineKind::Module, EngineKind::Studio})
        for (const double noiseMix : {0.0, 0.05}) {
            Instrument instrument = factoryInstrument("Sine");
            instrument.patch.gainDb = noiseMix > 0 ? -60 : -20;
            holdAt(instrument.patch, EnvelopeId::NoiseMix, noiseMix);
            holdAt(instrument.patch, EnvelopeId::NoiseCutoff, 1);
            const auto levelWith = [&](double makeUpDb) {
                instrument.patch.makeUpDb = makeUpDb;
                return Audition(engine).play(instrument, 60, 100, 0.3).rms();
            };
            EXPECT_NEAR(decibels(levelWith(6) / levelWith(0)), 6, 0.05)
                << static_cast<int>(engine) << ", noise " << noiseMix;
        }
}

TEST_F(BothEngines, ExamplePatches)
{
    SKIP_WITHOUT_SHARED(kExamplePatches);
    const Library library = files::loadLibrary(sharedPath(kExamplePatches)).library;
    ASSERT_EQ(library.patches.size(), 18U);
    for (const Patch& patch : library.patches) {
        for (const int key : {48, 60, 72})
            expectSameLevel(instrumentOf(library, patch), key);
        expectSameTiming(patch, 72);
    }
}

} // namespace
} // namespace timbrel::test
