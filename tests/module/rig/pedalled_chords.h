#pragma once

#include "engine/model/sound.h"
#include "engine/module/module.h"

#include <memory>
#include <random>

namespace timbrel::test {

/// Plays seeded chords on the bare module: 5 to 7 keys between C2 and C7, at velocities 90 to 120, struck
/// together or within 20 ms. The pedal holds each, and is changed as the next begins or before a rest.
class PedalledChords {
public:
    PedalledChords(const Instrument& instrument, unsigned seed);

    /// Plays this many more, and counts those in which the limiter wrapped.
    int countClicking(int chords);

private:
    int between(int low, int high);
    void playChord();
    void wait(int milliseconds);

    std::unique_ptr<module::Module> module_ = std::make_unique<module::Module>();
    std::mt19937 random_;
};

} // namespace timbrel::test
