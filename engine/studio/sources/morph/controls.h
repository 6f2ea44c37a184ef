#pragma once

#include "engine/studio/sources/morph/parameters.h"
#include "engine/studio/sources/shared/pad_gestures.h"
#include "engine/studio/sources/shared/values.h"

namespace timbrel::studio::morph {

/// A switch that holds parameters where they are.
struct Lock {
    Param on;
    std::array<Param, 2> held;
};
inline constexpr Lock kLocks[] = {{Param::WaveLock, {Param::WaveX, Param::WaveY}},
                                  {Param::PitchLock, {Param::Octave, Param::Coarse}}};

/// One part's controls as the patch, MIDI, a game controller and the screen have left them: whichever
/// moved a control last wins. Audio thread.
class Controls {
public:
    /// An edit moves only the controls that it changed; a new patch moves all.
    void load(const SourceParameters& settings, bool edited);
    void control(int controller, int value);
    void gesture(const Gesture& gesture);

    /// With the locks and the vibrato button applied.
    const SourceParameters& values() const { return heard_; }

    bool padSounds() const { return isTriggered() || touched_; }

    /// The trigger's level. Empty when the screen plays the pad voice, at the volume that notes have.
    std::optional<float> padLevel() const;

private:
    bool isTriggered() const;
    double live(Param parameter) const { return Values<Param>(live_)[parameter]; }
    void set(Param parameter, double value);
    void travel(PadAxis axis, float travel);
    void push(PadButton button, bool down);
    void touch(const Gesture& gesture);
    void update();

    SourceParameters settings_{};
    SourceParameters live_{};
    SourceParameters heard_{};
    EnumArray<PadAxis, float, kPadAxisCount> axes_{};
    EnumArray<PadButton, bool, kPadButtonCount> buttons_{};
    bool vibratoHeld_ = false;
    float trigger_ = 0;
    bool touched_ = false;
    bool touchedLast_ = false;
};

} // namespace timbrel::studio::morph
