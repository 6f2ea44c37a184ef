#pragma once

// A measure of likeness over just the 32 harmonics that a WaveSet has.

#include "engine/analysis/signal/power_spectrum.h"
#include "engine/model/units.h"
#include "engine/model/wave_set.h"

namespace timbrel::test {

/// The amplitude in a band one fundamental wide around each harmonic under 15 kHz, in frames of 100 ms every
/// 50 ms, over the first two seconds from the onset.
inline std::vector<Spectrum> measuredFrames(analysis::Audio whole, double fundamentalHz)
{
    const analysis::Audio audio = fromOnset(whole).between(0, 2);
    analysis::FrameAnalyser analyser(0.1, audio.rateHz);
    std::vector<Spectrum> frames(
        static_cast<std::size_t>(std::max((audio.seconds() - 0.1) / 0.05 + 1e-3, 0.0)) + 1);
    for (std::size_t i = 0; i < frames.size(); ++i) {
        const analysis::PowerSpectrum& spectrum =
            analyser.spectrumAt(audio, 0.05 * static_cast<double>(i + 1));
        for (int h = 1; h <= kHarmonicCount && h * fundamentalHz < 15000; ++h)
            frames[i][h - 1] = static_cast<float>(
                std::sqrt(spectrum.powerBetween((h - 0.5) * fundamentalHz, (h + 0.5) * fundamentalHz)));
    }
    return frames;
}

/// The mean absolute difference in dB, less its median, over the cells within 40 dB of the reference's
/// loudest. Frames that `other` lacks count as silent.
inline double harmonicErrorDb(std::span<const Spectrum> reference, std::span<const Spectrum> other)
{
    float loudest = 0;
    for (const Spectrum& frame : reference)
        loudest = std::max(loudest, std::ranges::max(frame));
    const double threshold = loudest * dbToGain(-40);

    std::vector<double> differences;
    for (std::size_t i = 0; i < reference.size(); ++i)
        for (int h = 0; h < kHarmonicCount; ++h)
            if (reference[i][h] > threshold)
                differences.push_back(gainToDb(i < other.size() ? other[i][h] : 0) -
                                      gainToDb(reference[i][h]));
    if (differences.empty())
        return 0;

    const double offset = analysis::median(differences);
    double total = 0;
    for (const double difference : differences)
        total += std::abs(difference - offset);
    return total / static_cast<double>(differences.size());
}

} // namespace timbrel::test
