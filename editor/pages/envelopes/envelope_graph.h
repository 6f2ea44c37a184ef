#pragma once

#include "editor/pages/envelopes/envelope_handles.h"
#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// One envelope across the four sections, with points to drag, the curves of a low and a high note, and a
/// playhead for each sounding note.
class EnvelopeGraph : public Graph {
public:
    explicit EnvelopeGraph(Context& context);

    void setEnvelope(EnvelopeId envelope);
    std::vector<EnvelopeHandle> handles() const;

    QSize minimumSizeHint() const override { return {320, 160}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void release() override;
    void doubleClick(QPointF point) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Each move starts again from the patch as it was grabbed, so a drag can be taken back exactly.
    struct Grab {
        EnvelopeHandle handle;
        QPointF offset;
        Patch patch;
        Timeline timeline;
    };

    QRectF plot() const;
    Timeline timeline() const;
    std::optional<EnvelopeHandle> handleNear(QPointF point) const;
    std::optional<EnvelopeHandle> activeHandle() const;
    void move(const Grab& grab, QPointF to);
    void paintGrid(Painter& painter, const Timeline& timeline) const;
    void paintKeyScaling(Painter& painter, const Timeline& timeline) const;
    void paintTargets(Painter& painter, const Timeline& timeline, const QColor& colour) const;
    void paintPlayheads(Painter& painter, const Timeline& timeline) const;
    void paintHandles(Painter& painter, const QColor& colour) const;

    EnvelopeId envelope_ = EnvelopeId::Amplitude;
    std::optional<Grab> grab_;
    EnvelopeHandle cursor_; ///< The one that the arrow keys move.
};

} // namespace timbrel::editor
