#pragma once

#include "engine/model/stereo_block.h"
#include "engine/studio/effects/delay_bank.h"

#include <array>

namespace timbrel::studio {

/// The wet signal of the reverb: diffusers, then sixteen delay lines that feed each other through a
/// Hadamard matrix. Its power is about that of the input, whatever the settings.
class DelayNetwork {
public:
    /// Off the audio thread.
    explicit DelayNetwork(double rateHz);

    struct Room {
        double size = 0.6;
        double decaySeconds = 2;
        double damping = 0.4;

        bool operator==(const Room&) const = default;
    };

    /// The size glides, unless the network is empty.
    void set(const Room& room);

    StereoFrame next(StereoFrame in);
    void clear();

    /// How long a sound can travel inside before any of it comes out.
    int longestPathFrames() const;

private:
    static constexpr std::size_t kLines = DelayBank::kLines;
    static constexpr std::size_t kDiffusers = 4;
    using PerLine = DelayBank::PerLine;

    struct Diffuser {
        DelayLine line;
        std::size_t frames = 1;
    };
    using DiffuserChain = std::array<Diffuser, kDiffusers>;

    struct Losses {
        float inputGain = 0;
        PerLine feeds{};
        PerLine poles{};

        /// Adds `other` times a factor.
        void add(const Losses& other, float factor);
    };

    static float diffuse(DiffuserChain& chain, float sample);
    void steer();
    void setLosses();
    double restingFrames(std::size_t line) const;

    double rateHz_;
    Room room_;
    double size_;
    bool empty_ = true;
    bool lossesStale_ = true;
    int untilSteering_ = 0;
    Losses losses_;
    Losses wantedLosses_;
    Losses lossSlopes_;
    bool lossesMove_ = false;
    std::array<DiffuserChain, 2> diffusers_;
    DelayBank lines_;
    std::array<double, kLines> wanderPhases_{};
    PerLine frames_{};
    PerLine frameSlopes_{};
    PerLine damped_{};
};

} // namespace timbrel::studio
