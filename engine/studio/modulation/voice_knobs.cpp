#include "engine/studio/modulation/voice_knobs.h"

#include "engine/studio/prepared_sound.h"

#include <utility>

namespace timbrel::studio {

void VoiceKnobs::start(const PreparedInstrument& instrument)
{
    for (const Knob& knob : instrument.voiceKnobs) {
        values_[knob.index] = knob.value;
        positions_[knob.index] = static_cast<float>(knob.position);
    }
    if (std::exchange(gliding_, false))
        gaps_ = {};
    edited_ = false;
}

void VoiceKnobs::move(const PreparedInstrument& instrument, const RouteInputs& inputs, float glideKept)
{
    if (!gliding_) {
        for (const std::size_t index : instrument.routedVoiceKnobs) {
            const Knob& knob = instrument.voiceKnobs[index];
            const double position = knob.position + knob.shift(inputs);
            positions_[index] = static_cast<float>(position);
            values_[index] = knob.valueAt(position);
        }
        return;
    }
    gliding_ = false;
    for (const Knob& knob : instrument.voiceKnobs) {
        const double position = knob.position + knob.shift(inputs);
        const float before = std::exchange(positions_[knob.index], static_cast<float>(position));
        Smoother& gap = gaps_[knob.index];
        if (edited_ && knob.spec->modulatable)
            gap.shiftBy(before - positions_[knob.index]);
        gliding_ = gap.moveTowards(0, glideKept) || gliding_;
        const bool rests = knob.routes.empty() && gap.value() == 0;
        values_[knob.index] = rests ? knob.value : knob.valueAt(position + gap.value());
    }
    edited_ = false;
}

} // namespace timbrel::studio
