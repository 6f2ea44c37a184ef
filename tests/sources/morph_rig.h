#pragma once

#include "engine/studio/sources/morph/gestures.h"
#include "engine/studio/sources/shared/pad_gestures.h"
#include "tests/sources/rig.h"

namespace timbrel::test {

namespace morph = studio::morph;
using Mp = morph::Param;
using studio::PadButton;

/// With no portamento and no dead zone, unless the settings say otherwise.
inline Patch morphPatch(const Settings& settings)
{
    return patchOf(morph::kKey, {{Mp::Smoothing, 0}, {Mp::DeadZone, 0}}, settings);
}

/// A Morph whose pad voice sounds, with the trigger fully pulled.
class PadRig : public Rig {
public:
    explicit PadRig(const Settings& settings = {}, double rateHz = 48000) : Rig(morphPatch(settings), rateHz)
    {
        move(PadAxis::LeftTrigger, 1);
    }

    PadRig& move(PadAxis axis, double travel)
    {
        send(studio::travelGesture(axis, static_cast<float>(travel)));
        return *this;
    }
    PadRig& hold(PadButton button, bool down = true)
    {
        send(studio::buttonGesture(button, down));
        return *this;
    }
    PadRig& click(PadButton button) { return hold(button).hold(button, false); }
    PadRig& aimAt(double hz) { return move(PadAxis::LeftY, std::log2(hz / 440)); }

    double hz() { return settled(0.15).strongestHz(); }
    double fundamental() { return settled(0.05).amplitudeAt(440); }
};

} // namespace timbrel::test
