// Each block starts as seeded noise and is then given, in turn and several times over, the spectrum and
// the envelope (or distribution) of the original. Either step disturbs the other a little less each round.

#include "engine/module/rom_maker/synthesis.h"

#include "engine/module/clock.h"
#include "engine/module/stand_in_recipes.h"

#include <kiss_fftr.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <random>
#include <vector>

namespace timbrel::module {
namespace {

using Block = std::vector<float>;

constexpr float kFullScale = 32767;

float rmsOf(std::span<const float> samples)
{
    return std::sqrt(std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.0F) /
                     static_cast<float>(samples.size()));
}

void scaleToRms(std::span<float> samples, float rms)
{
    const float gain = rms / rmsOf(samples);
    for (float& sample : samples)
        sample *= gain;
}

/// The standard's distributions differ between libraries; its engines do not.
Block uniformNoise(std::size_t size, unsigned seed)
{
    std::mt19937 random(seed);
    Block block(size);
    for (float& sample : block)
        sample = static_cast<std::int16_t>(random() >> 16);
    return block;
}

class Equaliser {
public:
    explicit Equaliser(std::size_t size)
        : forward_(kiss_fftr_alloc(static_cast<int>(size), 0, nullptr, nullptr), std::free),
          inverse_(kiss_fftr_alloc(static_cast<int>(size), 1, nullptr, nullptr), std::free),
          bins_(size / 2 + 1), octaveOfBin_(bins_.size()), binHz_(static_cast<float>(kRateHz / size))
    {
        for (std::size_t bin = 1; bin < bins_.size(); ++bin)
            octaveOfBin_[bin] = std::clamp<long>(std::lround(std::log2(bin * binHz_ / 31.25F)), 0, 9);
    }

    void addResonances(Block& block, std::span<const Resonance> resonances, float widthHz, float height)
    {
        kiss_fftr(forward_.get(), block.data(), bins_.data());
        for (const Resonance& resonance : resonances) {
            const float peak = height * std::pow(10.0F, -resonance.belowFirstDb / 20);
            for (std::size_t bin = 0; bin < bins_.size(); ++bin) {
                const float away = (bin * binHz_ - resonance.hz) / widthHz;
                scale(bin, 1 + peak / (1 + away * away));
            }
        }
        kiss_fftri(inverse_.get(), bins_.data(), block.data());
        scaleToRms(block, 1);
    }

    /// Leaves the block with no offset and this RMS.
    void match(Block& block, const OctaveLevels& octavesDb, float rms)
    {
        kiss_fftr(forward_.get(), block.data(), bins_.data());
        bins_[0] = {};
        OctaveLevels gains{};
        for (std::size_t bin = 1; bin < bins_.size(); ++bin)
            gains[octaveOfBin_[bin]] += bins_[bin].r * bins_[bin].r + bins_[bin].i * bins_[bin].i;
        for (std::size_t octave = 0; octave < gains.size(); ++octave)
            gains[octave] = std::pow(10.0F, octavesDb[octave] / 20) / std::sqrt(gains[octave] + 1e-9F);
        for (std::size_t bin = 1; bin < bins_.size(); ++bin)
            scale(bin, gains[octaveOfBin_[bin]]);
        kiss_fftri(inverse_.get(), bins_.data(), block.data());
        scaleToRms(block, rms);
    }

private:
    void scale(std::size_t bin, float gain) { bins_[bin] = {bins_[bin].r * gain, bins_[bin].i * gain}; }

    std::unique_ptr<kiss_fftr_state, void (*)(void*)> forward_;
    std::unique_ptr<kiss_fftr_state, void (*)(void*)> inverse_;
    std::vector<kiss_fft_cpx> bins_;
    std::vector<std::size_t> octaveOfBin_;
    float binHz_;
};

/// The gain glides between the stretches' centres, since a step in it would click.
void matchEnvelope(Block& block, const TransientRecipe& recipe)
{
    struct Knot {
        std::size_t at;
        float gain;
    };
    std::vector<Knot> knots;
    std::size_t start = 0;
    const auto addStretch = [&](std::size_t size, float rms) {
        knots.push_back({start + size / 2, rms / rmsOf(std::span(block).subspan(start, size))});
        start += size;
    };
    for (const float rms : recipe.onsetRms)
        addStretch(128, rms);
    for (const float rms : std::span(recipe.eighthRms).subspan(1))
        addStretch(512, rms);
    knots.insert(knots.begin(), {0, knots.front().gain});
    knots.push_back({block.size(), knots.back().gain});
    for (std::size_t k = 1; k < knots.size(); ++k) {
        const auto [from, to] = std::pair(knots[k - 1], knots[k]);
        const float step = (to.gain - from.gain) / static_cast<float>(to.at - from.at);
        for (std::size_t i = from.at; i < to.at; ++i)
            block[i] = std::clamp(block[i] * (from.gain + step * (i - from.at)), -kFullScale, kFullScale);
    }
}

Block makeTransient(const TransientRecipe& recipe, Equaliser& equaliser, unsigned seed)
{
    Block block = uniformNoise(Rom::kTransientWords, seed);
    equaliser.addResonances(block, recipe.resonances, 12, recipe.loops ? 1.5F : 4.0F);
    matchEnvelope(block, recipe);
    for (int round = 0; round < 14; ++round) {
        equaliser.match(block, recipe.octavesDb, rmsOf(recipe.eighthRms));
        for (float& sample : block)
            sample += recipe.mean;
        matchEnvelope(block, recipe);
    }
    // A loop starts and ends at rest. The others start abruptly, and their originals end so too.
    constexpr int kFadeWords = 16;
    for (int i = 0; recipe.loops && i < kFadeWords; ++i) {
        const float gain = static_cast<float>(i) / kFadeWords;
        block[block.size() - 1 - i] *= gain;
        block[i] *= gain;
    }
    return block;
}

/// Keeps the order of the values, and spreads them over the range in these shares.
void matchDistribution(Block& block, const NoiseRecipe& recipe)
{
    const RangeShares& percents = recipe.shares;
    std::vector<std::pair<float, std::size_t>> ranked;
    ranked.reserve(block.size());
    for (const float sample : block)
        ranked.emplace_back(sample, ranked.size());
    std::ranges::sort(ranked);
    std::size_t eighth = 0;
    float below = 0;
    for (std::size_t rank = 0; rank < ranked.size(); ++rank) {
        const float percent = 100 * (rank + 0.5F) / static_cast<float>(ranked.size());
        if (percent > below + percents[eighth])
            below += percents[eighth++];
        float along = (percent - below) / percents[eighth];
        if (eighth == 0)
            along = std::pow(along, recipe.saturation);
        else if (eighth + 1 == percents.size())
            along = 1 - std::pow(1 - along, recipe.saturation);
        block[ranked[rank].second] = kFullScale * ((eighth + along) / 4 - 1);
    }
}

Block makeSteadyNoise(const NoiseRecipe& recipe, std::size_t size, int rounds, unsigned seed)
{
    Block block = uniformNoise(size + size % 2, seed);
    Equaliser equaliser(block.size());
    if (recipe.resonanceHz > 0)
        equaliser.addResonances(block, std::array{Resonance{recipe.resonanceHz}}, 120, 1.5F);
    for (int round = 0; round < rounds; ++round) {
        equaliser.match(block, recipe.octavesDb, 1);
        matchDistribution(block, recipe);
    }
    block.resize(size);
    return block;
}

} // namespace

std::unique_ptr<const Rom> makeStandInRom()
{
    auto rom = std::make_unique<Rom>();
    auto next = rom->words.begin();
    const auto append = [&](const Block& block) {
        next = std::transform(block.begin(), block.end(), next,
                              [](float sample) { return static_cast<std::int16_t>(sample); });
    };
    append(makeSteadyNoise(kNoiseRecipe, Rom::kNoiseWords, 2, 1));
    Equaliser equaliser(Rom::kTransientWords);
    unsigned seed = 10;
    for (const TransientRecipe& recipe : kTransientRecipes)
        append(makeTransient(recipe, equaliser, ++seed));
    append(makeSteadyNoise(kPlainExcitationRecipe, Rom::kExcitationWords, 16, 2));
    append(makeSteadyNoise(kFilteredExcitationRecipe, Rom::kExcitationWords, 16, 3));
    return rom;
}

} // namespace timbrel::module
