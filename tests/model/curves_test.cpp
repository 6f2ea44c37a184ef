#include "engine/model/body_filter.h"
#include "engine/model/key_scaling.h"
#include "engine/model/wave_set.h"

#include <gtest/gtest.h>

namespace timbrel {
namespace {

TEST(WaveSet, InterpolatesAlongAllThreeAxes)
{
    WaveSet waveSet;
    waveSet.at(1, 1, 1)[0] = 1;
    EXPECT_FLOAT_EQ(waveSet.spectrumAt({37, 0.5, 0.25})[0], 1);
    EXPECT_FLOAT_EQ(waveSet.spectrumAt({45, 0.25, 0.375})[0], 0.125);
    waveSet.at(4, 2, 4)[0] = 1;
    EXPECT_FLOAT_EQ(waveSet.spectrumAt({127, 1, 1})[0], 1);
}

TEST(BodyFilter, IsAStraightLineBetweenBandsBelowTheHighest)
{
    BodyFilter filter;
    filter.gainsDb[18] = 20;
    EXPECT_NEAR(bodyGainAt(filter.normalisedGains(), 1024), 1, 1e-9);
    EXPECT_NEAR(bodyGainAt(filter.normalisedGains(), (1024 + bandHz(19)) / 2), 0.55, 1e-9);
    EXPECT_NEAR(bodyGainAt(filter.normalisedGains(), 50000), 0.1, 1e-9);
}

TEST(KeyScaling, IsTwoLinesThatMeetAtTheSplit)
{
    const Segment segment{
        .target = 0.5, .timeMs = 100, .targetUp = 0.01, .speedUpPercent = 10, .speedDownPercent = -10};
    EXPECT_DOUBLE_EQ(scaledSegment(segment, 10).target, 0.6);
    EXPECT_DOUBLE_EQ(scaledSegment(segment, 10).timeMs, 50);
    EXPECT_DOUBLE_EQ(scaledSegment(segment, -5).timeMs, 200);
    EXPECT_DOUBLE_EQ(levelAfter(scaledSegment(segment, -20), 0.1, 1000), 0.1);
    EXPECT_DOUBLE_EQ(scaledLengthMs({.lengthMs = 100, .lengthUpPercent = -10}, 20), 1);
    EXPECT_DOUBLE_EQ(levelAfter(segment, 0, 25), 0.25);
    EXPECT_DOUBLE_EQ(levelAfter(segment, 0, 500), 0.5);
}

} // namespace
} // namespace timbrel
