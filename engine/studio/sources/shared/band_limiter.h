#pragma once

#include <array>
#include <span>

namespace timbrel::studio {

/// Takes the aliasing out of a wave made of straight pieces. The caller samples the wave naively and
/// says where it jumps and bends; each such edge is replaced by its low-passed form. Audio thread.
class BandLimiter {
public:
    static constexpr int kMaxFrames = 64;
    static constexpr int kDelayFrames = 16;
    static constexpr int kTaps = 2 * kDelayFrames;

    /// Not on the audio thread: the first one builds the tables.
    BandLimiter();

    void clear() { pending_.fill(0); }

    /// Frames count from the start of the block that read() gives next, and reach kMaxFrames at most.
    void add(int frame, float value) { pending_[frame + kDelayFrames] += value; }
    void add(const std::array<float, kMaxFrames>& block);

    /// An edge lies `early` (0..1) frames before `frame`, which is the first to show it.
    void smoothJump(int frame, float early, float height);
    void smoothBend(int frame, float early, float slopeChangePerFrame);
    /// For a switch between two waves that are not straight. `gaps` holds the new one less the old, from
    /// kDelayFrames before `frame`. Both must lie below a quarter of the rate, and what comes out is clean
    /// there.
    void smoothSwitch(int frame, float early, const std::array<float, kTaps>& gaps);

    void read(std::span<float> out);

private:
    static constexpr int kPhases = 256;
    using Table = std::array<std::array<float, kTaps>, kPhases + 1>;
    struct Residuals;

    static std::array<float, kTaps> residualOf(const Table& table, float early, float scale);
    void addResidual(const Table& table, int frame, float early, float scale);

    const Residuals* residuals_;
    alignas(16) std::array<float, kMaxFrames + kTaps> pending_{};
};

} // namespace timbrel::studio
