#pragma once

#include "engine/model/midi.h"
#include "engine/model/sound.h"

namespace timbrel::instrument {

/// Something that plays along, such as the hardware. It is called from more than one thread, and must not
/// wait.
class Follower {
public:
    virtual ~Follower() = default;

    virtual void follow(const Sound& sound) = 0;
    virtual void forward(MidiMessage message) = 0;
};

} // namespace timbrel::instrument
