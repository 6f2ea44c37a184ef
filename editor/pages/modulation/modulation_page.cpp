#include "editor/pages/modulation/modulation_page.h"

#include "editor/page/studio_notice.h"
#include "editor/pages/modulation/route_row.h"
#include "editor/pages/modulation/source_panels.h"
#include "editor/routes/routes.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/row_list.h"

#include <QGridLayout>
#include <QMenu>

#include <algorithm>

namespace timbrel::editor {
namespace {

/// The filter's cutoff, or while that is off the source's own first parameter that can be modulated.
std::string timbreTargetOf(const Document& document)
{
    const std::span<const ParamSpec> own = selectedSource(document).parameters;
    const auto first = std::ranges::find_if(own, &ParamSpec::modulatable);
    const bool filtered = document.patch().filter.type != FilterType::Off;
    return filtered || first == own.end() ? "filterCutoff" : std::string(first->key);
}

struct RouteExample {
    const char* caption;
    ModRoute route; ///< With no target, it aims at the timbre.
};

std::vector<RouteExample> routeExamples()
{
    using enum ModSource;
    return {{"Vibrato on the mod wheel",
             {.source = VibratoLfo, .via = ModWheel, .depth = 0.02, .target = "voicePitch"}},
            {"Vibrato on pressure",
             {.source = VibratoLfo, .via = Pressure, .depth = 0.02, .target = "voicePitch"}},
            {"Pressure swells the note", {.source = Pressure, .depth = 0.125, .target = "voiceLevel"}},
            {"MPE slide changes the timbre", {.source = Slide, .depth = 0.5}},
            {"LFO 1 sweeps the timbre", {.source = Lfo1, .depth = 0.25}},
            {"Auto-pan", {.source = Lfo2, .depth = 0.4, .target = "voicePan"}}};
}

} // namespace

ModulationPage::ModulationPage(Context& context) : Page(context)
{
    setLayout(column({{row({{makeModLfoPanel(context, 0), 1},
                            {makeModLfoPanel(context, 1), 1},
                            {makeModEnvelopePanel(context), 1}}),
                       4},
                      {row({{makeMatrixPanel(), 5}, {makeMacroPanel(context), 1}}), 5}}));
}

QWidget* ModulationPage::makeMatrixPanel()
{
    add_ =
        makeButton("Add route", QString("Up to %1. Routes onto the same target add up.").arg(kMaxModRoutes),
                   [this] { append({.source = ModSource::ModWheel, .depth = 0.5}); });
    examples_ = makeMenuButton(
        "Add a common route", "Routes that are often wanted, ready made.", [this](QMenu& menu) {
            for (const RouteExample& example : routeExamples())
                menu.addAction(example.caption, this, [this, example] { append(example.route); });
        });
    routes_ = new RowList([this](int index) { return new RouteRow(context(), index); });
    routes_->setSpacing(2);
    routes_->setFiller(makeInvitation());
    headings_ = new QWidget;
    headings_->setLayout(RouteRow::makeHeadings());
    auto* panel = new Panel("Routes", column({headings_, {routes_, 1}}, 2));
    panel->addBesideTitle(examples_);
    panel->addBesideTitle(add_);
    panel->addToHeading(makeStudioNotice(document()));
    return panel;
}

QWidget* ModulationPage::makeInvitation()
{
    QLabel* words = makeLabel("Drag a source from above the keys onto a knob on any page, or right-click the "
                              "knob.\nOr add one of these:");
    words->setAlignment(Qt::AlignCenter);
    auto* grid = new QGridLayout;
    for (const RouteExample& example : routeExamples()) {
        QPushButton* button =
            makeButton(example.caption, "Adds this route.", [this, example] { append(example.route); });
        button->setMinimumSize(200, 36);
        grid->addWidget(button, grid->count() % 2, grid->count() / 2);
    }
    auto* invitation = new QWidget;
    invitation->setLayout(column({kSpring, words, row({kSpring, grid, kSpring}), kSpring}, 12));
    return invitation;
}

void ModulationPage::append(ModRoute route)
{
    if (route.target.empty())
        route.target = timbreTargetOf(document());
    document().editPatch("Add route", [&](Patch& patch) { patch.modulation.push_back(std::move(route)); });
    routes_->showRow(static_cast<int>(document().patch().modulation.size()) - 1);
}

void ModulationPage::refresh()
{
    const Patch& patch = document().patch();
    routes_->setCount(static_cast<int>(patch.modulation.size()));
    for (QWidget* button : {add_, examples_})
        button->setEnabled(patch.modulation.size() < kMaxModRoutes);
    headings_->setVisible(!patch.modulation.empty());
}

bool ModulationPage::reveal(const Place& place)
{
    if (place.kind != ItemKind::Patch)
        return false;
    if (!place.element)
        return !place.parameter.empty() && focusControl(toQt(place.parameter));
    if (!elementAt(document().patch().modulation, *place.element))
        return false;
    refresh();
    routes_->showRow(*place.element);
    return focusControl(QString("route%1.%2")
                            .arg(*place.element + 1)
                            .arg(place.parameter.empty() ? "source" : toQt(place.parameter)));
}

} // namespace timbrel::editor
