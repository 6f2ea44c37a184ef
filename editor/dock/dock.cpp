#include "editor/dock/dock.h"

#include "editor/dock/output_view.h"
#include "editor/dock/piano.h"
#include "editor/dock/wheel.h"
#include "editor/routes/source_strip.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"

namespace timbrel::editor {
namespace {

const ParamSpec kOctaveSpec{.key = "octave",
                            .label = "Octave",
                            .kind = ValueKind::Whole,
                            .range = {0, 8},
                            .initial = 4,
                            .help = "The octave that the computer's keys play. Z and X change it."};
const ParamSpec kKeyVelocitySpec{.key = "velocity",
                                 .label = "Velocity",
                                 .kind = ValueKind::Whole,
                                 .range = {1, 127},
                                 .initial = 100,
                                 .help = "How hard the computer's keys play. C and V change it."};
const ParamSpec kKeyChannelSpec{
    .key = "channel",
    .label = "Channel",
    .kind = ValueKind::Whole,
    .range = {1, kMidiChannelCount},
    .initial = 1,
    .help = "The MIDI channel of these keys and wheels, for trying a performance's parts."};

} // namespace

Dock::Dock(Context& context, ScreenKeys& keys)
{
    const auto setting = [&](const ParamSpec& spec, int& value) {
        auto* slider = new Slider(context, bindView(spec, value, [&keys] { emit keys.settingChanged(); }));
        slider->setFixedWidth(104);
        connect(&keys, &ScreenKeys::settingChanged, slider, [slider] { slider->update(); });
        return slider;
    };
    QLayout* settings =
        column({setting(kOctaveSpec, keys.octave), setting(kKeyVelocitySpec, keys.velocity),
                setting(kKeyChannelSpec, keys.channel),
                makeButton("Panic", "Silences every note at once (Ctrl+.).", [&keys] { keys.panic(); })},
               2);
    setLayout(row(
        {settings,
         row({new Wheel(context, keys, Wheel::Kind::Bend), new Wheel(context, keys, Wheel::Kind::Modulation)},
             2),
         {column({makeSourceStrip(context),
                  {row({{new Piano(context, keys), 11}, {new OutputView(context), 4}}), 1}},
                 4),
          1}}));
    setMaximumHeight(148);
}

} // namespace timbrel::editor
