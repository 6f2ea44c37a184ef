#include "editor/pages/modulation/modulation_page.h"

#include "editor/page/studio_notice.h"
#include "editor/pages/modulation/route_reach.h"
#include "editor/pages/modulation/route_row.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/row_list.h"
#include "engine/studio/sources/registry.h"

#include <QGridLayout>
#include <QMenu>

namespace timbrel::editor {
namespace {

/// The source's own first parameter that can be modulated.
std::string firstTargetOf(const SourceSpec& source)
{
    const std::vector<const ParamSpec*> targets = modTargetsOf(source);
    return std::string(targets[targets.size() > voiceTargets().size() ? voiceTargets().size() : 0]->key);
}

std::string keyOf(VoiceTarget target)
{
    return std::string(voiceTargets()[indexOf(target)].key);
}

struct RouteExample {
    const char* caption;
    ModRoute route; ///< With no target, it aims at the source's first parameter.
};

std::vector<RouteExample> routeExamples()
{
    const std::string pitch = keyOf(VoiceTarget::Pitch);
    const std::string pan = keyOf(VoiceTarget::Pan);
    return {{"Vibrato on the mod wheel",
             {.source = ModSource::VibratoLfo, .via = ModSource::ModWheel, .depth = 0.02, .target = pitch}},
            {"Vibrato on pressure",
             {.source = ModSource::VibratoLfo, .via = ModSource::Pressure, .depth = 0.02, .target = pitch}},
            {"Pressure swells the note",
             {.source = ModSource::Pressure, .depth = 0.125, .target = keyOf(VoiceTarget::Level)}},
            {"MPE slide changes the timbre", {.source = ModSource::Slide, .depth = 0.5}},
            {"Bass left, treble right", {.source = ModSource::Key, .depth = 0.5, .target = pan}},
            {"Auto-pan", {.source = ModSource::TremoloLfo, .depth = 0.4, .target = pan}}};
}

} // namespace

ModulationPage::ModulationPage(Context& context) : Page(context)
{
    add_ = makeButton("Add route", "Up to 16. Routes onto the same target add up.",
                      [this] { addRoute({.source = ModSource::ModWheel, .depth = 0.5}); });
    examples_ = makeMenuButton(
        "Add a common route", "Routes that are often wanted, ready made.", [this](QMenu& menu) {
            for (const RouteExample& example : routeExamples())
                menu.addAction(example.caption, this, [this, example] { addRoute(example.route); });
        });
    routes_ = new RowList([this](int index) { return new RouteRow(this->context(), index); });
    table_ = new QWidget;
    table_->setLayout(column({RouteRow::makeHeadings(), {routes_, 1}}, 4));
    invitation_ = makeInvitation();
    offsets_ = makeOffsets();

    auto* matrix =
        new Panel("Modulation matrix",
                  column({row({add_, examples_, kSpring, offsets_}), {table_, 1}, {invitation_, 1}}));
    matrix->addBesideTitle(makeStudioNotice(document()));
    setLayout(column({matrix}));
}

QWidget* ModulationPage::makeInvitation()
{
    QLabel* words =
        makeLabel("A route lets an envelope, an LFO or a controller move a parameter, on each note by "
                  "itself.\nThis patch has none yet. Try one of these:");
    words->setAlignment(Qt::AlignCenter);
    auto* grid = new QGridLayout;
    for (const RouteExample& example : routeExamples()) {
        QPushButton* button =
            makeButton(example.caption, "Adds this route.", [this, example] { addRoute(example.route); });
        button->setMinimumSize(210, 40);
        grid->addWidget(button, grid->count() % 2, grid->count() / 2);
    }
    auto* invitation = new QWidget;
    invitation->setLayout(column({kSpring, words, row({kSpring, grid, kSpring}), kSpring}, 16));
    return invitation;
}

// The other sources have their parameters on pages of their own.
QWidget* ModulationPage::makeOffsets()
{
    QBoxLayout* sliders = row({makeCaption("At rest, add to")});
    for (const ParamSpec& spec : findSource(studio::sourceCatalog(), kWaveSetSource)->parameters) {
        auto* slider = new Slider(context(), bindSource(document(), kWaveSetSource, spec));
        slider->setFixedWidth(140);
        sliders->addWidget(slider);
    }
    auto* offsets = new QWidget;
    offsets->setLayout(sliders);
    return offsets;
}

void ModulationPage::addRoute(ModRoute route)
{
    if (route.target.empty())
        route.target = firstTargetOf(selectedSource(document()));
    document().editPatch("Add route", [&](Patch& patch) { patch.modulation.push_back(std::move(route)); });
    routes_->showRow(static_cast<int>(document().patch().modulation.size()) - 1);
}

void ModulationPage::refresh()
{
    const Patch& patch = document().patch();
    routes_->setCount(static_cast<int>(patch.modulation.size()));
    for (QWidget* button : {add_, examples_})
        button->setEnabled(patch.modulation.size() < kMaxModRoutes);
    table_->setVisible(!patch.modulation.empty());
    invitation_->setVisible(patch.modulation.empty());
    offsets_->setVisible(patch.usesWaveSet());
}

bool ModulationPage::reveal(const Place& place)
{
    if (place.kind != ItemKind::Patch || !place.element ||
        !elementAt(document().patch().modulation, *place.element))
        return false;
    refresh();
    routes_->showRow(*place.element);
    return focusControl(QString("route%1.%2")
                            .arg(*place.element + 1)
                            .arg(place.parameter.empty() ? "source" : toQt(place.parameter)));
}

} // namespace timbrel::editor
