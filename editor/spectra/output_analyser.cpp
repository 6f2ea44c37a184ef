#include "editor/spectra/output_analyser.h"

#include <kiss_fftr.h>

#include <cmath>
#include <numbers>

namespace timbrel::spectra {

OutputAnalyser::OutputAnalyser() : plan_(kiss_fftr_alloc(kFrames, 0, nullptr, nullptr), kiss_fftr_free)
{
    // Hann, scaled so that a full sine reads 1.
    for (std::size_t i = 0; i < kFrames; ++i)
        window_.push_back(static_cast<float>(
            2 * (1 - std::cos(2 * std::numbers::pi * static_cast<double>(i) / kFrames)) / kFrames));
}

void OutputAnalyser::add(std::span<const StereoFrame> frames)
{
    constexpr float silence = 1e-4F;
    frames = frames.last(std::min(frames.size(), kFrames));
    auto next = std::shift_left(samples_.begin(), samples_.end(), std::ssize(frames));
    for (const StereoFrame frame : frames) {
        *next++ = frame.left;
        silentFrames_ = std::abs(frame.left) > silence ? 0 : silentFrames_ + 1;
    }
}

std::span<const float> OutputAnalyser::steadyTrace(std::size_t length) const
{
    const auto count = static_cast<std::ptrdiff_t>(std::clamp<std::size_t>(length, 32, kFrames / 2));
    const auto latest = samples_.end() - count;
    auto start = std::max_element(latest - count / 2, latest);
    while (start > latest - count && *start > 0)
        --start;
    return {start, start + count};
}

std::vector<float> OutputAnalyser::bands(int count, double lowShare, double highShare) const
{
    std::vector<float> windowed(kFrames);
    std::ranges::transform(samples_, window_, windowed.begin(), std::multiplies());
    std::vector<kiss_fft_cpx> bins(kFrames / 2 + 1);
    kiss_fftr(plan_.get(), windowed.data(), bins.data());
    const auto levelOf = [&bins](std::size_t bin) {
        return bin < bins.size() ? std::hypot(bins[bin].r, bins[bin].i) : 0;
    };
    const auto binAt = [&](double band) {
        return kFrames * lowShare * std::pow(highShare / lowShare, band / count);
    };
    std::vector<float> levels(count);
    for (int band = 0; band < count; ++band) {
        const double from = binAt(band);
        const auto below = static_cast<std::size_t>(from);
        levels[band] =
            std::lerp(levelOf(below), levelOf(below + 1), static_cast<float>(from - std::floor(from)));
        for (std::size_t bin = below + 1; bin <= static_cast<std::size_t>(binAt(band + 1)); ++bin)
            levels[band] = std::max(levels[band], levelOf(bin));
    }
    return levels;
}

} // namespace timbrel::spectra
