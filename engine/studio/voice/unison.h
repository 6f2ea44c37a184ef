#pragma once

#include "engine/studio/modulation/smoother.h"
#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// Where the copies of one note lie. When an edit changes their number, their gains glide.
class UnisonLayout {
public:
    /// `seed` chooses free phases.
    void start(const Unison& unison, std::uint32_t seed);
    /// For the end of the next block.
    void steer(const Unison& unison, float glideKept);

    /// If not, the note has one copy, at its own pitch and level.
    bool isOn() const { return copies_.count > 1; }
    bool isGliding() const { return gliding_; }
    const UnisonCopies& copies() const { return copies_; }

private:
    void place(const Unison& unison);
    void choosePhases(const Unison& unison, int first);

    UnisonCopies copies_;
    Unison placed_;
    bool gliding_ = false;
    std::uint32_t seed_ = 0;
    std::array<StereoFrame, kMaxUnison> wantedGains_{};
    std::array<std::array<Smoother, 2>, kMaxUnison> glides_{};
};

} // namespace timbrel::studio
