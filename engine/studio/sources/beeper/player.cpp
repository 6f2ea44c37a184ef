#include "engine/studio/sources/beeper/player.h"

namespace timbrel::studio::beeper {

Player::Player(double rateHz) : statesPerSample_(kClockHz / rateHz) {}

void Player::restart(float turns)
{
    machine_ = Machine(turns);
    edges_.clear();
    blockStart_ = 0;
    frameEnd_ = 0;
}

bool Player::startsFrameWithin(std::size_t samples) const
{
    return frameEnd_ < blockStart_ + static_cast<double>(samples) * statesPerSample_;
}

void Player::render(Rendering rendering, std::span<float> out)
{
    const double length = static_cast<double>(out.size()) * statesPerSample_;
    const auto runTicks = [&] {
        while (const std::optional<Tick> tick = machine_.tickBefore(blockStart_ + length))
            edges_.setLevel((tick->states - blockStart_) / statesPerSample_, tick->level, rendering);
    };
    runTicks();
    if (startsFrameWithin(out.size())) {
        blockStart_ -= frameEnd_;
        frameEnd_ = frameStates(program_.video);
        machine_.startFrame(program_);
        runTicks();
    }
    blockStart_ += length;
    edges_.read(out);
}

} // namespace timbrel::studio::beeper
