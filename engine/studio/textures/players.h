#pragma once

// What sounds beside a voice's source. Each player gives words at the module's rate, so its colour and
// decay are the module's at any device rate; an Interpolator then reads it at the speed wanted.

#include "engine/module/rom.h"
#include "engine/studio/textures/texture_kernels.h"
#include "engine/studio/voice/random.h"

#include <algorithm>
#include <vector>

namespace timbrel::studio {

inline constexpr float kWordScale = 1.0F / 32768;

/// The ROM's noise through the patch's low-pass. It keeps jumping to a random place, so it neither
/// repeats nor matches another voice's.
class NoisePlayer {
public:
    void start(const module::Rom& rom, std::uint64_t seed)
    {
        *this = {};
        words_ = rom.noise();
        random_ = Random(seed);
    }

    float next()
    {
        return lowPass_ += cutoff * (kWordScale * static_cast<float>(take(1).front()) - lowPass_);
    }

    /// The same for up to a block of words.
    void fill(WordRun& run, std::size_t count, const TextureKernels& kernels);

    float cutoff = 0;

private:
    static constexpr std::size_t kRunWords = 1024;

    /// Fewer where the run ends.
    std::span<const std::int16_t> take(std::size_t count)
    {
        if (position_ == end_) {
            position_ = random_.next() % (words_.size() - kRunWords);
            end_ = position_ + kRunWords;
        }
        const auto taken = words_.subspan(position_, std::min(count, end_ - position_));
        position_ += taken.size();
        return taken;
    }

    std::span<const std::int16_t> words_;
    Random random_;
    std::size_t position_ = 0;
    std::size_t end_ = 0;
    float lowPass_ = 0;
};

/// One of the ROM's transients.
class ClipPlayer {
public:
    ClipPlayer() = default;
    ClipPlayer(std::span<const std::int16_t> words, bool loop) : words_(words), loop_(loop) {}

    bool isPlaying() const { return position_ < words_.size(); }

    float next()
    {
        if (!isPlaying())
            return 0;
        const float word = kWordScale * static_cast<float>(words_[position_++]);
        if (!loop_) // Some recordings stop dead.
            return word * std::min(1.0F, static_cast<float>(words_.size() - position_) / kClosingWords);
        if (!isPlaying())
            position_ = 0;
        return word;
    }

    void fill(WordRun& run, std::size_t count, const TextureKernels& /*kernels*/)
    {
        std::generate_n(run.fresh(), count, [this] { return next(); });
    }

private:
    static constexpr float kClosingWords = 64;

    std::span<const std::int16_t> words_;
    std::size_t position_ = 0;
    bool loop_ = false;
};

/// The module's Karplus-Strong string, with its whole-numbered length. Reading it at the right speed
/// puts it in tune, and lets it follow bend and vibrato.
class PluckedString {
public:
    /// `loss` is the gain of one trip along the string.
    void pluck(std::span<const std::int16_t> excitation, double frequencyHz, float loss);

    /// Averaging two neighbours takes half a word off the period.
    double periodWords() const { return static_cast<double>(size_) - 0.5; }

    float next()
    {
        const std::size_t following = position_ + 1 == size_ ? 0 : position_ + 1;
        const float word = words_[position_];
        words_[position_] = halfLoss_ * (word + words_[following]) + kAgainstDenormals;
        position_ = following;
        return word;
    }

private:
    static constexpr float kAgainstDenormals = 1e-20F;

    std::size_t size_ = 2;
    std::size_t position_ = 0;
    float halfLoss_ = 0;
    std::vector<float> words_ = std::vector<float>(module::Rom::kExcitationWords);
};

} // namespace timbrel::studio
