#pragma once

#include "editor/page/studio/parameter_graph.h"

namespace timbrel::editor {

/// The copies of a note, flat to sharp across, and left to right from the top down.
class UnisonGraph : public ParameterGraph {
public:
    explicit UnisonGraph(Context& context);

    std::vector<GraphHandle> handles() const override;

protected:
    void paintPicture(Painter& painter) override;
    bool isOn() const override;
    void switchOn(Patch& patch) const override;

private:
    QRectF plot() const;
    double pixelsPerCent() const;
};

/// Where notes land between left and right, from the low keys at the bottom to the high ones at the top.
class PanGraph : public ParameterGraph {
public:
    explicit PanGraph(Context& context);

    std::vector<GraphHandle> handles() const override;

protected:
    void paintPicture(Painter& painter) override;

private:
    QRectF plot() const;
    /// `keyShare` is -1 three octaves below C4, and 1 three above.
    QPointF pointOf(double keyShare, double offset = 0) const;
};

} // namespace timbrel::editor
