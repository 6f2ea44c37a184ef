#include "engine/analysis/zone/steadied.h"

#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

namespace timbrel::analysis {
namespace {

// libsamplerate can glide its ratio too, but does not tell exactly where each sample was read.
constexpr int kSincTaps = 16;
constexpr int kSincPhases = 2048;
constexpr int kSteadiedBlock = 24;

using SincTaps = std::array<float, kSincTaps>;

std::vector<SincTaps> makeSincTable()
{
    std::vector<SincTaps> table(kSincPhases);
    for (int phase = 0; phase < kSincPhases; ++phase)
        for (int tap = 0; tap < kSincTaps; ++tap) {
            const double x = std::numbers::pi * (tap + 1 - kSincTaps / 2.0 - (phase + 0.5) / kSincPhases);
            const double window =
                0.42 + 0.5 * std::cos(2 * x / kSincTaps) + 0.08 * std::cos(4 * x / kSincTaps);
            table[phase][tap] = static_cast<float>(window * std::sin(x) / x);
        }
    return table;
}

} // namespace

Steadied::Steadied(Audio audio, const Curve& pitchCents)
    : rateHz_(audio.rateHz), pitchCents_(pitchCents), lead_{0.001, {0}}
{
    if (pitchCents.values.empty()) {
        samples_.assign(audio.samples.begin(), audio.samples.end());
        return;
    }
    static const std::vector<SincTaps> sinc = makeSincTable();
    std::vector<float> padded(kSincTaps / 2 - 1);
    padded.insert(padded.end(), audio.samples.begin(), audio.samples.end());
    padded.resize(padded.size() + kSincTaps);

    const auto end = static_cast<double>(audio.samples.size());
    for (double place = 0; place < end;) {
        if (place / rateHz_ >= lead_.seconds())
            lead_.values.push_back((static_cast<double>(samples_.size()) - place) / rateHz_);
        const double step = std::exp2(-pitchCents.smoothAt((place + kSteadiedBlock / 2.0) / rateHz_) / 1200);
        for (int i = 0; i < kSteadiedBlock && place < end; ++i, place += step) {
            const auto whole = static_cast<long>(place);
            const SincTaps& taps = sinc[static_cast<int>((place - static_cast<double>(whole)) * kSincPhases)];
            samples_.push_back(std::transform_reduce(taps.begin(), taps.end(), padded.begin() + whole, 0.0F));
        }
    }
}

double Steadied::ratioAt(double recordedSeconds) const
{
    return pitchCents_.values.empty() ? 1 : std::exp2(pitchCents_.smoothAt(recordedSeconds) / 1200);
}

double Steadied::secondsOf(double recordedSeconds) const
{
    return recordedSeconds + lead_.at(recordedSeconds);
}

} // namespace timbrel::analysis
