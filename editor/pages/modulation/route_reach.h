#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// Shows how far one route moves its target, in the target's own units, and where sounding notes are.
class RouteReach : public Graph {
public:
    RouteReach(Context& context, int route);

    /// Such as "-6 dB to +6 dB".
    QString words() const;

    QSize minimumSizeHint() const override { return {120, 22}; }

protected:
    void paint(Painter& painter) override;

private:
    int route_;
};

} // namespace timbrel::editor
