#pragma once

#include "editor/page/source/source_graph.h"

namespace timbrel::editor {

/// How much time the lanes show.
enum class LaneSpan : std::uint8_t { Cycles, Frames };

/// One channel of the Beeper's machine over time, or their mix. It runs a machine of its own on what the
/// newest voice plays, or in silence on middle C: a chord, if the voicing is shared.
class PulseLane : public SourceGraph {
public:
    /// No channel is the mix. `span` must outlive the lane.
    PulseLane(Context& context, std::optional<int> channel, const LaneSpan& span);

    /// The corners of the trace, with x in milliseconds and y the level.
    QPolygonF trace() const;

    QSize minimumSizeHint() const override { return {200, 44}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;

private:
    struct Scene;
    Scene scene() const;
    void paintFrames(Painter& painter, const Scene& scene, const QRectF& field) const;
    QString captionOf(const Scene& scene) const;
    bool isTone() const;

    std::optional<int> channel_;
    const LaneSpan& span_;
    double lastX_ = 0;
};

/// The gain of the Beeper's speaker over frequency.
class SpeakerGraph : public SourceGraph {
public:
    explicit SpeakerGraph(Context& context);

    QSize minimumSizeHint() const override { return {110, 60}; }

protected:
    void paint(Painter& painter) override;
};

} // namespace timbrel::editor
