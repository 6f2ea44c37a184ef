#include "editor/page/studio/parameter_graph.h"

#include "editor/routes/routes.h"

#include <QWheelEvent>

#include <algorithm>
#include <utility>

namespace timbrel::editor {

ParameterGraph::ParameterGraph(Context& context, const QString& id, const QString& name, const QString& help)
    : Graph(context, id, name, help)
{
    setFocusPolicy(Qt::NoFocus);
}

QColor ParameterGraph::tint(const QColor& colour) const
{
    return document().engine() == EngineKind::Studio && isOn() ? colour : theme::kIdle;
}

std::optional<std::size_t> ParameterGraph::nearestTo(QPointF point) const
{
    const std::vector<GraphHandle> all = handles();
    const auto nearest = std::ranges::min_element(
        all, {}, [point](const GraphHandle& handle) { return QLineF(point, handle.point).length(); });
    return all.empty() ? std::nullopt : std::optional(static_cast<std::size_t>(nearest - all.begin()));
}

QString ParameterGraph::describe(const GraphHandle& handle) const
{
    QStringList parts;
    for (const std::string& key : {handle.across.key, handle.up.key, handle.wheelKey})
        if (const std::optional<StudioParameter> parameter = findInPatch(document(), key))
            parts.append(toQt(parameter->spec->label) + ' ' +
                         toQt(parameter->spec->format(parameter->get(document().patch()))));
    return parts.join(",  ");
}

void ParameterGraph::paint(Painter& painter)
{
    painter.well(rect());
    painter.setClipRect(rect().adjusted(1, 1, -1, -1));
    paintPicture(painter);
    const std::vector<GraphHandle> all = handles();
    std::size_t active = all.size();
    if (isDragging())
        active = grabbedIndex_;
    else if (pointer())
        active = nearestTo(*pointer()).value_or(active);
    for (std::size_t index = 0; index < all.size(); ++index)
        painter.handle(all[index].point, tint(theme::kText), index == active);
    if (active < all.size())
        painter.callout(all[active].point, describe(all[active]), rect());
}

bool ParameterGraph::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const std::optional<std::size_t> nearest = nearestTo(point);
    if (!nearest)
        return false;
    const auto positionOf = [this](const GraphHandle::Axis& axis) {
        const std::optional<StudioParameter> parameter = findInPatch(document(), axis.key);
        return parameter ? parameter->spec->positionOf(parameter->get(document().patch())) : 0.0;
    };
    grabbedIndex_ = *nearest;
    grabbed_ = handles()[*nearest];
    last_ = point;
    positions_ = {positionOf(grabbed_.across), positionOf(grabbed_.up)};
    if (document().engine() == EngineKind::Module)
        context().say(accessibleName() + ": Switch to Studio to hear it.");
    return true;
}

void ParameterGraph::drag(QPointF point, Qt::KeyboardModifiers modifiers)
{
    const QPointF movement =
        (point - std::exchange(last_, point)) * (modifiers & Qt::ShiftModifier ? 0.1 : 1);
    if (movement.isNull())
        return;
    positions_ +=
        QPointF(movement.x() / grabbed_.across.pixelsPerTravel, -movement.y() / grabbed_.up.pixelsPerTravel);
    const auto across = movement.x() == 0 ? std::nullopt : findInPatch(document(), grabbed_.across.key);
    const auto up = movement.y() == 0 ? std::nullopt : findInPatch(document(), grabbed_.up.key);
    document().editPatch(accessibleName(), [&](Patch& patch) {
        switchOn(patch);
        if (across)
            across->set(patch, across->spec->valueAt(std::clamp(positions_.x(), 0.0, 1.0)));
        if (up)
            up->set(patch, up->spec->valueAt(std::clamp(positions_.y(), 0.0, 1.0)));
    });
}

void ParameterGraph::doubleClick(QPointF point)
{
    const std::optional<std::size_t> nearest = nearestTo(point);
    if (!nearest)
        return;
    const GraphHandle handle = handles()[*nearest];
    document().editPatch(accessibleName(), [&](Patch& patch) {
        for (const std::string& key : {handle.across.key, handle.up.key})
            if (const std::optional<StudioParameter> parameter = findInPatch(document(), key))
                parameter->set(patch, parameter->spec->initial);
    });
}

void ParameterGraph::wheelEvent(QWheelEvent* event)
{
    wheelRest_ += event->angleDelta().y();
    const int notches = wheelRest_ / QWheelEvent::DefaultDeltasPerStep;
    wheelRest_ %= QWheelEvent::DefaultDeltasPerStep;
    const std::optional<std::size_t> nearest = nearestTo(event->position());
    const auto parameter = nearest ? findInPatch(document(), handles()[*nearest].wheelKey) : std::nullopt;
    if (!parameter || notches == 0)
        return;
    const ParamSpec& spec = *parameter->spec;
    const double value = parameter->get(document().patch());
    const double next = spec.kind == ValueKind::Number
                            ? spec.valueAt(std::clamp(spec.positionOf(value) + 0.04 * notches, 0.0, 1.0))
                            : value + notches;
    document().inBurst(this, [&] {
        document().editPatch(toQt(parameter->label), [&](Patch& patch) { parameter->set(patch, next); });
    });
}

} // namespace timbrel::editor
