#include "engine/studio/sources/morph/controls.h"

#include "engine/model/midi.h"
#include "engine/studio/sources/morph/gestures.h"

#include <utility>

namespace timbrel::studio::morph {
namespace {

constexpr float kTriggerThreshold = 0.02F;

/// A parameter that says what moves another.
struct Assignment {
    Param chooser;
    Param target;
};

constexpr Assignment kControllers[] = {
    {Param::WaveXCc, Param::WaveX},         {Param::WaveYCc, Param::WaveY},
    {Param::CoarseCc, Param::Coarse},       {Param::FineCc, Param::Fine},
    {Param::VolumeCc, Param::Volume},       {Param::VibratoCc, Param::Vibrato},
    {Param::SnapCc, Param::Snap},           {Param::OctaveCc, Param::Octave},
    {Param::PitchLockCc, Param::PitchLock}, {Param::WaveLockCc, Param::WaveLock},
    {Param::ScaleCc, Param::Scale},         {Param::SmoothingCc, Param::Smoothing}};
constexpr Assignment kSticks[] = {{Param::WaveXAxis, Param::WaveX},
                                  {Param::WaveYAxis, Param::WaveY},
                                  {Param::CoarseAxis, Param::Coarse},
                                  {Param::FineAxis, Param::Fine}};
constexpr Assignment kToggles[] = {{Param::SnapButton, Param::Snap},
                                   {Param::PitchLockButton, Param::PitchLock},
                                   {Param::WaveLockButton, Param::WaveLock}};

/// A bipolar range is centred on 64, and steps get equal shares, so that a switch is on from 64.
double fromController(const ParamSpec& spec, int value)
{
    const Range range = spec.limits();
    if (spec.kind != ValueKind::Number)
        return range.low + std::floor(value * (range.high - range.low + 1) / 128);
    return range.high * (range.low < 0 ? std::max(-1.0, (value - 64) / 63.0) : value / 127.0);
}

} // namespace

void Controls::load(const SourceParameters& settings, bool edited)
{
    if (!edited) {
        *this = {};
        live_ = heard_ = settings_ = settings;
    }
    for (std::size_t i = 0; i < settings.size(); ++i)
        if (settings[i] != settings_[i])
            live_[i] = settings_[i] = settings[i];
    update();
}

void Controls::control(int controller, int value)
{
    if (controller == cc::kResetControllers)
        live_ = heard_ = settings_;
    for (const Assignment assignment : kControllers)
        if (controller != 0 && live(assignment.chooser) == controller)
            set(assignment.target, fromController(specOf(assignment.target), value));
    update();
}

void Controls::gesture(const Gesture& gesture)
{
    if (const auto axis = travelledAxis(gesture))
        travel(*axis, gesture.value);
    else if (const auto button = movedButton(gesture))
        push(*button, gesture.value > 0);
    else if (gesture.kind == Gesture::Kind::Source)
        touch(gesture);
    update();
}

std::optional<float> Controls::padLevel() const
{
    if (isTriggered())
        return trigger_;
    return touched_ || touchedLast_ ? std::nullopt : std::optional(0.0F);
}

bool Controls::isTriggered() const
{
    return trigger_ > kTriggerThreshold;
}

void Controls::set(Param parameter, double value)
{
    live_[indexOf(parameter)] = static_cast<float>(specOf(parameter).constrain(value));
}

void Controls::travel(PadAxis axis, float travel)
{
    // A stick that trembles within its dead zone has not moved, and takes nothing from a MIDI controller.
    const float position = beyondDeadZone(axis, travel, live(Param::DeadZone));
    if (std::exchange(axes_[axis], position) == position)
        return;
    const auto plays = [&](Param chooser) { return live(chooser) == static_cast<double>(1 + indexOf(axis)); };
    for (const Assignment assignment : kSticks)
        if (plays(assignment.chooser))
            set(assignment.target, position * specOf(assignment.target).range.high);
    if (plays(Param::LevelAxis)) {
        trigger_ = std::min(position, 1.0F);
        touchedLast_ = touchedLast_ && !isTriggered();
    }
}

void Controls::push(PadButton button, bool down)
{
    if (std::exchange(buttons_[button], down) == down)
        return;
    const auto plays = [&](Param chooser) {
        return live(chooser) == static_cast<double>(1 + indexOf(button));
    };
    if (plays(Param::VibratoButton))
        vibratoHeld_ = down;
    if (!down)
        return;
    for (const Assignment assignment : kToggles)
        if (plays(assignment.chooser))
            set(assignment.target, 1 - live(assignment.target));
    const auto direction = [&](Param up, Param back) {
        return static_cast<int>(plays(up)) - static_cast<int>(plays(back));
    };
    set(Param::Octave, live(Param::Octave) + direction(Param::OctaveUpButton, Param::OctaveDownButton));
    const auto scaleCount = static_cast<double>(specOf(Param::Scale).choices.size());
    const double scale = live(Param::Scale) + direction(Param::NextScaleButton, Param::PreviousScaleButton);
    set(Param::Scale, std::fmod(scale + scaleCount, scaleCount));
}

void Controls::touch(const Gesture& gesture)
{
    switch (static_cast<Touch>(gesture.index)) {
    case Touch::Pad:
        touched_ = gesture.value > 0;
        touchedLast_ = true;
        break;
    case Touch::Coarse:
        set(Param::Coarse, gesture.value);
        break;
    case Touch::Fine:
        set(Param::Fine, gesture.value);
        break;
    case Touch::Vibrato:
        vibratoHeld_ = gesture.value > 0;
        break;
    }
}

void Controls::update()
{
    const SourceParameters before = std::exchange(heard_, live_);
    for (const Lock lock : kLocks)
        if (live(lock.on) != 0)
            for (const Param held : lock.held)
                heard_[indexOf(held)] = before[indexOf(held)];
    if (vibratoHeld_)
        heard_[indexOf(Param::Vibrato)] = 1;
}

} // namespace timbrel::studio::morph
