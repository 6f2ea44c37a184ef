#include "engine/studio/sources/beeper/player.h"
#include "engine/studio/sources/beeper/speaker.h"
#include "tests/sources/matchers.h"
#include "tests/sources/rig.h"

#include <numbers>

namespace timbrel::test {
namespace {

namespace zx = studio::beeper;

zx::Program tones(std::initializer_list<double> frequencies, zx::Program program = {})
{
    int channel = 0;
    for (const double hz : frequencies)
        program.channels[channel++] = {.gate = hz > 0, .hz = hz};
    return program;
}

/// What happens on the pin, with times in T-states.
struct PinLog {
    int ticks = 0;
    double meanLevel = 0;
    double latestChangeInFrame = 0;
    std::vector<double> rises;

    PinLog(const zx::Program& program, int frames)
    {
        zx::Machine machine;
        const double length = zx::frameStates(program.video);
        float level = 0;
        for (int frame = 0; frame < frames; ++frame) {
            machine.startFrame(program);
            for (; const auto next = machine.tickBefore(length); ++ticks) {
                const zx::Tick tick = *next;
                if (tick.level > level)
                    rises.push_back(frame * length + tick.states);
                if (tick.level != level)
                    latestChangeInFrame = std::max(latestChangeInFrame, tick.states);
                level = tick.level;
                meanLevel += level;
            }
        }
        meanLevel /= ticks;
    }
};

Signal pinSignal(const zx::Program& program, zx::Rendering rendering, double rateHz, double seconds)
{
    zx::Player player(rateHz);
    player.setProgram(program);
    std::vector<float> samples(static_cast<std::size_t>(rateHz * (seconds + 0.04)) / 64 * 64);
    for (std::size_t done = 0; done < samples.size(); done += 64)
        player.render(rendering, std::span(samples).subspan(done, 64));
    return Signal(samples, rateHz).between(0.02, 0.02 + seconds);
}

TEST(BeeperMachine, TruncatingTheDeltaDetunesNotes)
{
    const auto delta = [](double hz, int tickStates) {
        return zx::phaseDelta(tones({hz}, {.tickStates = tickStates}), 0);
    };
    EXPECT_EQ(delta(440, 80), 659);
    EXPECT_EQ(delta(440, 50), 411);
    EXPECT_EQ(delta(55, 50), 51);
    EXPECT_EQ(delta(1e6, 50), 32767);
    EXPECT_EQ(zx::phaseDelta(tones({0, 0, 0, 1e6}), zx::kNoiseChannel), 65535);
}

TEST(BeeperMachine, RunsTheTicksThatFitAFrame)
{
    std::vector<int> counts;
    for (const zx::Video video : {zx::Video::Pal, zx::Video::Ntsc})
        for (const int tickStates : {50, 80, 200})
            counts.push_back(PinLog({.video = video, .tickStates = tickStates}, 1).ticks);
    EXPECT_EQ(counts, (std::vector{1400, 875, 350, 1166, 729, 291}));
}

TEST(BeeperMachine, HoldsItsLevelOnceTheBudgetIsSpent)
{
    const PinLog log(tones({440}, {.budget = 0.5}), 500);
    EXPECT_EQ(log.ticks, 700 * 500);
    EXPECT_LT(log.latestChangeInFrame / zx::kClockHz, 0.010);
    EXPECT_NEAR(log.rises.size(), 2195, 1);
}

TEST(BeeperMachine, PhaseResetMakesEveryFrameAlike)
{
    const zx::Program program = tones({440}, {.phaseReset = true});
    EXPECT_EQ(PinLog(program, 50).rises.size(), 450U);
    for (const auto rendering : {zx::Rendering::Clean, zx::Rendering::Box, zx::Rendering::Point}) {
        const Signal signal = pinSignal(program, rendering, 48000, 0.2);
        const auto samples = signal.samples();
        EXPECT_TRUE(
            allNear({samples.begin() + 960, samples.end()}, {samples.begin(), samples.end() - 960}, 1e-5));
    }
}

TEST(BeeperMachine, MixesChannelsOnOneBit)
{
    const auto mean = [](zx::Mix mix, double secondHz) {
        return PinLog(tones({440, secondHz}, {.mix = mix}), 100).meanLevel;
    };
    EXPECT_TRUE(allNear({mean(zx::Mix::Or, 554.37), mean(zx::Mix::Xor, 554.37), mean(zx::Mix::Quad, 554.37)},
                        {0.75, 0.5, 0.25}));
    EXPECT_EQ(mean(zx::Mix::Xor, 440), 0);
    zx::Program narrow = tones({440});
    narrow.channels[0].duty = 0.25;
    EXPECT_NEAR(PinLog(narrow, 100).meanLevel, 0.25, 0.005);
}

TEST(BeeperMachine, TheRegisterRunsThroughEveryState)
{
    zx::Lfsr first;
    EXPECT_EQ((std::array{first.step(), first.step(), first.step(), first.step()}),
              (std::array<std::uint16_t, 4>{0x091A, 0x048D, 0xB646, 0x5B23}));
    zx::Lfsr lfsr;
    std::string bits;
    do
        bits += static_cast<char>('0' + (lfsr.step() & 1));
    while (lfsr.value != 0x1234);
    EXPECT_EQ(bits.substr(0, 16), "0101100010011000");
    EXPECT_EQ(bits.size(), 65535U);
    EXPECT_EQ(std::ranges::count(bits, '1'), 32768);
}

TEST(BeeperMachine, NoiseStepsOncePerCycleAndOnlyWhileGated)
{
    zx::Machine machine;
    machine.startFrame({});
    while (const auto tick = machine.tickBefore(zx::kClockHz))
        ASSERT_EQ(tick->level, 0);
    machine.startFrame(tones({0, 0, 0, 17500}));
    std::string bits;
    for (int tick = 1; tick <= 64; ++tick)
        if (const float level = machine.tickBefore(zx::kClockHz)->level; tick % 4 == 0)
            bits += level > 0 ? '1' : '0';
    EXPECT_EQ(bits, "0101100010011000");
}

TEST(BeeperMachine, JitterMovesTheTicksButNotTheMeanPitch)
{
    for (const double jitter : {0.0, 0.5, 1.0}) {
        const std::vector<double> rises = PinLog(tones({2188}, {.jitter = jitter}), 250).rises;
        const auto gaps = static_cast<double>(rises.size() - 1);
        const double mean = (rises.back() - rises.front()) / gaps;
        double variance = 0;
        for (std::size_t i = 1; i < rises.size(); ++i)
            variance += std::pow(rises[i] - rises[i - 1] - mean, 2) / gaps;
        EXPECT_NEAR(std::sqrt(variance) / zx::kClockHz * 1e6, 42 * jitter, 4.2 * jitter);
        EXPECT_NEAR(zx::kClockHz / mean, 2187.5, 2);
    }
}

TEST(BeeperRendering, BoxCountsEveryChangeWithinASample)
{
    zx::EdgeRenderer edges;
    edges.setLevel(2, 1, zx::Rendering::Box);
    edges.setLevel(2.1, 0, zx::Rendering::Box);
    edges.setLevel(2.8, 1, zx::Rendering::Box);
    std::array<float, 64> samples{};
    edges.read(samples);
    const auto around = std::span(samples).subspan(studio::BandLimiter::kDelayFrames + 1, 3);
    EXPECT_TRUE(allNear({around.begin(), around.end()}, {0, 0.3, 1}, 1e-6));
}

TEST(BeeperRendering, OnlyCleanIsFreeOfAliases)
{
    const zx::Program square = tones({2188});
    EXPECT_NEAR(offHarmonicDb(pinSignal(square, zx::Rendering::Point, 48000, 2), 2187.5), -14.1, 1);
    EXPECT_NEAR(offHarmonicDb(pinSignal(square, zx::Rendering::Box, 48000, 2), 2187.5), -25.5, 1);
    for (const double rateHz : {44100.0, 48000.0}) {
        const Signal clean = pinSignal(square, zx::Rendering::Clean, rateHz, 2);
        EXPECT_LT(offHarmonicDb(clean, 2187.5), -110);
        EXPECT_NEAR(clean.amplitudeAt(2187.5), 0.637, 0.005);
        EXPECT_NEAR(decibels(7 * clean.amplitudeAt(7 * 2187.5) / clean.amplitudeAt(2187.5)), 0, 0.2);
    }
}

TEST(BeeperSpeaker, HasTheResponseOfAPiezoOrATelevision)
{
    const auto responseOf = [](zx::SpeakerKind kind) {
        std::vector<double> gainsDb;
        for (const double hz : {100.0, 800.0, 2500.0, 10000.0}) {
            std::vector<float> sine(7200);
            for (std::size_t i = 0; i < sine.size(); ++i)
                sine[i] =
                    static_cast<float>(std::sin(2 * std::numbers::pi * hz * static_cast<double>(i) / 48000));
            zx::Speaker speaker(kind, 48000);
            speaker.process(sine);
            gainsDb.push_back(decibels(Signal(sine, 48000).between(0.05, 0.15).amplitudeAt(hz)));
            EXPECT_NEAR(decibels(speaker.gainAt(hz)), gainsDb.back(), 0.01);
        }
        return gainsDb;
    };
    EXPECT_TRUE(allNear(responseOf(zx::SpeakerKind::Piezo), {-10.0, -0.6, 4.3, -8.3}, 0.2));
    EXPECT_TRUE(allNear(responseOf(zx::SpeakerKind::Tv), {-7.0, 2.5, -0.6, -5.9}, 0.2));
    EXPECT_TRUE(allNear(responseOf(zx::SpeakerKind::Off), {0, 0, 0, 0}, 0.05));
}

} // namespace
} // namespace timbrel::test
