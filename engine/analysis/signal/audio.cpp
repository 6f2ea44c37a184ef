#include "engine/analysis/signal/audio.h"

#include "engine/model/error.h"
#include "engine/model/units.h"

#include <samplerate.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace timbrel::analysis {

double Audio::peak() const
{
    float highest = 0;
    for (const float sample : samples)
        highest = std::max(highest, std::abs(sample));
    return highest;
}

Audio Audio::between(double fromSeconds, double toSeconds) const
{
    const auto size = static_cast<double>(samples.size());
    const double first = std::clamp(std::round(fromSeconds * rateHz), 0.0, size);
    const double last = std::clamp(std::round(toSeconds * rateHz), first, size);
    return {samples.subspan(static_cast<std::size_t>(first), static_cast<std::size_t>(last - first)), rateHz};
}

double Audio::secondsToReach(double level) const
{
    const auto found = std::ranges::find_if(samples, [&](float sample) { return std::abs(sample) > level; });
    return found == samples.end() ? 0 : static_cast<double>(found - samples.begin()) / rateHz;
}

std::vector<float> resampled(Audio audio, double rateHz)
{
    if (audio.rateHz == rateHz || audio.samples.empty())
        return {audio.samples.begin(), audio.samples.end()};
    std::vector<float> result(static_cast<std::size_t>(audio.seconds() * rateHz) + 1);
    SRC_DATA job{.data_in = audio.samples.data(),
                 .data_out = result.data(),
                 .input_frames = std::ssize(audio.samples),
                 .output_frames = std::ssize(result),
                 .src_ratio = rateHz / audio.rateHz};
    // The faster converter loses the top tenth of the band, which at a low rate can be heard.
    if (const int fault =
            src_simple(&job, audio.rateHz < 40000 ? SRC_SINC_BEST_QUALITY : SRC_SINC_MEDIUM_QUALITY, 1))
        throw Error(std::string("the recording cannot be resampled: ") + src_strerror(fault));
    result.resize(job.output_frames_gen);
    return result;
}

std::vector<float> withoutRumble(std::vector<float> samples)
{
    const double warped = std::tan(std::numbers::pi * 20 / kAnalysisRateHz);
    const double gain = 1 / (1 + std::numbers::sqrt2 * warped + warped * warped);
    const double first = 2 * (warped * warped - 1) * gain;
    const double second = (1 - std::numbers::sqrt2 * warped + warped * warped) * gain;
    double next = 0;
    double later = 0;
    for (float& sample : samples) {
        const double in = gain * sample + 1e-18; // Keeps silence clear of denormals.
        const double out = in + next;
        next = later - 2 * in - first * out;
        later = in - second * out;
        sample = std::abs(out) < 1e-15 ? 0 : static_cast<float>(out);
    }
    return samples;
}

Audio fromOnset(Audio audio)
{
    return audio.between(audio.secondsToReach(kOnsetShare * audio.peak()), audio.seconds());
}

double Curve::smoothAt(double seconds) const
{
    const double place = std::clamp(seconds / stepSeconds, 0.0, static_cast<double>(values.size()) - 1);
    const auto index = static_cast<std::size_t>(place);
    return std::lerp(values[index], values[std::min(index + 1, values.size() - 1)],
                     place - static_cast<double>(index));
}

std::size_t Curve::indexAt(double seconds) const
{
    const double last = static_cast<double>(values.size()) - 1;
    return static_cast<std::size_t>(std::clamp(std::round(seconds / stepSeconds), 0.0, last));
}

std::span<const double> Curve::between(double fromSeconds, double toSeconds) const
{
    const std::size_t first = indexAt(fromSeconds);
    return std::span(values).subspan(first, std::max(indexAt(toSeconds), first) - first + 1);
}

double Curve::slopeBetween(double fromSeconds, double toSeconds) const
{
    const auto part = between(fromSeconds, toSeconds);
    double covariance = 0;
    double variance = 0;
    for (std::size_t i = 0; i < part.size(); ++i) {
        const double fromMiddle = secondsAt(i) - secondsAt(part.size() - 1) / 2;
        covariance += fromMiddle * part[i];
        variance += fromMiddle * fromMiddle;
    }
    return variance > 0 ? covariance / variance : 0;
}

Curve levelCurveDb(Audio audio, double windowSeconds, double stepSeconds)
{
    Curve curve{stepSeconds, {}};
    do {
        const double centre = curve.seconds();
        const Audio window = audio.between(centre - windowSeconds / 2, centre + windowSeconds / 2);
        const double energy =
            std::transform_reduce(window.samples.begin(), window.samples.end(), 0.0, std::plus{},
                                  [](double sample) { return sample * sample; });
        // Silence precedes the audio, but it may have been cut off while it still sounded.
        const double count = centre < windowSeconds ? windowSeconds * audio.rateHz : window.samples.size();
        curve.values.push_back(gainToDb(std::sqrt(energy / std::max(count, 1.0))));
    } while (curve.seconds() < audio.seconds());
    return curve;
}

double quantile(std::vector<double> values, double share)
{
    const auto chosen = values.begin() + std::lround(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, chosen);
    return *chosen;
}

} // namespace timbrel::analysis
