#include "editor/pages/modulation/route_row.h"

#include "editor/page/context.h"
#include "editor/pages/modulation/route_reach.h"
#include "editor/routes/routes.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/row_list.h"

#include <QMenu>

namespace timbrel::editor {
namespace {

constexpr int kRouteSourceWidth = 156;
constexpr int kRouteViaWidth = 130;
constexpr int kRouteTargetWidth = 166;
constexpr int kRouteDepthWidth = 110;
constexpr int kRouteGap = 6;

QWidget* withWidth(QWidget* widget, int width)
{
    widget->setFixedWidth(width);
    return widget;
}

/// A route's source or its second one, from the menu that the knobs offer, and with the macros by name.
class RouteSourceBox : public ChoiceBox {
public:
    RouteSourceBox(Context& context, Binding binding)
        : ChoiceBox(context, std::move(binding)), document_(context.document)
    {
        labelled({});
        connect(&document_, &Document::changed, this, [this] { update(); });
    }

    QString valueText() const override
    {
        return labelOf(static_cast<ModSource>(static_cast<int>(value())), document_.patch());
    }

protected:
    void fillMenu(QMenu& menu) override
    {
        const auto choose = [this](ModSource source) { setValue(static_cast<double>(indexOf(source))); };
        menu.addAction("None", this, [choose] { choose(ModSource::None); });
        fillSourceMenu(menu, document_.patch(), choose);
    }

private:
    Document& document_;
};

} // namespace

RouteRow::RouteRow(Context& context, int index)
    : document_(context.document), index_(index),
      controller_((new Slider(context, bindRoute(document_, index, "controller")))->labelled("CC"))
{
    const QString name = QString("Route %1").arg(index + 1);
    target_ = makeMenuButton(name + " target", "The parameter that is moved.", [this, name](QMenu& menu) {
        fillTargetMenu(menu, document_, [this, name](const std::string& key) {
            if (route())
                document_.editPatch(name + " target",
                                    [&](Patch& patch) { patch.modulation[index_].target = key; });
        });
    });
    setLayout(
        row({withWidth(new RouteSourceBox(context, bindRoute(document_, index, "source")), kRouteSourceWidth),
             withWidth((new Slider(context, bindRoute(document_, index, "depth")))->labelled({}),
                       kRouteDepthWidth),
             withWidth(target_, kRouteTargetWidth),
             withWidth(new RouteSourceBox(context, bindRoute(document_, index, "via")), kRouteViaWidth),
             withWidth(controller_, 56),
             {new RouteReach(context, index), 1},
             makeRemoveButton("Remove " + name.toLower(), [this] { removeRoute(document_, index_); })},
            kRouteGap));
    setFixedHeight(28);
    connect(&document_, &Document::changed, this, [this] { refresh(); });
    refresh();
}

QLayout* RouteRow::makeHeadings()
{
    return row({withWidth(makeCaption("Source"), kRouteSourceWidth),
                withWidth(makeCaption("Depth"), kRouteDepthWidth),
                withWidth(makeCaption("Target"), kRouteTargetWidth),
                withWidth(makeCaption("Scaled by"), kRouteViaWidth),
                {makeCaption("Range"), 1}},
               kRouteGap);
}

const ModRoute* RouteRow::route() const
{
    return elementAt(document_.patch().modulation, index_);
}

void RouteRow::refresh()
{
    if (!route())
        return;
    const std::optional<StudioParameter> target = findInPatch(document_, route()->target);
    target_->setText(menuCaption(target_->fontMetrics().elidedText(target ? toQt(target->label) : "None",
                                                                   Qt::ElideRight, kRouteTargetWidth - 36)));
    controller_->setVisible(route()->source == ModSource::Controller ||
                            route()->via == ModSource::Controller);
}

} // namespace timbrel::editor
