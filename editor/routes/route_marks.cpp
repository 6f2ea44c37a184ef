#include "editor/routes/route_marks.h"

#include "editor/page/context.h"
#include "editor/routes/routes.h"
#include "editor/widgets/control.h"
#include "editor/widgets/painter.h"
#include "editor/widgets/typed_entry.h"

#include <QMenu>
#include <QMouseEvent>
#include <QToolTip>

#include <algorithm>
#include <cmath>
#include <utility>

namespace timbrel::editor {
namespace {

constexpr int kMostDepthDots = 3; ///< Further routes are in the menu and in the matrix.
constexpr double kDepthDotRadius = 4.5;
constexpr double kPixelsForFullDepth = 200;

} // namespace

RouteMarks::RouteMarks(Context& context, Control& control)
    : QWidget(&control), context_(context), control_(control)
{
    setAttribute(Qt::WA_TransparentForMouseEvents);
    control.installEventFilter(this);
    connect(&context.document, &Document::changed, this, [this] {
        if (isVisible() && (paintedRoutes_ || !routes().empty()))
            update();
    });
    connect(&context, &Context::voicesMoved, this, [this] {
        if (isVisible() && paintedRoutes_ && livePosition() != paintedLive_)
            update();
    });
}

std::string RouteMarks::target() const
{
    return control_.binding().get() ? routeTargetOf(control_.binding(), context_.document.patch()) : "";
}

void RouteMarks::invite(Invitation invitation)
{
    if (std::exchange(invitation_, invitation) != invitation)
        update();
}

std::vector<int> RouteMarks::routes() const
{
    const std::vector<ModRoute>& all = context_.document.patch().modulation;
    const std::string key = all.empty() ? "" : target();
    std::vector<int> onto;
    for (int index = 0; index < std::ssize(all); ++index)
        if (all[index].target == key)
            onto.push_back(index);
    return onto;
}

std::optional<int> RouteMarks::routeAt(QPointF point) const
{
    const std::vector<int> onto = routes();
    for (int lane = 0; lane < std::min<int>(kMostDepthDots, onto.size()); ++lane)
        if (QLineF(point, control_.depthDot(lane)).length() <= kDepthDotRadius + 1.5)
            return onto[lane];
    return std::nullopt;
}

double RouteMarks::restPosition() const
{
    return control_.binding().spec->positionOf(control_.value());
}

std::optional<double> RouteMarks::livePosition() const
{
    const std::optional<double> shift = liveShiftOf(context_, target());
    return shift ? std::optional(std::clamp(restPosition() + *shift, 0.0, 1.0)) : std::nullopt;
}

QString RouteMarks::describe(int route) const
{
    const Document& document = context_.document;
    const ModRoute& described = document.patch().modulation.at(route);
    return QString("%1, %2: %3")
        .arg(labelOf(described.source, document.patch()), withUnit(described.depth, Unit::Level),
             reachText(document, described));
}

void RouteMarks::addActionsTo(QMenu& menu)
{
    Document& document = context_.document;
    const std::string key = target();
    if (key.empty())
        return;
    fillSourceMenu(*menu.addMenu("Modulate with"), document.patch(),
                   [this, key](ModSource source) { addRoute(context_, source, key); });
    for (const int route : routes()) {
        QMenu* submenu = menu.addMenu(plainCaption(describe(route)));
        submenu->addAction("Type a depth", this,
                           [this, &document, depth = bindRoute(document, route, "depth")] {
                               typeValue(document, &control_, rect().center(), *depth.spec,
                                         depth.get().value_or(0), {}, depth.set);
                           });
        submenu->addAction("Show in the matrix", this, [this, &document, route] {
            context_.reveal({.index = document.selection().patch, .element = route, .parameter = "depth"});
        });
        submenu->addAction("Remove", this, [&document, route] { removeRoute(document, route); });
    }
    menu.addSeparator();
}

bool RouteMarks::eventFilter(QObject* /*watched*/, QEvent* event)
{
    switch (event->type()) {
    case QEvent::Resize:
        setGeometry(control_.rect());
        return false;
    case QEvent::FocusOut:
    case QEvent::Hide:
        endDrag();
        return false;
    case QEvent::ToolTip: {
        const auto* help = static_cast<QHelpEvent*>(event);
        const std::optional<int> route = routeAt(help->pos());
        if (route)
            QToolTip::showText(
                help->globalPos(),
                plainTip(describe(*route) + "\nDrag for the depth. Double-click to remove it."), &control_);
        return route.has_value();
    }
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
    case QEvent::MouseMove:
    case QEvent::MouseButtonRelease:
        return handleMouse(*static_cast<QMouseEvent*>(event));
    default:
        return false;
    }
}

bool RouteMarks::handleMouse(const QMouseEvent& event)
{
    if (drag_) {
        if (event.type() == QEvent::MouseMove)
            dragDepth(event);
        else if (event.button() == Qt::LeftButton)
            endDrag();
        return true;
    }
    if (event.button() != Qt::LeftButton || event.type() == QEvent::MouseButtonRelease)
        return false;
    const std::optional<int> route = routeAt(event.position());
    if (route && event.type() == QEvent::MouseButtonDblClick) {
        removeRoute(context_.document, *route);
    } else if (route) {
        drag_ = DepthDrag{*route, event.position()};
        context_.document.beginGesture();
    }
    return route.has_value();
}

void RouteMarks::dragDepth(const QMouseEvent& event)
{
    const QPointF movement = event.position() - std::exchange(drag_->last, event.position());
    if (std::ranges::count(routes(), drag_->route) == 0) // Another patch has been selected.
        return;
    const double gearing = event.modifiers() & Qt::ShiftModifier ? 0.1 : 1;
    const Binding depth = bindRoute(context_.document, drag_->route, "depth");
    depth.set(depth.spec->constrain(depth.get().value_or(0) +
                                    gearing * (movement.x() - movement.y()) / kPixelsForFullDepth));
    context_.say(describe(drag_->route));
}

void RouteMarks::endDrag()
{
    if (std::exchange(drag_, std::nullopt))
        context_.document.endGesture();
}

void RouteMarks::paintRoute(Painter& painter, const ModRoute& route, int lane) const
{
    const QColor colour =
        context_.document.engine() == EngineKind::Studio ? colourOf(route.source) : theme::kIdle;
    const double from = std::clamp(restPosition() + reachOf(route).low, 0.0, 1.0);
    const double to = std::clamp(restPosition() + reachOf(route).high, 0.0, 1.0);
    constexpr int steps = 24;
    QPolygonF range;
    for (int step = 0; step <= steps; ++step)
        range << control_.besideTravel(std::lerp(from, to, 1.0 * step / steps), lane);
    painter.setPen(QPen(colour, 2, Qt::SolidLine, Qt::RoundCap));
    painter.drawPolyline(range);

    // The dot fills like a clock, backwards for a negative depth.
    const QPointF centre = control_.depthDot(lane);
    painter.dot(centre, kDepthDotRadius, colour);
    painter.dot(centre, kDepthDotRadius - 1.2, theme::kWell);
    painter.setBrush(colour);
    painter.drawPie(QRectF(centre, centre).adjusted(-4, -4, 4, 4), 16 * 90, qRound(-16 * 360 * route.depth));
}

void RouteMarks::paintEvent(QPaintEvent* /*event*/)
{
    const std::vector<int> onto = routes();
    paintedRoutes_ = !onto.empty();
    paintedLive_ = paintedRoutes_ ? livePosition() : std::nullopt;
    if (!paintedRoutes_ && invitation_ == Invitation::None)
        return;
    Painter painter(this);
    if (invitation_ != Invitation::None) {
        const bool aimed = invitation_ == Invitation::Aimed;
        painter.box(rect(), theme::faded(theme::kStudio, aimed ? 0.3 : 0.1), 5);
        painter.outline(rect(), theme::faded(theme::kStudio, aimed ? 1 : 0.4), 5);
    }
    for (int lane = 0; lane < std::min<int>(kMostDepthDots, onto.size()); ++lane)
        paintRoute(painter, context_.document.patch().modulation[onto[lane]], lane);
    if (paintedLive_)
        painter.dot(control_.besideTravel(*paintedLive_, 0), 3, theme::kLive);
}

} // namespace timbrel::editor
