#include "editor/pages/voice/voice_page.h"

#include "editor/page/studio/studio_binding.h"
#include "editor/page/studio_notice.h"
#include "editor/pages/voice/patch_panel.h"
#include "editor/pages/voice/stereo_graphs.h"
#include "editor/pages/voice/voice_graphs.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/headroom_bar.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"

namespace timbrel::editor {
namespace {

const char* withoutOscillators(const Patch& patch)
{
    return patch.usesWaveSet() ? nullptr
                               : "Only a WaveSet has these oscillators. Unison works with every source.";
}

const char* withoutSecondOscillator(const Patch& patch)
{
    return patch.usesWaveSet() && patch.oscillators == 1 ? "There is only one oscillator."
                                                         : withoutOscillators(patch);
}

const char* withoutUnison(const Patch& patch)
{
    return patch.unison.voices > 1 ? nullptr : "There is only one voice.";
}

const char* withoutGlide(const Patch& patch)
{
    return patch.glide ? nullptr : "Portamento is off.";
}

const char* underAlternateDetune(const Patch& patch)
{
    return patch.alternateDetuneCents == 0 ? nullptr : "Alternate detune replaces it.";
}

/// A picture, and below it the knobs that it shows.
Panel* voiceCard(const QString& title, QWidget* graph, QLayout* knobs)
{
    return new Panel(title, column({{graph, 2}, {knobs, 1}}, 4));
}

} // namespace

VoicePage::VoicePage(Context& context) : Page(context)
{
    setLayout(column({row({{makePatchPanel(context), 1}, {makeLevelPanel(), 1}}),
                      {row({{makeOscillatorPanel(), 1}, {makeUnisonPanel(), 1}}), 1},
                      {row({{makePanPanel(), 1}, {makeGlidePanel(), 1}, {makeTouchPanel(), 1}}), 1}}));
}

Binding VoicePage::bind(std::string_view key, WhyInert why)
{
    return bindPatch(document(), key).inertWhen([this, why] { return QString(why(document().patch())); });
}

Control* VoicePage::studioKnob(std::string_view key, WhyInert why)
{
    return new Knob(context(), bindVoice(document(), key, why));
}

QWidget* VoicePage::makeLevelPanel()
{
    return new Panel({}, row({new Knob(context(), bindPatch(document(), "gainDb")),
                              {column({kSpring, new HeadroomBar(context()), kSpring}, 0), 1},
                              new Knob(context(), bindPatch(document(), "makeUpDb")),
                              studioKnob("voiceLevel"),
                              studioKnob("voicePitch")},
                             4));
}

QWidget* VoicePage::makeOscillatorPanel()
{
    centsKnobs_ = {new Knob(context(), bind("detune1Cents", withoutOscillators)),
                   new Knob(context(), bind("detune2Cents", withoutSecondOscillator))};
    hertzKnobs_ = {new Knob(context(), bind("detune1Hz", withoutOscillators)),
                   new Knob(context(), bind("detune2Hz", withoutSecondOscillator))};
    beat_ = new BeatGraph(context());
    Panel* panel = voiceCard(
        "Oscillators", beat_,
        row({centsKnobs_[0], centsKnobs_[1], hertzKnobs_[0], hertzKnobs_[1],
             studioKnob("voiceOscillatorSpread", withoutSecondOscillator)->labelled("Spread"),
             (new Knob(context(), bind("randomDetuneCents", underAlternateDetune)))->labelled("Random"),
             (new Knob(context(), bindPatch(document(), "alternateDetuneCents")))->labelled("Alternate")}));
    panel->addBesideTitle(
        (new ChoiceButtons(context(), bind("oscillators", withoutOscillators)))->labelled({}));
    panel->addToHeading(makeCaption("Detune in"));
    panel->addToHeading((new ChoiceButtons(context(), bind("detuneMode", withoutOscillators)))->labelled({}));
    return panel;
}

QWidget* VoicePage::makeUnisonPanel()
{
    Panel* panel = voiceCard(
        "Unison", new UnisonGraph(context()),
        row({{studioKnob("unisonVoices"), 1},
             {studioKnob("unisonDetune", withoutUnison), 1},
             {studioKnob("unisonSpread", withoutUnison), 1},
             {column({kSpring,
                      new ChoiceButtons(context(), bindVoice(document(), "unisonPhases", withoutUnison)),
                      kSpring},
                     0),
              1}}));
    panel->addToHeading(makeStudioNotice(document()));
    return panel;
}

QWidget* VoicePage::makePanPanel()
{
    return voiceCard("Stereo", new PanGraph(context()),
                     row({studioKnob("voicePan"), studioKnob("voiceKeyPan")->labelled("By key"),
                          studioKnob("voiceRandomPan")->labelled("Random")}));
}

QWidget* VoicePage::makeGlidePanel()
{
    Panel* panel = voiceCard("Glide", new GlideGraph(context()),
                             row({new Knob(context(), bind("glideHzPerSecond", withoutGlide)),
                                  new Knob(context(), bind("glideStartHz", withoutGlide))}));
    panel->addToHeading(new Switch(context(), bindPatch(document(), "glide")));
    panel->addToHeading(new Switch(context(), bindPatch(document(), "legato")));
    return panel;
}

QWidget* VoicePage::makeTouchPanel()
{
    const auto choice = [this](std::string_view key) {
        return column({kSpring, new ChoiceBox(context(), bindPatch(document(), key)), kSpring}, 0);
    };
    return voiceCard("Touch", new VelocityGraph(context()),
                     row({{choice("velocityCurve"), 1},
                          {choice("voiceMode"), 1},
                          {new Knob(context(), bindPatch(document(), "bendSemitones")), 1}}));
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
    const QString key = toQt(place.parameter);
    return focusControl(key.isEmpty() ? "patch.gainDb" : "patch." + key) || focusControl(key);
}

} // namespace timbrel::editor
