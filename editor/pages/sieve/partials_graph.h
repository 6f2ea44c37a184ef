#pragma once

#include "editor/page/source/source_graph.h"
#include "engine/studio/sources/sieve/display.h"

namespace timbrel::editor {

enum class FrequencyAxis : std::uint8_t { Linear, Log };

/// A line for each partial of each sounding Sieve voice, or in silence those of middle C.
class PartialsGraph : public SourceGraph {
public:
    /// `axis` must outlive the graph.
    PartialsGraph(Context& context, const FrequencyAxis& axis);

    std::vector<studio::sieve::Line> lines() const;
    QPointF topOf(const studio::sieve::Line& line) const;

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    QRectF field() const;
    double xOf(double hz) const;
    double yOf(double db) const;
    double nyquistHz() const { return context().synth.rateHz() / 2; }
    void paintGrid(Painter& painter) const;
    void paintLegend(Painter& painter) const;

    const FrequencyAxis& axis_;
    QPointF last_;
};

} // namespace timbrel::editor
