#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// What the analyser's page shows until it has a result. A click asks for files.
class DropZone : public Graph {
public:
    DropZone(Context& context, std::function<void()> browse);

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    std::function<void()> browse_;
};

} // namespace timbrel::editor
