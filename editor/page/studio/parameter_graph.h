#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// A point of a picture, which drags up to two of the patch's Studio parameters.
struct GraphHandle {
    struct Axis {
        std::string key{};          ///< Empty if nothing moves this way.
        double pixelsPerTravel = 1; ///< To the right, or upwards, for the whole travel of the knob.
    };

    QPointF point;
    Axis across{};
    Axis up{};
    std::string wheelKey{};
};

/// A picture of Studio parameters. A drag anywhere moves the nearest handle, finely with Shift, and a
/// double-click gives that handle its defaults. The knobs beside it serve the keyboard.
class ParameterGraph : public Graph {
public:
    ParameterGraph(Context& context, const QString& id, const QString& name, const QString& help);

    virtual std::vector<GraphHandle> handles() const = 0;

    QSize minimumSizeHint() const override { return {120, 44}; }

protected:
    virtual void paintPicture(Painter& painter) = 0;
    /// Whether what it shows is heard. If not, it is grey.
    virtual bool isOn() const { return true; }
    /// A drag calls this first, so that it is never in vain.
    virtual void switchOn(Patch& /*patch*/) const {}

    /// `colour` while it is heard.
    QColor tint(const QColor& colour = theme::kStudio) const;

    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    std::optional<std::size_t> nearestTo(QPointF point) const;
    QString describe(const GraphHandle& handle) const;

    GraphHandle grabbed_;
    std::size_t grabbedIndex_ = 0;
    QPointF last_;
    QPointF
        positions_; ///< Of the two knobs. They may pass the ends, so that the handle stays with the mouse.
    int wheelRest_ = 0;
};

} // namespace timbrel::editor
