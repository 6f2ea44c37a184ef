#pragma once

#include <span>
#include <vector>

namespace timbrel::analysis {

/// All that is measured is first brought to this rate.
inline constexpr int kAnalysisRateHz = 48000;

/// A view of mono samples.
struct Audio {
    std::span<const float> samples;
    double rateHz = 48000;

    double seconds() const { return static_cast<double>(samples.size()) / rateHz; }
    double peak() const;

    /// The part of that stretch which exists.
    Audio between(double fromSeconds, double toSeconds) const;

    /// When the magnitude first passes `level`, or 0 if it never does.
    double secondsToReach(double level) const;
};

std::vector<float> resampled(Audio audio, double rateHz);

/// Through a Butterworth high-pass at 20 Hz. The samples are at the analysis rate.
std::vector<float> withoutRumble(std::vector<float> samples);

/// A sound starts where it first reaches this share of its peak.
inline constexpr double kOnsetShare = 0.01;

Audio fromOnset(Audio audio);

/// A part of a recording.
struct Stretch {
    double fromSeconds = 0;
    double toSeconds = 0;
};

/// Values at even steps of time, the first at 0.
struct Curve {
    double stepSeconds = 1;
    std::vector<double> values;

    double seconds() const { return secondsAt(values.size()); }
    double secondsAt(std::size_t index) const { return stepSeconds * static_cast<double>(index); }

    /// The nearest value that exists.
    std::size_t indexAt(double seconds) const;
    double at(double seconds) const { return values[indexAt(seconds)]; }

    /// On straight lines between the values, and level beyond the ends.
    double smoothAt(double seconds) const;

    /// Never empty.
    std::span<const double> between(double fromSeconds, double toSeconds) const;

    /// Of the least-squares line, per second.
    double slopeBetween(double fromSeconds, double toSeconds) const;
};

/// The RMS level in dB around every step. It has at least one value.
Curve levelCurveDb(Audio audio, double windowSeconds, double stepSeconds);

/// The value that this share of the others lies below. `values` must not be empty.
double quantile(std::vector<double> values, double share);

inline double median(std::vector<double> values)
{
    return quantile(std::move(values), 0.5);
}

} // namespace timbrel::analysis
