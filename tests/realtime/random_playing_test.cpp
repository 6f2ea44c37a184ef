#include "tests/realtime/playing.h"
#include "tests/support/heap_watch.h"
#include "tests/support/random_player.h"

#include <gtest/gtest.h>

namespace timbrel::realtime {
namespace {

class RandomPlaying : public testing::TestWithParam<unsigned> {
protected:
    /// Returns the peak.
    double render(std::size_t frames)
    {
        const StereoBlock block = StereoBlock{left_, right_}.part(0, frames);
        EXPECT_EQ(test::heapCallsDuring([&] { synth.render(block); }), 0);
        const test::Signal left(block.left, 1);
        const test::Signal right(block.right, 1);
        EXPECT_TRUE(left.isFinite() && right.isFinite());
        EXPECT_FALSE(synth.hasMutedNonFinite());
        synth.poll();
        return std::max(left.peak(), right.peak());
    }

    Synth synth{GetParam() % 2 == 0 ? 48000.0 : 22050.0};

private:
    std::vector<float> left_ = std::vector<float>(4096);
    std::vector<float> right_ = left_;
};
INSTANTIATE_TEST_SUITE_P(Seed, RandomPlaying, testing::Range(0U, 60U));

TEST_P(RandomPlaying, StaysInRangeNeverAllocatesAndEndsInSilence)
{
    test::RandomPlayer player(synth, GetParam());
    double loudest = 0;
    for (int block = 0; block < 200 && !HasFailure(); ++block) {
        for (int action = player.below(6); action > 0; --action)
            player.act();
        if (block == 100)
            player.flood();
        loudest = std::max(loudest, render(1 + player.below(300)));
    }
    EXPECT_GT(loudest, 1e-3);
    EXPECT_LE(loudest, 1);

    if (GetParam() % 3 == 0)
        player.flood();
    player.letGo();
    for (int block = 0; block < 10; ++block)
        render(64);
    // A Sieve's partials may trail their key by 8 s.
    const auto mostBlocks = static_cast<int>(12 * synth.rateHz() / 4096);
    for (int block = 0; block < mostBlocks && (render(4096) > 1e-5 || !synth.voicesAreSilent()); ++block) {
    }
    EXPECT_TRUE(synth.voicesAreSilent());
    EXPECT_LT(render(4096), 1e-4);
}

TEST(HeapWatch, SeesAnAllocationAndItsRelease)
{
    EXPECT_EQ(test::heapCallsDuring([] { const std::vector<int> numbers(100); }), 2);
}

} // namespace
} // namespace timbrel::realtime
