#pragma once

#include "editor/dock/screen_keys.h"
#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// The pitch wheel, which springs back, or the modulation wheel. It follows a real one too.
class Wheel : public Graph {
public:
    enum class Kind : std::uint8_t { Bend, Modulation };

    Wheel(Context& context, ScreenKeys& keys, Kind kind);

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void release() override;
    void doubleClick(QPointF point) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    QRectF track() const;
    double rest() const { return kind_ == Kind::Bend ? 0.5 : 0; }
    void turnTo(double position);

    ScreenKeys& keys_;
    Kind kind_;
    double position_;
};

} // namespace timbrel::editor
