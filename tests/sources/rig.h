#pragma once

#include "engine/model/parameters.h"
#include "engine/studio/sources/beeper/parameters.h"
#include "engine/studio/sources/morph/parameters.h"
#include "engine/studio/sources/sieve/parameters.h"
#include "engine/studio/studio_engine.h"
#include "tests/support/measure.h"

#include <deque>

namespace timbrel::test {

/// One parameter of any source, and its value: a number, or the key of a choice.
struct Setting {
    template <typename Param>
    Setting(Param parameter, double number) : spec(&specOf(parameter)), value(number)
    {
    }
    template <typename Param>
    Setting(Param parameter, std::string_view choice)
        : Setting(parameter, specOf(parameter).parse(choice).value())
    {
    }

    const ParamSpec* spec;
    double value;
};
using Settings = std::vector<Setting>;

/// A patch that is quiet enough to pass the limiter untouched, at any velocity alike.
Patch patchOf(std::string_view source, const Settings& settings = {}, const Settings& more = {});

struct Take {
    Signal left;
    Signal right;
};

/// A Studio engine to play. What comes out is scaled back to the source's own level, before any gain.
class Rig {
public:
    explicit Rig(const Patch& patch, double rateHz = 48000);
    explicit Rig(const Sound& sound, double rateHz = 48000);

    Rig& press(int key, int velocity = 127);
    Rig& lift(int key);
    Rig& control(int controller, int value);
    Rig& send(MidiMessage message);
    Rig& send(const Gesture& gesture);
    Rig& edit(const Settings& settings);

    Take take(double seconds, std::size_t blockFrames = 512);
    Signal listen(double seconds) { return take(seconds).left; }

    /// After attacks and smoothing have settled.
    Signal settled(double seconds = 0.25);

    EngineState state() const;
    studio::StudioEngine& engine() { return engine_; }

private:
    double rateHz_;
    Sound sound_;
    std::deque<studio::PreparedSound> prepared_;
    studio::StudioEngine engine_;
};

/// The amplitudes of the first harmonics.
std::vector<double> harmonicsOf(const Signal& signal, double fundamentalHz, int count);

/// Everything from 20 Hz to 20 kHz but the harmonics, in dB against the fundamental. The signal must hold
/// a whole number of cycles.
double offHarmonicDb(const Signal& signal, double fundamentalHz);

/// The time and frequency of each cycle, from one rising zero crossing to the next.
struct Cycle {
    double seconds;
    double hz;
};
std::vector<Cycle> cyclesOf(const Signal& signal);

} // namespace timbrel::test
