#pragma once

#include "app/plugin/shared/project.h"
#include "engine/model/studio/studio_parameters.h"
#include "tests/plugin/host.h"
#include "tests/realtime/playing.h"

namespace timbrel::test {

/// A saw through a filter and a synced delay, with a macro on the cutoff. It is in no library.
inline render::Setup ownSound()
{
    render::Setup setup{factorySound("Saw"), EngineKind::Studio};
    Patch& patch = setup.sound.instruments[0].patch;
    patch.name = "\"Mine\"\\ ä %5C\"\"\"";
    patch.description = "\nTwo lines\t";
    patch.filter = {.type = FilterType::LowPass24, .cutoffHz = 700.123456789};
    patch.macros[0] = {"Open", 0.25};
    patch.modulation = {{.source = ModSource::Macro1, .depth = 0.2, .target = "filterCutoff"}};
    addEffect(patch, EffectType::Delay).values[DelayParam::Sync] = indexOf(NoteValue::Sixteenth);
    return setup;
}

inline Song phrase()
{
    using M = MidiMessage;
    return {{{0, M::setting(MidiSetting::Tempo, 200)},
             {0.00123, M::noteOn(0, 60, 100)},
             {0.05, M::control(0, cc::kVolume, 100)},
             {0.0571, M::noteOn(1, 67, 60)},
             {0.1, M::bend(0, 10000)},
             {0.15, M::noteOn(0, 60, 80)},
             {0.15, M::noteOff(0, 60)},
             {0.16, M::program(0, 3)},
             {0.2, M::noteOff(1, 67)},
             {0.25, M::noteOff(0, 60)}},
            0.35};
}

inline plugin::Project projectIn(Host& host)
{
    return plugin::projectFromJson(host.save().at(plugin::kStateUri));
}

} // namespace timbrel::test
