#include "engine/analysis/fit/harmonic_note.h"

#include <gtest/gtest.h>

#include <cmath>

namespace timbrel::test {
namespace {

TEST(HarmonicNote, ALowStretchedSeriesLeavesNoHarmonicEmpty)
{
    PartialZone zone{.key = 27};
    for (int n = 1; n <= 40; ++n)
        zone.ratios.push_back(static_cast<float>(n * std::sqrt(1 + 3e-4 * n * n)));
    zone.frames = {{0, std::vector<float>(40)}, {500, std::vector<float>(40)}};
    const Spectrum amplitudes = analysis::harmonicNoteOf(zone).frames.back().amplitudes;
    EXPECT_NEAR(amplitudes[2], 1, 0.01);
    EXPECT_GT(std::ranges::min(amplitudes), 0.5);
}

} // namespace
} // namespace timbrel::test
