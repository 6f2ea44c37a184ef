#include "engine/analysis/signal/audio.h"

#include "engine/model/error.h"
#include "engine/model/units.h"

#include <samplerate.h>

#include <algorithm>
#include <cmath>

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
    std::vector<float> result(static_cast<std::size_t>(audio.seconds() * rateHz) + 1);
    SRC_DATA job{.data_in = audio.samples.data(),
                 .data_out = result.data(),
                 .input_frames = std::ssize(audio.samples),
                 .output_frames = std::ssize(result),
                 .src_ratio = rateHz / audio.rateHz};
    if (const int fault = src_simple(&job, SRC_SINC_MEDIUM_QUALITY, 1))
        throw Error(std::string("the recording cannot be resampled: ") + src_strerror(fault));
    result.resize(job.output_frames_gen);
    return result;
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
        double energy = 0;
        for (const double sample : window.samples)
            energy += sample * sample;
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
