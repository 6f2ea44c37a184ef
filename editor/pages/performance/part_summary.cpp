#include "editor/pages/performance/part_summary.h"

#include "editor/document/qt_text.h"
#include "editor/pages/envelopes/timeline.h"
#include "editor/pages/performance/part_edits.h"

#include <algorithm>

namespace timbrel::editor {

PartSummary::PartSummary(Context& context, int channel)
    : Graph(context, QString("part%1.summary").arg(channel + 1), QString("Part %1").arg(channel + 1),
            "Double-click to edit the patch while the performance plays."),
      channel_(channel)
{
    setFocusPolicy(Qt::NoFocus);
    connect(&context, &Context::voicesMoved, this, [this] { update(0, 0, width(), 18); });
}

const Patch* PartSummary::patch() const
{
    const Part* part = selectedPart(document(), channel_)(document().library());
    return part ? findNamed(document().library().patches, part->patch) : nullptr;
}

QString PartSummary::voicesText() const
{
    return document().engine() == EngineKind::Module
               ? QString("%1 voices").arg(moduleVoicesOf(*document().performance(), channel_))
               : toQt(patch()->category);
}

void PartSummary::doubleClick(QPointF /*point*/)
{
    if (patch())
        context().reveal({.index = static_cast<int>(patch() - document().library().patches.data())});
}

void PartSummary::paint(Painter& painter)
{
    if (!patch())
        return;
    constexpr int line = 18;
    painter.box(rect(), theme::kWell, 4);
    painter.text(QRectF(7, 0, width() - 70, line), voicesText(), theme::kDimText, Qt::AlignLeft);
    const EngineState& engine = context().report().engine;
    const auto sounding =
        std::ranges::count(std::span(engine.voices).first(engine.shownCount), channel_, &VoiceState::channel);
    for (int light = 0; light < 8; ++light)
        painter.dot(QPointF(width() - 59 + 7 * light, line / 2.0), 2,
                    light < sounding ? theme::kLive : theme::kRaised);

    QRectF rest = QRectF(rect()).adjusted(7, line + 4, -7, -7);
    const QString description = toQt(patch()->description);
    const double wordsHeight =
        painter.fontMetrics().boundingRect(rest.toRect(), Qt::TextWordWrap, description).height();
    if (rest.height() > wordsHeight + 36) {
        painter.setPen(theme::kFaintText);
        painter.drawText(rest, Qt::TextWordWrap | Qt::AlignBottom, description);
        rest.adjust(0, 0, 0, -wordsHeight - 6);
    }
    if (rest.height() < 12)
        return;
    const Timeline timeline(*patch(), rest);
    const QPolygonF curve =
        timeline.curveOf(stretchesOf(*patch(), EnvelopeId::Amplitude), EnvelopeId::Amplitude);
    painter.fillUnder(curve, rest.bottom(), theme::series(channel_));
    painter.curve(curve, theme::series(channel_), 1);
}

} // namespace timbrel::editor
