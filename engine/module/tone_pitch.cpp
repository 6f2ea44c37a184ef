#include "engine/module/tone_pitch.h"

#include "engine/module/fixed_point.h"
#include "engine/module/tables.h"

#include <algorithm>

namespace timbrel::module {
namespace {

int detuneOffset(const HeaderWords& header, int note, int noise, int semitoneUp, int semitoneDown)
{
    const bool alternates = header.alternateDetune != 0;
    const int amount = alternates ? header.alternateDetune : header.randomDetune;
    const int side = (alternates ? kFull * (note % 2) : u16(noise)) - 32767;
    return side > 0 ? mul((semitoneUp * side) >> 15, amount) : -mul((semitoneDown * -side) >> 15, amount);
}

} // namespace

void TonePitch::start(const HeaderWords& header, int note, int previousNote, int noise)
{
    const auto& increment = tables().increment;
    base_ = increment[note];
    semitoneUp_ = increment[std::min(note + 1, kHighestNote)] - base_;
    for (std::size_t j = 0; j < detune_.size(); ++j)
        detune_[j] = header.detuneInIncrements != 0 ? header.detune[j] : mul(header.detune[j], semitoneUp_);

    if (header.glideOn == 1) {
        set(increment[previousNote]);
        glideTarget_ = base_;
        glideStep_ = header.glideRate;
    } else if (header.alternateDetune != 0 || header.randomDetune != 0) {
        const int semitoneDown = base_ - increment[std::max(note - 1, kLowestNote)];
        set(base_ + detuneOffset(header, note, noise, semitoneUp_, semitoneDown));
        base_ = increments_[0]; // K4: later updates count the first detune twice.
    } else {
        set(base_);
    }
}

void TonePitch::applyEnvelopeAndBend(int envelope, int bend)
{
    set(base_ + mul(base_, envelope) + ((semitoneUp_ * (bend - 32768)) >> 14));
}

void TonePitch::applyVibrato(int lfo)
{
    set(base_ + mul(base_, 2 * lfo));
}

int TonePitch::glide(int from)
{
    const int to = approach(from, glideTarget_, glideStep_);
    set(to);
    return to;
}

void TonePitch::set(int increment)
{
    increments_ = {u16(increment + detune_[0]), u16(increment + detune_[1])};
}

} // namespace timbrel::module
