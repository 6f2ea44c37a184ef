#include "engine/analysis/fit/modulation_fit.h"

#include "engine/analysis/fit/contour.h"
#include "engine/analysis/fit/spectra_fit.h"
#include "engine/model/units.h"

#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kPlainTremoloDb = 1;
constexpr double kTremoloRateStep = 0.01;
constexpr int kTremoloRateSteps = 4;
constexpr double kAttackNoiseMs = 100;
constexpr double kLeastNoiseMix = 0.001;
constexpr double kMostNoiseMix = 0.15;

/// The level of the module's noise at a mix of 1 in each octave of NoiseShares, after the output stage and
/// against a harmonic at full level. From docs/module/sample-rom.md.
constexpr NoiseShares kModuleNoiseDb{5.5, 4.4, 3.5, 5.9, -5.1};

std::optional<Wobble> usualWobble(std::span<const HarmonicNote* const> notes,
                                  std::optional<Wobble> HarmonicNote::*which)
{
    std::vector<Wobble> found;
    for (const HarmonicNote* note : notes)
        if (note->*which)
            found.push_back(*(note->*which));
    if (2 * found.size() < notes.size())
        return {};
    std::ranges::sort(found, {}, &Wobble::depth);
    return found[found.size() / 2];
}

void setLfo(Patch& patch, LfoId id, const Wobble& wobble, double depth)
{
    patch.lfos[id] = {.enabled = true, .rateHz = wobble.rateHz};
    Envelope& envelope = patch.envelopes[depthEnvelopeOf(id)];
    envelope.initial = wobble.riseSeconds > 0 ? 0 : depth;
    // Linear, because the module's exponential ramps stall short of levels as small as a vibrato's.
    const double riseMs = std::max(2000 * wobble.riseSeconds, 100.0);
    envelope.segments.fill(
        {.shape = Shape::Linear, .target = depth, .timeMs = std::min(riseMs / depth, 300'000.0)});
}

double spectralErrorDb(const Patch& patch, std::span<const SpectraFit> fits)
{
    double total = 0;
    for (const SpectraFit& fit : fits)
        total += fit.under(patch, SpectraFit::Effort::Rough).errorDb;
    return total;
}

/// An LFO always starts at its top, so a slightly different rate is the only way to fall into step with
/// the recording. A faint tremolo is kept only if that succeeds.
void fitTremolo(Patch& patch, std::span<const HarmonicNote* const> notes, const Wobble& wobble)
{
    std::vector<SpectraFit> fits;
    fits.reserve(notes.size());
    for (const HarmonicNote* note : notes)
        fits.emplace_back(*note);
    double leastError = wobble.depth < kPlainTremoloDb ? spectralErrorDb(patch, fits) : INFINITY;

    Patch trial = patch;
    setLfo(trial, LfoId::Tremolo, wobble, 1 - dbToGain(-2 * wobble.depth));
    // Under tremolo the module takes velocity only by way of the envelope.
    trial.envelopes[EnvelopeId::Amplitude].gainSource = Controller::Velocity;
    trial.velocityCurve = VelocityCurve::Fixed;
    for (int step = -kTremoloRateSteps; step <= kTremoloRateSteps; ++step) {
        trial.lfos[LfoId::Tremolo].rateHz = wobble.rateHz * (1 + kTremoloRateStep * step);
        if (const double error = spectralErrorDb(trial, fits); error < leastError) {
            leastError = error;
            patch = trial;
        }
    }
}

/// The module's noise has a colour of its own. `share` says how many octaves may get more than was recorded.
double noiseMixFor(const Instrument& instrument, int key, double seconds, const NoiseShares& noise,
                   double share)
{
    const double morph = Course(instrument.patch, EnvelopeId::Morph, key).at(seconds);
    const Spectrum levels = instrument.waveSet.spectrumAt({static_cast<double>(key), 1, morph});
    const double power = std::inner_product(levels.begin(), levels.end(), levels.begin(), 0.0);
    std::vector<double> mixes;
    mixes.reserve(noise.size());
    for (std::size_t octave = 0; octave < noise.size(); ++octave)
        mixes.push_back(std::sqrt(power * noise[octave]) *
                        dbToGain(instrument.patch.gainDb - kModuleNoiseDb[octave]));
    return std::min(quantile(mixes, share), kMostNoiseMix);
}

} // namespace

void fitLfos(Patch& patch, std::span<const HarmonicNote* const> notes)
{
    if (const auto vibrato = usualWobble(notes, &HarmonicNote::vibrato))
        setLfo(patch, LfoId::Vibrato, *vibrato, std::exp2(vibrato->depth / 1200) - 1);
    if (const auto tremolo = usualWobble(notes, &HarmonicNote::tremolo))
        fitTremolo(patch, notes, *tremolo);
}

void fitNoise(Instrument& instrument, std::span<const HarmonicNote* const> notes)
{
    std::vector<double> attacks;
    std::vector<double> bodies;
    for (const HarmonicNote* note : notes) {
        attacks.push_back(noiseMixFor(instrument, note->key, 0.03, note->attackNoise, 0.5));
        bodies.push_back(note->ending.held ? noiseMixFor(instrument, note->key, 0.5, note->bodyNoise, 0) : 0);
    }
    const double body = median(bodies) < kLeastNoiseMix ? 0 : median(bodies);
    const double attack = std::max(median(attacks), body);
    if (attack < kLeastNoiseMix)
        return;
    Envelope& mix = instrument.patch.envelopes[EnvelopeId::NoiseMix];
    mix.initial = attack;
    const double timeMs = kAttackNoiseMs / std::max(attack - body, 4 * kLeastNoiseMix);
    mix.segments.fill({.shape = Shape::Linear, .target = body, .timeMs = timeMs});
    Envelope& cutoff = instrument.patch.envelopes[EnvelopeId::NoiseCutoff];
    cutoff.initial = 1;
    cutoff.segments.fill({.shape = Shape::Exponential, .target = 1});
}

} // namespace timbrel::analysis
