#include "editor/pages/modulation/route_row.h"

#include "editor/pages/modulation/route_reach.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/row_list.h"

#include <QMenu>

namespace timbrel::editor {
namespace {

constexpr int kRouteChoiceWidth = 170;
constexpr int kRouteControllerWidth = 64;
constexpr int kRouteDepthWidth = 170;

QWidget* withWidth(QWidget* widget, int width)
{
    widget->setFixedWidth(width);
    return widget;
}

} // namespace

RouteRow::RouteRow(Context& context, int index)
    : document_(context.document), index_(index), name_(QString("Route %1").arg(index + 1)),
      target_(makeMenuButton(name_ + " target", "The parameter that is moved.",
                             [this](QMenu& menu) { offerTargets(menu); }))
{
    Binding controller = bind("controller").inertWhen([this] {
        const bool used = route()->source == ModSource::Controller || route()->via == ModSource::Controller;
        return QString(used ? "" : "Only Other controller uses it.");
    });
    const auto remove = [this] {
        document_.editPatch("Remove route",
                            [&](Patch& patch) { patch.modulation.erase(patch.modulation.begin() + index_); });
    };
    setLayout(
        row({withWidth((new ChoiceBox(context, bind("source")))->labelled({}), kRouteChoiceWidth),
             withWidth((new ChoiceBox(context, bind("via")))->labelled({}), kRouteChoiceWidth),
             withWidth((new Slider(context, std::move(controller)))->labelled("CC"), kRouteControllerWidth),
             withWidth((new Slider(context, bind("depth")))->labelled({}), kRouteDepthWidth),
             withWidth(target_, kRouteChoiceWidth),
             {new RouteReach(context, index), 1},
             makeRemoveButton("Remove " + name_.toLower(), remove)}));
    setFixedHeight(28);
    connect(&document_, &Document::changed, this, [this] { refresh(); });
    refresh();
}

QLayout* RouteRow::makeHeadings()
{
    return row({withWidth(makeCaption("Source"), kRouteChoiceWidth),
                withWidth(makeCaption("Scaled by"), kRouteChoiceWidth + theme::kGap + kRouteControllerWidth),
                withWidth(makeCaption("Depth"), kRouteDepthWidth),
                withWidth(makeCaption("Target"), kRouteChoiceWidth),
                {makeCaption("Reach"), 1}});
}

const ModRoute* RouteRow::route() const
{
    return elementAt(document_.patch().modulation, index_);
}

Binding RouteRow::bind(std::string_view key) const
{
    const auto locate = [this](auto& library) {
        return elementAt(library.patches[document_.selection().patch].modulation, index_);
    };
    return bindItem<ModRoute>(document_, QString("route%1").arg(index_ + 1), key, locate, name_);
}

void RouteRow::offerTargets(QMenu& menu)
{
    for (const ParamSpec* spec : modTargetsOf(selectedSource(document_))) {
        if (std::ssize(menu.actions()) == std::ssize(voiceTargets()))
            menu.addSeparator();
        QAction* action = menu.addAction(plainCaption(toQt(spec->label)), this, [this, spec] {
            document_.editPatch(name_ + " target",
                                [&](Patch& patch) { patch.modulation.at(index_).target = spec->key; });
        });
        action->setCheckable(true);
        action->setChecked(spec->key == route()->target);
    }
}

void RouteRow::refresh()
{
    const ParamSpec* spec = route() ? targetOf(*route(), selectedSource(document_)) : nullptr;
    target_->setText(menuCaption(spec ? toQt(spec->label) : "None"));
}

} // namespace timbrel::editor
