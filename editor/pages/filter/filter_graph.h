#pragma once

#include "editor/page/studio/frequency_plot.h"
#include "editor/page/studio/parameter_graph.h"

namespace timbrel::editor {

/// The filter's curve as it is set, where its envelope takes it, and where it is on the newest note.
class FilterGraph : public ParameterGraph {
public:
    explicit FilterGraph(Context& context);

    FrequencyPlot plot() const;
    std::vector<GraphHandle> handles() const override;

protected:
    void paintPicture(Painter& painter) override;
    bool isOn() const override;
    void switchOn(Patch& patch) const override;

private:
    QPolygonF curveOf(const Filter& filter) const;

    LiveSpectrum spectrum_;
};

} // namespace timbrel::editor
