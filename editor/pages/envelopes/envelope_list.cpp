#include "editor/pages/envelopes/envelope_list.h"

#include "editor/pages/envelopes/idle_reasons.h"
#include "editor/pages/envelopes/timeline.h"

#include <QKeyEvent>

namespace timbrel::editor {

QString titleOf(EnvelopeId envelope)
{
    const std::optional<LfoId> lfo = lfoOf(envelope);
    return toQt(lfo ? nameOf(*lfo).label : nameOf(envelope).label);
}

EnvelopeList::EnvelopeList(Context& context, const EnvelopeId& chosen, std::function<void(EnvelopeId)> choose)
    : Graph(context, "envelopeList", "Envelopes and LFOs",
            "Click one to edit it. Those in grey do nothing yet."),
      chosen_(chosen), choose_(std::move(choose))
{
    setMinimumWidth(140);
    setMaximumWidth(240);
}

QRectF EnvelopeList::rowOf(EnvelopeId envelope) const
{
    constexpr double gap = 4;
    const double pitch = (height() + gap) / kEnvelopeCount;
    return {0, std::round(pitch * static_cast<double>(indexOf(envelope))), static_cast<double>(width()),
            std::round(pitch - gap)};
}

void EnvelopeList::paint(Painter& painter)
{
    const Patch& patch = document().patch();
    for (const EnvelopeId envelope : kEnvelopeIds) {
        const QRectF card = rowOf(envelope);
        const bool chosen = envelope == chosen_;
        const bool works = whyIdle(document(), envelope).isEmpty() && !restsAtZero(patch.envelopes[envelope]);
        painter.box(card,
                    chosen || (pointer() && card.contains(*pointer())) ? theme::kRaised : theme::kPanel);
        if (chosen)
            painter.outline(card, theme::kAccent);
        const QRectF caption(card.left() + 9, card.top() + 3, card.width() - 18, 16);
        painter.text(caption, titleOf(envelope), works || chosen ? theme::kText : theme::kDimText,
                     Qt::AlignLeft);
        if (const auto lfo = lfoOf(envelope)) {
            const Lfo& settings = patch.lfos[*lfo];
            painter.text(caption,
                         settings.enabled ? toQt(parameterNamed<Lfo>("rateHz").spec.format(settings.rateHz))
                                          : "off",
                         theme::kFaintText, Qt::AlignRight);
        }
        const Timeline timeline(patch, card.adjusted(9, 22, -3, -7));
        const QPolygonF curve = timeline.curveOf(stretchesOf(patch, envelope), envelope);
        const QColor colour = works ? theme::kAccent : theme::kOutline;
        painter.fillUnder(curve, timeline.y(0), colour);
        painter.curve(curve, colour, 1);
    }
}

bool EnvelopeList::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    for (const EnvelopeId envelope : kEnvelopeIds)
        if (rowOf(envelope).contains(point))
            choose_(envelope);
    return false;
}

void EnvelopeList::keyPressEvent(QKeyEvent* event)
{
    if (const int step = arrowDirection(*event).y(); step != 0)
        choose_(kEnvelopeIds[(indexOf(chosen_) + kEnvelopeCount + step) % kEnvelopeCount]);
    else
        Graph::keyPressEvent(event);
}

} // namespace timbrel::editor
