#pragma once

#include "editor/page/studio/parameter_graph.h"

class QBoxLayout;

namespace timbrel::editor {

/// The filter envelope or the mod envelope. A stage is as wide as its knob has travelled, so that short and
/// long ones can both be reached.
class AdsrGraph : public ParameterGraph {
public:
    /// `source` is ModSource::FilterEnvelope or ModSource::ModEnvelope.
    AdsrGraph(Context& context, ModSource source);

    std::vector<GraphHandle> handles() const override;
    /// Attack, Decay, Sustain and Release.
    QBoxLayout* makeKnobs() const;

protected:
    void paintPicture(Painter& painter) override;
    bool isOn() const override;
    void switchOn(Patch& patch) const override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    /// Where the attack starts, then where it, the decay, the sustain and the release end.
    std::array<double, 5> edges() const;
    double travelOf(std::string_view stage) const;
    double pixelsPerTravel() const;
    QRectF plot() const;

    ModSource source_;
    std::string group_;
    double pixelsAtPress_ = 0;
};

} // namespace timbrel::editor
