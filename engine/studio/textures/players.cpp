#include "engine/studio/textures/players.h"

#include "engine/module/clock.h"

#include <numeric>

namespace timbrel::studio {

void NoisePlayer::fill(WordRun& run, std::size_t count, const TextureKernels& kernels)
{
    const auto smooth = [&](WordBlock words) {
        kernels.smoothWords(words, 1 - cutoff, cutoff * kWordScale, lowPass_, run.fresh());
    };
    if (position_ + kBlockFrames <= end_) {
        smooth(words_.subspan(position_).first<kBlockFrames>());
        position_ += count;
    } else {
        std::array<std::int16_t, kBlockFrames> joined{};
        for (std::size_t done = 0; done < count;) {
            const std::span<const std::int16_t> piece = take(count - done);
            std::ranges::copy(piece, &joined[done]);
            done += piece.size();
        }
        smooth(joined);
    }
    lowPass_ = run.fresh()[count - 1];
}

void PluckedString::pluck(std::span<const std::int16_t> excitation, double frequencyHz, float loss)
{
    constexpr double kShortestWords = 8; // Any shorter, and the averaging would kill the note at once.
    size_ = static_cast<std::size_t>(
        std::clamp(module::kRateHz / frequencyHz, kShortestWords, static_cast<double>(words_.size())));
    position_ = 0;
    halfLoss_ = loss / 2;

    // A short run of noise has a large mean, which would outlast the note as an offset.
    const std::span<const std::int16_t> run = excitation.first(size_);
    const float mean = std::accumulate(run.begin(), run.end(), 0.0F) / static_cast<float>(size_);
    std::ranges::transform(run, words_.begin(), [&](float word) { return kWordScale * (word - mean); });
}

} // namespace timbrel::studio
