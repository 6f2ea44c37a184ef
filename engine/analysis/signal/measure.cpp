#include "engine/analysis/signal/measure.h"

#include "engine/model/units.h"

namespace timbrel::analysis {

Audio fromOnset(Audio audio)
{
    return audio.between(audio.secondsToReach(kOnsetShare * audio.peak()), audio.seconds());
}

Spectrum harmonicBands(const PowerSpectrum& spectrum, double fundamentalHz)
{
    Spectrum bands{};
    for (int harmonic = 1; harmonic <= kHarmonicCount; ++harmonic) {
        const double hz = harmonic * fundamentalHz;
        if (hz >= kHighestMeasuredHz)
            break;
        const double power = spectrum.powerBetween(hz - fundamentalHz / 2, hz + fundamentalHz / 2);
        bands[harmonic - 1] = static_cast<float>(std::sqrt(power));
    }
    return bands;
}

std::vector<Spectrum> harmonicFrames(Audio audio, double fundamentalHz)
{
    FrameAnalyser analyser(kMeasureWindowSeconds, audio.rateHz);
    const double steps = (audio.seconds() - kMeasureWindowSeconds) / kMeasureStepSeconds;
    std::vector<Spectrum> frames(static_cast<std::size_t>(std::max(steps + 1e-3, 0.0)) + 1);
    for (std::size_t i = 0; i < frames.size(); ++i) {
        const double centre = kMeasureWindowSeconds / 2 + kMeasureStepSeconds * static_cast<double>(i);
        frames[i] = harmonicBands(analyser.spectrumAt(audio, centre), fundamentalHz);
    }
    return frames;
}

double harmonicErrorDb(std::span<const Spectrum> reference, std::span<const Spectrum> other)
{
    float loudest = 0;
    for (const Spectrum& frame : reference)
        loudest = std::max(loudest, std::ranges::max(frame));
    const double threshold = loudest * dbToGain(-kMeasuredRangeDb);

    std::vector<double> differences;
    for (std::size_t i = 0; i < reference.size(); ++i)
        for (int h = 0; h < kHarmonicCount; ++h)
            if (reference[i][h] > threshold)
                differences.push_back(gainToDb(i < other.size() ? other[i][h] : 0) -
                                      gainToDb(reference[i][h]));
    if (differences.empty())
        return 0;

    const double offset = median(differences);
    double total = 0;
    for (const double difference : differences)
        total += std::abs(difference - offset);
    return total / static_cast<double>(differences.size());
}

std::vector<Spectrum> measuredFrames(Audio audio, double fundamentalHz)
{
    return harmonicFrames(fromOnset(audio).between(0, kMeasuredSeconds), fundamentalHz);
}

} // namespace timbrel::analysis
