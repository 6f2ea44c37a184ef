#pragma once

#include "engine/model/midi.h"

#include <array>
#include <optional>

namespace timbrel::studio {

/// The registered parameters that Studio acts on.
enum class Rpn : std::uint8_t {
    BendRange = 0,
    FineTuning = 1,
    CoarseTuning = 2,
    TuningProgram = 3,
    MpeConfiguration = 6
};

/// What one MIDI channel has been told.
class ChannelState {
public:
    ChannelState();

    /// Returns the registered parameter that this set, if any.
    std::optional<Rpn> control(int controller, int value);

    /// As CC 121 asks: volume, pan, bank and the registered parameters stay.
    void resetControllers();

    int raw(int controller) const { return controllers_[controller]; }
    float level(int controller) const { return static_cast<float>(controllers_[controller]) / 127; }
    bool isOn(int controller) const { return controllers_[controller] >= 64; }

    /// -1..1, with 64 at the centre.
    float pan() const;
    float tuningSemitones() const { return fineSemitones_ + coarseSemitones_; }

    /// How long a glide lasts while the portamento pedal is down.
    double portamentoSeconds() const;

    float bend = 0; ///< -1..1
    float pressure = 0;
    float pedal = 0; ///< The sustain pedal or CC 12, whichever moved last: on the module they are one.
    std::optional<float> bendRangeSemitones; ///< Once MIDI has set it.

private:
    std::optional<Rpn> enterData();
    std::optional<Rpn> stepData(int step);

    std::array<std::uint8_t, 128> controllers_{};
    float fineSemitones_ = 0;
    float coarseSemitones_ = 0;
};

} // namespace timbrel::studio
