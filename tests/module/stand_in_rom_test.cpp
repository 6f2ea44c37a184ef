#include "engine/module/clock.h"
#include "engine/module/rom.h"
#include "engine/module/stand_in_recipes.h"

#include <gtest/gtest.h>
#include <kiss_fft.h>

#include <cmath>
#include <numeric>

namespace timbrel::module {
namespace {

using Samples = std::span<const std::int16_t>;

double momentOf(Samples samples, int power)
{
    double sum = 0;
    for (const double sample : samples)
        sum += std::pow(sample, power);
    return sum / static_cast<double>(samples.size());
}

double levelErrorDb(Samples samples, double rms)
{
    return 10 * std::log10(momentOf(samples, 2) / (rms * rms));
}

void expectOctaves(Samples samples, const OctaveLevels& expectedDb)
{
    const int size = static_cast<int>(samples.size());
    std::vector<kiss_fft_cpx> signal;
    for (const std::int16_t sample : samples)
        signal.push_back({static_cast<float>(sample), 0});
    std::vector<kiss_fft_cpx> bins(size);
    kiss_fft_cfg fft = kiss_fft_alloc(size, 0, nullptr, nullptr);
    kiss_fft(fft, signal.data(), bins.data());
    kiss_fft_free(fft);

    std::array<double, 10> energies{};
    for (int bin = 1, octave = 0; bin <= size / 2; ++bin) {
        while (octave < 9 && bin * kRateHz / size > 31.25 * std::exp2(octave + 0.5))
            ++octave;
        energies[octave] += std::pow(bins[bin].r, 2) + std::pow(bins[bin].i, 2);
    }
    const double total = std::accumulate(energies.begin(), energies.end(), 0.0);
    // An excitation is too short to have anything in the lowest octave but its offset.
    for (int octave = kRateHz / size > 44 ? 1 : 0; octave < 10; ++octave)
        EXPECT_NEAR(10 * std::log10(energies[octave] / total), expectedDb[octave], 3) << "octave " << octave;
}

TEST(StandInRom, TransientsHaveTheOriginalsSpectraAndEnvelopes)
{
    constexpr std::array kRms{8446, 2972, 10573, 2682, 8113, 6380, 3502, 5175};
    for (int id = 1; id <= Rom::kTransientCount; ++id) {
        SCOPED_TRACE(id);
        const Samples clip = standInRom().transient(id);
        const TransientRecipe& recipe = kTransientRecipes[id - 1];
        expectOctaves(clip, recipe.octavesDb);
        EXPECT_NEAR(levelErrorDb(clip, kRms[id - 1]), 0, 1);
        for (std::size_t eighth = 0; eighth < 8; ++eighth)
            EXPECT_NEAR(levelErrorDb(clip.subspan(512 * eighth, 512), recipe.eighthRms[eighth]), 0, 3)
                << eighth;
        EXPECT_NEAR(momentOf(clip, 1), recipe.mean, 400);
        if (recipe.loops) {
            EXPECT_EQ(clip.front(), clip.back());
        }
    }
}

TEST(StandInRom, NoiseHasTheOriginalsSpectrumAndFillsTheRange)
{
    const Samples noise = standInRom().noise();
    expectOctaves(noise, kNoiseRecipe.octavesDb);
    EXPECT_NEAR(levelErrorDb(noise, 20381), 0, 0.3);
    EXPECT_NEAR(momentOf(noise, 4) / std::pow(momentOf(noise, 2), 2), 1.89, 0.15);
    std::array<double, 8> percents{};
    for (const int sample : noise)
        percents[(sample + 32768) / 8192] += 100.0 / Rom::kNoiseWords;
    for (std::size_t bin = 0; bin < percents.size(); ++bin)
        EXPECT_NEAR(percents[bin], (std::array{15, 10, 12, 13, 13, 12, 10, 15}[bin]), 2) << bin;
}

TEST(StandInRom, ExcitationsHaveTheOriginalsSpectraAndLevels)
{
    expectOctaves(standInRom().excitation(false), kPlainExcitationRecipe.octavesDb);
    expectOctaves(standInRom().excitation(true), kFilteredExcitationRecipe.octavesDb);
    EXPECT_NEAR(levelErrorDb(standInRom().excitation(false), 19017), 0, 0.5);
    EXPECT_NEAR(levelErrorDb(standInRom().excitation(true), 24422), 0, 0.5);
}

} // namespace
} // namespace timbrel::module
