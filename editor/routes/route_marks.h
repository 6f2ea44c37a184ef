#pragma once

#include "engine/model/modulation.h"

#include <QWidget>

#include <optional>
#include <vector>

class QMenu;
class QMouseEvent;

namespace timbrel::editor {

class Context;
class Control;
class Painter;

/// Lies over a control that can be modulated. It shows the range of each route onto it and the moving value,
/// and gives each route a dot that drags its depth.
class RouteMarks : public QWidget {
public:
    /// How the control looks while a source is being dragged.
    enum class Invitation : std::uint8_t { None, Open, Aimed };

    RouteMarks(Context& context, Control& control);

    /// Empty while the control is not one of the selected patch's.
    std::string target() const;
    void invite(Invitation invitation);
    void addActionsTo(QMenu& menu);
    /// Where the moving value is drawn, along the control's travel.
    std::optional<double> livePosition() const;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct DepthDrag {
        int route;
        QPointF last;
    };

    /// Indices into the patch's routes.
    std::vector<int> routes() const;
    std::optional<int> routeAt(QPointF point) const;
    double restPosition() const;
    QString describe(int route) const;
    bool handleMouse(const QMouseEvent& event);
    void dragDepth(const QMouseEvent& event);
    void endDrag();
    void paintRoute(Painter& painter, const ModRoute& route, int lane) const;

    Context& context_;
    Control& control_;
    Invitation invitation_ = Invitation::None;
    std::optional<DepthDrag> drag_;
    std::optional<double> paintedLive_;
    bool paintedRoutes_ = false;
};

} // namespace timbrel::editor
