#include "editor/pages/envelopes/level_scale.h"

#include <cmath>
#include <numbers>

namespace timbrel::editor {
namespace {

constexpr double kNoiseRateHz = 125000.0 / 3;
constexpr double kOpenCutoffHz = 20000;

double cutoffHzOf(double coefficient)
{
    return std::min(-std::log1p(-coefficient) * kNoiseRateHz / (2 * std::numbers::pi), kOpenCutoffHz);
}

double coefficientOf(double cutoffHz)
{
    return cutoffHz > kOpenCutoffHz - 1 ? 1 : -std::expm1(-2 * std::numbers::pi * cutoffHz / kNoiseRateHz);
}

template <int StepsPerOctave>
LevelScale intervalScale(ParamSpec spec, std::vector<double> gridLines)
{
    spec.range = {0, StepsPerOctave};
    return {spec, [](double level) { return StepsPerOctave * std::log2(1 + level); },
            [](double steps) { return std::exp2(steps / StepsPerOctave) - 1; }, std::move(gridLines)};
}

LevelScale shareScale(std::string_view help)
{
    return {{.label = "Level", .unit = Unit::Level, .help = help},
            [](double level) { return level; },
            [](double shown) { return shown; },
            {0, 0.25, 0.5, 0.75, 1}};
}

Binding inUnitOf(EnvelopeId envelope, Binding binding)
{
    const LevelScale& scale = levelScaleOf(envelope);
    binding.spec = &scale.spec;
    binding.get = [&scale, get = binding.get] { return scale.shownOf(*get()); };
    binding.set = [&scale, set = binding.set](double shown) {
        set(std::clamp(scale.levelOf(shown), 0.0, 1.0));
    };
    return binding;
}

} // namespace

const LevelScale& levelScaleOf(EnvelopeId envelope)
{
    static const PerEnvelope<LevelScale> scales{{{
        shareScale("The loudness of the harmonics and the noise."),
        shareScale("Crossfades from the harmonics to noise."),
        {{.label = "Cutoff",
          .unit = Unit::Hertz,
          .range = {0, kOpenCutoffHz},
          .taper = &kCubicTaper,
          .help = "The cutoff of the noise's low-pass filter."},
         cutoffHzOf,
         coefficientOf,
         {0, 200, 1000, 3000, 8000, kOpenCutoffHz}},
        {{.label = "Waveform",
          .range = {1, kWaveCount},
          .initial = 1,
          .help = "Which of a block's five waveforms sounds. Values in between blend two."},
         [](double level) { return 1 + level * (kWaveCount - 1); },
         [](double wave) { return (wave - 1) / (kWaveCount - 1); },
         {1, 2, 3, 4, 5}},
        shareScale("Crossfades to the section's transient or plucked string."),
        intervalScale<12>(
            {.label = "Pitch", .unit = Unit::Semitones, .help = "Raises the pitch by up to an octave."},
            {0, 2, 5, 7, 12}),
        shareScale("How far the tremolo dips the level."),
        intervalScale<1200>({.label = "Depth",
                             .unit = Unit::Cents,
                             .taper = &kCubicTaper,
                             .help = "How far the vibrato swings the pitch."},
                            {0, 5, 25, 100, 400, 1200}),
        shareScale("How far the LFO pulls the morph back towards the first waveform."),
    }}};
    return scales[envelope];
}

Binding bindSection(Document& document, SectionId section, std::string_view key)
{
    return bindItem<Section>(
        document, toQt(nameOf(section).key), key,
        [&document, section](auto& library) {
            return &library.patches[document.selection().patch].sections[section];
        },
        toQt(nameOf(section).label));
}

Binding bindEnvelope(Document& document, EnvelopeId envelope, std::string_view key)
{
    const Binding binding = bindItem<Envelope>(
        document, toQt(nameOf(envelope).key), key,
        [&document, envelope](auto& library) {
            return &library.patches[document.selection().patch].envelopes[envelope];
        },
        toQt(nameOf(envelope).label));
    return key == "initial" ? inUnitOf(envelope, binding) : binding;
}

Binding bindSegment(Document& document, EnvelopeId envelope, SectionId section, std::string_view key)
{
    const Binding binding = bindItem<Segment>(
        document, toQt(nameOf(envelope).key) + '.' + toQt(nameOf(section).key), key,
        [&document, envelope, section](auto& library) {
            return &library.patches[document.selection().patch].envelopes[envelope].segments[section];
        },
        toQt(nameOf(envelope).label) + ' ' + toQt(nameOf(section).key));
    return key == "target" ? inUnitOf(envelope, binding) : binding;
}

Binding bindLfo(Document& document, LfoId lfo, std::string_view key)
{
    return bindItem<Lfo>(
        document, toQt(nameOf(lfo).key), key,
        [&document, lfo](auto& library) { return &library.patches[document.selection().patch].lfos[lfo]; },
        toQt(nameOf(lfo).label));
}

} // namespace timbrel::editor
