#include "editor/pages/voice/voice_page.h"

#include "editor/pages/voice/patch_panel.h"
#include "editor/pages/voice/voice_graphs.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/headroom_bar.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"

namespace timbrel::editor {
namespace {

const char* withoutOscillators(const Patch& patch)
{
    return patch.usesWaveSet() ? nullptr : "Only a WaveSet has these oscillators.";
}

const char* withoutSecondOscillator(const Patch& patch)
{
    return patch.usesWaveSet() && patch.oscillators == 1 ? "There is only one oscillator."
                                                         : withoutOscillators(patch);
}

const char* withoutGlide(const Patch& patch)
{
    return patch.glide ? nullptr : "Portamento is off.";
}

const char* underAlternateDetune(const Patch& patch)
{
    return patch.alternateDetuneCents == 0 ? nullptr : "Alternate detune replaces it.";
}

/// Choices and knobs on the left, and on the right a picture of what they do.
QWidget* voiceStrip(const QString& title, QLayout* choices, QLayout* knobs, QWidget* graph)
{
    auto* controls = new Panel(title, row({{column({kSpring, choices, kSpring}, 0), 2}, {knobs, 3}}, 24));
    auto* strip = new QWidget;
    strip->setLayout(row({{controls, 5}, {new Panel({}, column({graph})), 4}}));
    return strip;
}

} // namespace

VoicePage::VoicePage(Context& context) : Page(context)
{
    setLayout(column({row({{makePatchPanel(context), 3}, {makeLevelPanel(), 2}}),
                      {makeOscillatorPanel(), 1},
                      {makeGlidePanel(), 1},
                      {makeTouchPanel(), 1}}));
}

Binding VoicePage::bind(std::string_view key, const char* (*why)(const Patch&))
{
    return bindPatch(document(), key).inertWhen([this, why] { return QString(why(document().patch())); });
}

QWidget* VoicePage::makeLevelPanel()
{
    return new Panel({}, row({new Knob(context(), bindPatch(document(), "gainDb")),
                              new Knob(context(), bindPatch(document(), "makeUpDb")),
                              {column({kSpring, new HeadroomBar(context()), kSpring}), 1}}));
}

QWidget* VoicePage::makeOscillatorPanel()
{
    centsKnobs_ = {new Knob(context(), bind("detune1Cents", withoutOscillators)),
                   new Knob(context(), bind("detune2Cents", withoutSecondOscillator))};
    hertzKnobs_ = {new Knob(context(), bind("detune1Hz", withoutOscillators)),
                   new Knob(context(), bind("detune2Hz", withoutSecondOscillator))};
    beat_ = new BeatGraph(context());
    return voiceStrip(
        "Oscillators",
        row({new ChoiceButtons(context(), bind("oscillators", withoutOscillators)),
             new ChoiceButtons(context(), bind("detuneMode", withoutOscillators))}),
        row({centsKnobs_[0], centsKnobs_[1], hertzKnobs_[0], hertzKnobs_[1],
             (new Knob(context(), bind("randomDetuneCents", underAlternateDetune)))->labelled("Random"),
             (new Knob(context(), bindPatch(document(), "alternateDetuneCents")))->labelled("Alternate")}),
        beat_);
}

QWidget* VoicePage::makeGlidePanel()
{
    return voiceStrip("Glide",
                      column({new Switch(context(), bindPatch(document(), "glide")),
                              new Switch(context(), bindPatch(document(), "legato"))}),
                      row({new Knob(context(), bind("glideHzPerSecond", withoutGlide)),
                           new Knob(context(), bind("glideStartHz", withoutGlide))}),
                      new GlideGraph(context()));
}

QWidget* VoicePage::makeTouchPanel()
{
    return voiceStrip(
        "Touch (Studio only)", column({new ChoiceBox(context(), bindPatch(document(), "velocityCurve"))}),
        row({{column({kSpring, new ChoiceBox(context(), bindPatch(document(), "voiceMode")), kSpring}), 1},
             {new Knob(context(), bindPatch(document(), "bendSemitones")), 1}}),
        new VelocityGraph(context()));
}

void VoicePage::refresh()
{
    const Patch& patch = document().patch();
    for (Control* knob : centsKnobs_)
        knob->setVisible(patch.detuneMode == DetuneMode::Cents);
    for (Control* knob : hertzKnobs_)
        knob->setVisible(patch.detuneMode == DetuneMode::Hertz);
    beat_->setEnabled(patch.usesWaveSet());
}

bool VoicePage::reveal(const Place& place)
{
    if (place.kind != ItemKind::Patch || place.envelope || place.section || place.lfo || place.element)
        return false;
    refresh();
    return focusControl(place.parameter.empty() ? "patch.gainDb" : "patch." + toQt(place.parameter));
}

} // namespace timbrel::editor
