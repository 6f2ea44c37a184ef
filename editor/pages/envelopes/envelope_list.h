#pragma once

#include "editor/widgets/graph.h"
#include "engine/model/envelope.h"

namespace timbrel::editor {

/// All nine envelopes as small curves. A click picks one.
class EnvelopeList : public Graph {
public:
    EnvelopeList(Context& context, const EnvelopeId& chosen, std::function<void(EnvelopeId)> choose);

    QRectF rowOf(EnvelopeId envelope) const;

    QSize sizeHint() const override { return {150, 400}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    const EnvelopeId& chosen_;
    std::function<void(EnvelopeId)> choose_;
};

/// "Vibrato" for its depth envelope: the page shows an LFO and its envelope as one.
QString titleOf(EnvelopeId envelope);

} // namespace timbrel::editor
