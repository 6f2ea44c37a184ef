#include "editor/pages/voice/voice_page.h"

#include "editor/pages/voice/voice_graphs.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/headroom_bar.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/text_field.h"
#include "engine/model/library_edits.h"

namespace timbrel::editor {
namespace {

const char* withoutSecondOscillator(const Patch& patch)
{
    return patch.oscillators == 2 ? nullptr : "There is only one oscillator.";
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
    setLayout(column({row({{makePatchPanel(), 2}, {makeLevelPanel(), 1}}),
                      {makeOscillatorPanel(), 1},
                      {makeGlidePanel(), 1},
                      {makeTouchPanel(), 1}}));
}

Binding VoicePage::bind(std::string_view key, const char* (*why)(const Patch&))
{
    return bindPatch(document(), key).inertWhen([this, why] { return QString(why(document().patch())); });
}

QWidget* VoicePage::makePatchPanel()
{
    const auto field = [this](const QString& id, const QString& name, std::string Patch::*member) {
        return new TextField(
            document(), id, name, [this, member] { return document().patch().*member; },
            [this, name, member](const std::string& text) {
                document().editPatch(name, [&](Patch& patch) { patch.*member = text; });
            });
    };
    auto* name = new TextField(
        document(), "patch.name", "Name", [this] { return document().patch().name; },
        [this](const std::string& text) {
            document().edit("Rename", [&](Library& library) {
                renameItem(library, ItemKind::Patch, document().selection().patch, text);
            });
        },
        TextField::Commit::WhenDone);
    inertWords_ = makeNote({}, theme::kFaintText);
    inertWords_->setObjectName("inertWords");
    return new Panel(
        "Patch",
        column({row({{name, 2}, {field("patch.category", "Category", &Patch::category), 1}}),
                field("patch.description", "How to play it", &Patch::description), inertWords_, kSpring},
               6));
}

QWidget* VoicePage::makeLevelPanel()
{
    return new Panel("Level", row({new Knob(context(), bindPatch(document(), "gainDb")),
                                   new Knob(context(), bindPatch(document(), "makeUpDb")),
                                   {column({kSpring, new HeadroomBar(context()), kSpring}), 1}}));
}

QWidget* VoicePage::makeOscillatorPanel()
{
    centsKnobs_ = {new Knob(context(), bindPatch(document(), "detune1Cents")),
                   new Knob(context(), bind("detune2Cents", withoutSecondOscillator))};
    hertzKnobs_ = {new Knob(context(), bindPatch(document(), "detune1Hz")),
                   new Knob(context(), bind("detune2Hz", withoutSecondOscillator))};
    return voiceStrip(
        "Oscillators",
        row({new ChoiceButtons(context(), bindPatch(document(), "oscillators")),
             new ChoiceButtons(context(), bindPatch(document(), "detuneMode"))}),
        row({centsKnobs_[0], centsKnobs_[1], hertzKnobs_[0], hertzKnobs_[1],
             (new Knob(context(), bind("randomDetuneCents", underAlternateDetune)))->labelled("Random"),
             (new Knob(context(), bindPatch(document(), "alternateDetuneCents")))->labelled("Alternate")}),
        new BeatGraph(context()));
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
    QStringList groups;
    QString values;
    for (const auto& [group, words] : patch.inertWords) {
        groups.append(toQt(group));
        values += '\n' + toQt(group) + ':';
        for (const std::uint16_t word : words)
            values += ' ' + QString::number(word);
    }
    const QString lead = "Imported words that are sent to the module but do nothing: ";
    inertWords_->setText(
        groups.isEmpty() ? QString() : lead + groups.mid(0, 6).join(", ") + (groups.size() > 6 ? "…" : "."));
    inertWords_->setToolTip(groups.isEmpty() ? QString() : plainTip(lead + values));
}

bool VoicePage::reveal(const Place& place)
{
    if (place.kind != ItemKind::Patch || place.envelope || place.section || place.lfo || place.element)
        return false;
    refresh();
    return focusControl(place.parameter.empty() ? "patch.gainDb" : "patch." + toQt(place.parameter));
}

} // namespace timbrel::editor
