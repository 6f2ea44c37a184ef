#pragma once

#include "engine/studio/sources/beeper/lfsr.h"

#include <array>
#include <optional>

namespace timbrel::studio::beeper {

/// All of the machine's times are T-states, the cycles of this clock.
inline constexpr double kClockHz = 3'500'000;

inline constexpr int kToneCount = 3;
inline constexpr int kNoiseChannel = 3;
inline constexpr int kChannelCount = 4;

enum class Video : std::uint8_t { Pal, Ntsc };
enum class Mix : std::uint8_t { Or, Xor, Interleave, Quad };

struct Channel {
    bool gate = false;
    double hz = 440;
    double duty = 0.5; ///< The share of a cycle that a tone is on.
};

/// What the machine reads at the start of a frame, and holds until the next.
struct Program {
    Video video = Video::Pal;
    int tickStates = 50;
    double budget = 1; ///< The share of a frame in which ticks run.
    double jitter = 0;
    bool phaseReset = false;
    Mix mix = Mix::Or;
    std::array<Channel, kChannelCount> channels{};
};

constexpr double frameStates(Video video)
{
    return kClockHz / (video == Video::Pal ? 50 : 60);
}

/// What a channel's 16-bit phase gains on each tick. The truncation detunes notes, as the original does.
std::uint16_t phaseDelta(const Program& program, int channel);

/// The start of a tick, from which its level holds.
struct Tick {
    double states = 0; ///< Since the start of the frame.
    float level = 0;
    unsigned channelsOn = 0; ///< A bit for each channel.
};

/// Three pulse channels and noise on one speaker pin. It knows nothing of sample rates.
class Machine {
public:
    /// Every channel starts this far into its cycle.
    explicit Machine(float turns = 0) { phases_.fill(static_cast<std::uint16_t>(turns * 65535)); }

    void startFrame(const Program& program);

    /// Runs the frame's next tick, if that starts before this time and ends within the budget.
    std::optional<Tick> tickBefore(double states);

private:
    float mixed(unsigned channelsOn) const;

    std::array<std::uint16_t, kChannelCount> phases_{};
    std::array<std::uint16_t, kChannelCount> deltas_{};
    std::array<std::uint16_t, kToneCount> thresholds_{};
    unsigned gates_ = 0;
    Mix mix_ = Mix::Or;
    int turn_ = kNoiseChannel; ///< Whose frame this is, when interleaving.
    Lfsr noise_;
    Lfsr jitter_;
    double tickStates_ = 0;
    double jitterStates_ = 0;
    double nextTick_ = 0;
    double budgetEnd_ = -1;
};

} // namespace timbrel::studio::beeper
