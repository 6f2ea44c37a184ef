#include "engine/analysis/signal/distance.h"
#include "tests/analysis/analysis_support.h"

namespace timbrel::test {
namespace {

double distanceBetween(const std::vector<float>& recording, const std::vector<float>& candidate)
{
    return analysis::distanceDb({recording, kTakeRateHz}, {candidate, kTakeRateHz});
}

const SyntheticNote kPluck{.key = 57, .seconds = 0.5, .decaySeconds = 0.3};

TEST(Distance, ForgivesGainLeadingSilenceAndTuning)
{
    SyntheticNote other = kPluck;
    other.gain /= 30;
    other.key += 0.3;
    std::vector<float> late;
    mixInto(late, other.render(kTakeRateHz), 7777);
    EXPECT_LT(distanceBetween(kPluck.render(kTakeRateHz), late), 1.2);
    other.key += 0.7;
    EXPECT_GT(distanceBetween(kPluck.render(kTakeRateHz), other.render(kTakeRateHz)), 5);
}

TEST(Distance, CountsWhatIsMissingAboveThe32ndHarmonicAndWhatIsAdded)
{
    const auto saw = [](int harmonics) {
        return SyntheticNote{
            .key = 36, .harmonics = std::vector<double>(harmonics, 1), .gain = 0.01, .seconds = 0.3}
            .render(kTakeRateHz);
    };
    EXPECT_GT(distanceBetween(saw(64), saw(32)), 8);
    EXPECT_GT(distanceBetween(saw(32), saw(64)), 8);
}

TEST(Distance, SilenceIsFarButFinite)
{
    const double distance = distanceBetween(kPluck.render(kTakeRateHz), {});
    EXPECT_GT(distance, 15);
    EXPECT_LT(distance, 60);
}

} // namespace
} // namespace timbrel::test
