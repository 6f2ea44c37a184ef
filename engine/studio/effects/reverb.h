#pragma once

#include "engine/model/stage.h"
#include "engine/model/stereo_block.h"

#include <memory>

namespace timbrel::studio {

/// A stereo reverb: a feedback delay network whose lines slowly change in length, so that no tone rings.
/// Construct and destroy it off the audio thread; the rest belongs to the thread that renders.
class Reverb {
public:
    explicit Reverb(double rateHz);
    ~Reverb();

    /// Takes the mix, size, decay and damping. Once audio has passed, changes glide.
    void set(const Stage& stage);

    /// In place. At mix 0 it touches nothing and costs nothing.
    void process(StereoBlock block);

    /// The tail has died away, or the reverb is off.
    bool isSilent() const;

    /// Fades the tail out quickly, for a panic.
    void clear();

private:
    struct Network;
    std::unique_ptr<Network> network_;
};

} // namespace timbrel::studio
