#include "engine/analysis/notes/note.h"

#include "engine/analysis/signal/measure.h"
#include "engine/model/midi.h"
#include "engine/model/units.h"

#include <numbers>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr double kLevelStepSeconds = 0.0025;
constexpr double kContourStepSeconds = 0.01;
constexpr double kLongestBodySeconds = 20;
constexpr int kContourHarmonics = 8;
constexpr double kLeastVibratoCents = 3;
constexpr double kLeastTremoloDb = 0.3;

/// A Hann window parts harmonics from four cycles on.
double windowOfCycles(double cycles, double pitchHz, double shortestSeconds)
{
    return std::max(cycles / pitchHz, shortestSeconds);
}

/// The pitch in cents from the series, by the centroids of the low partials.
Curve pitchContour(Audio audio, const HarmonicSeries& series)
{
    const double spacing = series.fundamentalHz;
    FrameAnalyser analyser(windowOfCycles(4, spacing, 0.025), audio.rateHz);
    Curve contour{kContourStepSeconds, {}};
    double ratio = 1;
    do {
        const PowerSpectrum& spectrum = analyser.spectrumAt(audio, contour.seconds());
        double moment = 0;
        double total = 0;
        for (int harmonic = 1; harmonic <= kContourHarmonics; ++harmonic) {
            const double hz = ratio * series.hzOf(harmonic);
            const double reachHz = std::min(spacing / 2, 0.04 * hz + 2 / analyser.windowSeconds());
            const double weight = harmonic * spectrum.powerBetween(hz - reachHz, hz + reachHz);
            moment += weight * spectrum.centroidHz(hz - reachHz, hz + reachHz) / series.hzOf(harmonic);
            total += weight;
        }
        // Noise in an attack or a tail must not walk the tracker on to the next harmonic.
        ratio = total > 0 ? std::clamp(moment / total, 0.92, 1.08) : 1;
        contour.values.push_back(1200 * std::log2(ratio));
        ratio = std::sqrt(ratio);
    } while (contour.seconds() < audio.seconds());
    return contour;
}

double meanOf(std::span<const double> values)
{
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

/// The bands follow the pitch. A stretched partial counts towards the harmonic nearest to it, where the
/// patch can play it, so resonances stay in their place.
std::vector<HarmonicFrame> trackHarmonics(Audio body, const HarmonicSeries& series, const Curve& contour)
{
    const double shortest = windowOfCycles(4, series.fundamentalHz, kMeasureWindowSeconds / 4);
    const double longest = std::max(shortest, kMeasureWindowSeconds);
    std::vector<HarmonicFrame> frames;
    std::optional<FrameAnalyser> analyser;
    double centre = shortest / 2;
    do {
        const double window = std::clamp(centre, shortest, longest);
        if (!analyser || analyser->windowSeconds() != window)
            analyser.emplace(window, body.rateHz);
        const double cents = meanOf(contour.between(centre - window / 3, centre + window / 3));
        const double pitchHz = series.fundamentalHz * std::exp2(cents / 1200);
        frames.push_back({centre, window, harmonicBands(analyser->spectrumAt(body, centre), pitchHz)});
        centre += centre < kMeasuredSeconds ? window / 2 : centre / 16;
    } while (centre + std::min(centre, longest) / 3 < body.seconds());
    return frames;
}

/// Reads the floor midway between the partials, where a window of twelve cycles leaks little.
NoiseShares noiseShares(Audio audio, const HarmonicSeries& series, double fromSeconds)
{
    FrameAnalyser analyser(windowOfCycles(12, series.fundamentalHz, 0.05), audio.rateHz);
    const PowerSpectrum& spectrum = analyser.spectrumAt(audio, fromSeconds + analyser.windowSeconds() / 2);
    const double total = spectrum.powerBetween(0, kHighestMeasuredHz);
    NoiseShares shares{};
    for (std::size_t octave = 0; octave < shares.size() && total > 0; ++octave) {
        const double lowHz = kLowestNoiseOctaveHz * std::exp2(octave) / std::numbers::sqrt2;
        std::vector<double> floor;
        for (std::size_t bin = spectrum.binFrom(lowHz); bin < spectrum.binFrom(2 * lowHz); ++bin) {
            const double hz = spectrum.hzAt(bin);
            if (std::abs(hz - series.hzOf(series.nearestHarmonic(hz))) > series.fundamentalHz / 3)
                floor.push_back(spectrum.power[bin]);
        }
        // The median of a noise bin's power is ln 2 of its mean. With no bin to read, nothing limits it.
        shares[octave] =
            floor.empty() ? 1 : median(floor) / std::numbers::ln2 * lowHz / spectrum.binHz / total;
    }
    return shares;
}

} // namespace

Note measureNote(Audio audio, const HarmonicSeries& series)
{
    Note note;
    const double wholeCycles = std::ceil(0.006 * series.fundamentalHz) / series.fundamentalHz;
    note.levelDb = levelCurveDb(audio, wholeCycles, kLevelStepSeconds);
    note.ending = findEnding(levelCurveDb(audio, std::max(wholeCycles, 0.03), 2 * kLevelStepSeconds));

    const Audio body = audio.between(0, std::min(note.ending.bodySeconds, kLongestBodySeconds));
    const Curve contour = pitchContour(body, series);
    const double steadySeconds = std::min(body.seconds(), kMeasuredSeconds);
    const auto steady = contour.between(0.1 * steadySeconds, 0.7 * steadySeconds);
    note.vibrato = findWobble(contour, body.seconds(), kLeastVibratoCents);
    note.tremolo = findWobble(note.levelDb, body.seconds(), kLeastTremoloDb);
    const double cents = note.vibrato ? meanOf(steady) : median({steady.begin(), steady.end()});
    note.pitchHz = series.fundamentalHz * std::exp2(cents / 1200);
    note.key = static_cast<int>(std::lround(hzToKey(note.pitchHz)));

    note.frames = trackHarmonics(audio.between(0, std::max(body.seconds(), 0.05)), series, contour);
    double loudest = 0;
    for (const HarmonicFrame& frame : note.frames) {
        const Spectrum& each = frame.amplitudes;
        loudest = std::max(loudest, std::inner_product(each.begin(), each.end(), each.begin(), 0.0));
    }
    note.peakDb = gainToDb(std::sqrt(loudest));
    note.attackNoise = noiseShares(audio, series, 0);
    note.bodyNoise = noiseShares(audio, series, 0.3 * steadySeconds);
    return note;
}

} // namespace timbrel::analysis
