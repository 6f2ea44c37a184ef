#pragma once

#include "editor/widgets/graph.h"

#include <QPointer>

class QLabel;

namespace timbrel::editor {

class RouteMarks;

/// A modulation source, to drag onto a knob. A click lists what it moves, and offers more.
/// It follows the mouse by itself: the desktop's drag and drop is not to be relied on inside a plug-in host.
class SourceChip : public Graph {
public:
    /// With no caption it is only a grip. Its objectName is "source.lfo1" and so on.
    SourceChip(Context& context, ModSource source, const QString& caption);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void release() override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Lights every control that takes the source, and returns the one under this point of the window.
    RouteMarks* aimAt(std::optional<QPoint> point) const;
    void openMenu();

    ModSource source_;
    QString caption_;
    QPointF pressed_;
    QPointer<QLabel> carried_; ///< What follows the mouse, once it has left the chip.
    std::string aimedTarget_;
};

} // namespace timbrel::editor
