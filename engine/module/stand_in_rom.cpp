// Each block starts as seeded noise and is then given, in turn and several times over, the spectrum and
// the envelope (or distribution) of the original. Either step disturbs the other a little less each round.

#include "engine/module/clock.h"
#include "engine/module/rom.h"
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
    for (int round = 0; round < 10; ++round) {
        equaliser.match(block, recipe.octavesDb, rmsOf(recipe.eighthRms));
        for (float& sample : block)
            sample += recipe.mean;
        matchEnvelope(block, recipe);
    }
    // A loop starts and ends at rest; a hammer only ends so.
    constexpr int kFadeWords = 16;
    for (int i = 0; i < kFadeWords; ++i) {
        const float gain = static_cast<float>(i) / kFadeWords;
        block[block.size() - 1 - i] *= gain;
        block[i] *= recipe.loops ? gain : 1;
    }
    return block;
}

/// Saturated, like the original: its values also drive random detune, drift and the noise filter's wrap.
Block makeNoise()
{
    Block block = uniformNoise(Rom::kNoiseWords + 1, 1);
    Equaliser equaliser(block.size());
    equaliser.addResonances(block, std::array{Resonance{1510}}, 120, 1.5F);
    for (int round = 0; round < 3; ++round) {
        equaliser.match(block, kNoiseOctavesDb, 1);
        for (float& sample : block)
            sample = std::clamp(kFullScale * 1.12F * std::tanh(0.82F * sample), -kFullScale, kFullScale);
    }
    block.pop_back();
    return block;
}

/// Both excitations fill the range: the plain one evenly, and the filtered one mostly near its ends,
/// because the original is a smooth unsigned signal that the firmware reads as signed.
Block makeExcitation(bool filtered)
{
    Block block = uniformNoise(Rom::kExcitationWords, filtered ? 2 : 3);
    Equaliser equaliser(block.size());
    const float steepness = filtered ? 1.5F : 0.72F;
    for (int round = 0; round < 12; ++round) {
        equaliser.match(block, filtered ? kFilteredExcitationOctavesDb : kPlainExcitationOctavesDb, 1);
        for (float& sample : block)
            sample = std::tanh(steepness * sample);
        scaleToRms(block, filtered ? 24422 : 19017);
        for (float& sample : block)
            sample = std::clamp(sample, -kFullScale, kFullScale);
    }
    return block;
}

std::unique_ptr<const Rom> makeStandInRom()
{
    auto rom = std::make_unique<Rom>();
    auto next = rom->words.begin();
    const auto append = [&](const Block& block) {
        next = std::transform(block.begin(), block.end(), next,
                              [](float sample) { return static_cast<std::int16_t>(sample); });
    };
    append(makeNoise());
    Equaliser equaliser(Rom::kTransientWords);
    unsigned seed = 10;
    for (const TransientRecipe& recipe : kTransientRecipes)
        append(makeTransient(recipe, equaliser, ++seed));
    append(makeExcitation(false));
    append(makeExcitation(true));
    return rom;
}

} // namespace

const Rom& standInRom()
{
    static const std::unique_ptr<const Rom> rom = makeStandInRom();
    return *rom;
}

} // namespace timbrel::module
