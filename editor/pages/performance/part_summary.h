#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// How many voices a part has and is using, and as much about its patch as there is room for.
class PartSummary : public Graph {
public:
    PartSummary(Context& context, int channel);

    QSize minimumSizeHint() const override { return {100, 18}; }

protected:
    void paint(Painter& painter) override;
    void doubleClick(QPointF point) override;

private:
    const Patch* patch() const;
    QString voicesText() const;

    int channel_;
};

} // namespace timbrel::editor
