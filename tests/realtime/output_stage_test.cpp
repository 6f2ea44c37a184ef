#include "engine/module/output/output_stage.h"
#include "tests/support/measure.h"

#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

namespace timbrel::module {
namespace {

template <typename Wave>
test::Signal throughTheStage(double rateHz, const Wave& waveAtSeconds)
{
    OutputStage stage(rateHz);
    std::vector<float> left(40 * OutputStage::kMaxBlockFrames);
    std::vector<float> right(OutputStage::kMaxBlockFrames);
    int frameNumber = 0;
    for (std::size_t done = 0; done < left.size(); done += right.size()) {
        for (Frame& frame : stage.framesFor(right.size()))
            frame.left =
                static_cast<std::int16_t>(std::lround(32767 * waveAtSeconds(frameNumber++ / kRateHz)));
        stage.process(std::span(left).subspan(done, right.size()), right);
    }
    return {left, rateHz};
}

TEST(OutputStage, FollowsTheCircuitAtEveryRate)
{
    for (const double rateHz : {22050, 44100, 48000, 192000})
        for (const double hz : {110, 339, 1000, 6384, 15000}) {
            if (hz > 0.35 * rateHz)
                continue;
            const test::Signal out = throughTheStage(rateHz, [&](double t) {
                                         return std::sin(2 * std::numbers::pi * hz * t);
                                     }).between(0.02, 1);
            const double circuit = 4700.0 / 3300 / std::hypot(1, hz / 338.63);
            EXPECT_NEAR(test::decibels(out.amplitudeAt(hz) / OutputStage::kGain / circuit), 0, 0.13)
                << hz << " at " << rateHz;
            // A frame that the resampler did not deliver would be a click with all frequencies in it.
            EXPECT_NEAR(out.rms() * std::numbers::sqrt2 / out.amplitudeAt(hz), 1, 0.01);
            EXPECT_LT(test::decibels(out.amplitudeAt(3100)), -110);
        }
}

TEST(OutputStage, CannotClip)
{
    constexpr double loudest = 230.0 / 256; // The Mixer's highest master gain.
    for (const double hz : {20, 300, 5000})
        EXPECT_LT(
            throughTheStage(48000, [&](double t) { return std::fmod(t * hz, 1) < 0.5 ? loudest : -loudest; })
                .peak(),
            1);
}

} // namespace
} // namespace timbrel::module
