#pragma once

#include "engine/module/clock.h"
#include "engine/module/fixed_point.h"
#include "engine/module/words.h"

#include <span>

namespace timbrel::module {

/// The look-ahead limiter, master gain and Haas delay: docs/module/sound.md, section 13.
class Mixer {
public:
    void setVolume(int volume) { masterGain_ = 256 * std::min(volume, 230); }

    /// F6: 0 switches the delay off, and anything above 25 counts as 25. The ring is not cleared.
    void setHaas(int haas);

    /// Empties both delay lines.
    void clear();

    /// Turns the processors' sums into as many frames.
    void render(std::span<const int> sums, std::span<Frame> out);

    /// 65536 is unity.
    int limiterGain() const { return gain_; }

    /// How many samples have wrapped (K19). Each is a click.
    unsigned wrapCount() const { return wrapCount_; }

private:
    static constexpr int kWindowFrames = 128;
    static constexpr int kFramesPerHaasUnit = 44;

    void endWindow();

    std::array<int, kLatencyFrames> lookAhead_{};
    int lookAheadPosition_ = 0;
    int peak_ = 0;
    int lastWantedGain_ = 0;
    int gain_ = kFull;
    int rampStart_ = 0;
    int rampSpan_ = 0;
    int rampCount_ = 0;
    int masterGain_ = 58650;
    unsigned wrapCount_ = 0;

    std::array<SignedWord, kFramesPerHaasUnit * kLongestHaas> haasRing_{};
    int haasLength_ = kFramesPerHaasUnit * kLongestHaas;
    int haasPosition_ = 0;
};

} // namespace timbrel::module
