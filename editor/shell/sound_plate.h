#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// The name of what plays and a line about it, after arrows that step through its kind.
class SoundPlate : public Graph {
public:
    SoundPlate(Context& context, std::function<void(int by)> step);

    QString title() const;
    QString remark() const;

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override { press(point, {}); }

private:
    static int sideAt(QPointF point);

    std::function<void(int)> step_;
};

} // namespace timbrel::editor
