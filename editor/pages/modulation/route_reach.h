#pragma once

#include "editor/widgets/graph.h"
#include "engine/model/source_spec.h"

namespace timbrel::editor {

/// The source of the selected patch.
const SourceSpec& selectedSource(const Document& document);

/// The parameter that a route aims at, or null.
const ParamSpec* targetOf(const ModRoute& route, const SourceSpec& source);

/// The least and the most that a route can add to its target's knob position.
Range reachOf(const ModRoute& route);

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
    const ParamSpec* target() const;
    double restPosition() const;
    Range positions() const;

    int route_;
};

} // namespace timbrel::editor
