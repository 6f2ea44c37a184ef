#include "editor/pages/voice/stereo_graphs.h"

#include "editor/page/studio/studio_binding.h"
#include "editor/routes/routes.h"
#include "engine/model/studio/unison_place.h"

#include <algorithm>
#include <cmath>

namespace timbrel::editor {

UnisonGraph::UnisonGraph(Context& context)
    : ParameterGraph(context, "unison.graph", "Unison",
                     "Drag sideways to detune, and up to spread. The wheel changes the number of voices.")
{
    connect(&context, &Context::voicesMoved, this, [this] {
        if (isOn() && !document().patch().modulation.empty())
            update();
    });
}

QRectF UnisonGraph::plot() const
{
    return QRectF(rect()).adjusted(24, 10, -14, -10);
}

double UnisonGraph::pixelsPerCent() const
{
    return plot().width() / 2 / std::max(document().patch().unison.detuneCents, 40.0);
}

bool UnisonGraph::isOn() const
{
    return document().patch().unison.voices > 1;
}

void UnisonGraph::switchOn(Patch& patch) const
{
    if (patch.unison.voices == 1)
        patch.unison.voices = 5;
}

std::vector<GraphHandle> UnisonGraph::handles() const
{
    const Unison& unison = document().patch().unison;
    const double halfHeight = plot().height() / 2;
    return {{plot().center() + QPointF(unison.detuneCents * pixelsPerCent(), -unison.spread * halfHeight),
             {"unisonDetune", pixelsPerCent() * voiceParameter("unisonDetune").spec->valueAt(1)},
             {"unisonSpread", halfHeight},
             "unisonVoices"}};
}

void UnisonGraph::paintPicture(Painter& painter)
{
    const QRectF area = plot();
    const QPointF centre = area.center();
    const int linesEachSide = static_cast<int>(area.width() / 2 / pixelsPerCent() / 10);
    for (int line = -linesEachSide; line <= linesEachSide; ++line)
        painter.vertical(centre.x() + 10 * line * pixelsPerCent(), area.top(), area.bottom());
    painter.horizontal(centre.y(), area.left(), area.right(), theme::kOutline);
    painter.text(QRectF(4, 3, 16, 14), "R", theme::kFaintText);
    painter.text(QRectF(4, height() - 17, 16, 14), "L", theme::kFaintText);

    const int voices = document().patch().unison.voices;
    const double cents = liveValueOf(context(), voiceParameter("unisonDetune"));
    const double spread = liveValueOf(context(), voiceParameter("unisonSpread"));
    for (int copy = 0; copy < voices; ++copy) {
        const auto [detune, pan] = unisonPlace(copy, voices);
        const QPointF tip =
            centre + QPointF(detune * cents * pixelsPerCent(), -pan * spread * area.height() / 2);
        painter.setPen(QPen(theme::faded(tint(), 0.55), 3, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(QPointF(tip.x(), centre.y()), tip);
        painter.dot(tip, 4, tint());
    }
    if (!isOn())
        painter.text(area, "One voice. Drag for more.", theme::kDimText, Qt::AlignLeft | Qt::AlignTop);
}

PanGraph::PanGraph(Context& context)
    : ParameterGraph(context, "pan.graph", "Stereo",
                     "Drag the middle point to pan, the top one to pan by key, and the bottom one to scatter "
                     "the notes.")
{
    connect(&context, &Context::voicesMoved, this, [this] { update(); });
}

QRectF PanGraph::plot() const
{
    return QRectF(rect()).adjusted(24, 9, -24, -9);
}

QPointF PanGraph::pointOf(double keyShare, double offset) const
{
    const VoicePlacement& placement = document().patch().placement;
    const double pan = std::clamp(placement.pan + placement.keyPan * keyShare + offset, -1.0, 1.0);
    return plot().center() + QPointF(pan * plot().width() / 2, -keyShare * plot().height() / 2);
}

std::vector<GraphHandle> PanGraph::handles() const
{
    const double across = plot().width();
    return {{pointOf(0), {"voicePan", across}},
            {pointOf(1), {"voiceKeyPan", across}},
            {pointOf(-1, document().patch().placement.randomPan), {"voiceRandomPan", across / 2}}};
}

void PanGraph::paintPicture(Painter& painter)
{
    const QRectF area = plot();
    for (int line = 0; line <= 4; ++line)
        painter.vertical(area.left() + area.width() * line / 4, area.top(), area.bottom());
    painter.text(QRectF(4, 0, 16, height()), "L", theme::kFaintText);
    painter.text(QRectF(width() - 20, 0, 16, height()), "R", theme::kFaintText);
    const double scatter = document().patch().placement.randomPan;
    QPolygonF middle;
    QPolygonF band;
    for (int step = -12; step <= 12; ++step) {
        middle << pointOf(step / 12.0);
        band << pointOf(step / 12.0, scatter);
        band.prepend(pointOf(step / 12.0, -scatter));
    }
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme::faded(tint(), 0.2));
    painter.drawPolygon(band);
    painter.curve(middle, tint());
    const double moved =
        liveValueOf(context(), voiceParameter("voicePan")) - document().patch().placement.pan;
    if (tint() != theme::kIdle)
        for (const VoiceState& voice : context().patchVoices())
            painter.dot(pointOf(std::clamp((voice.key - 60) / 36.0, -1.0, 1.0), moved), 3.5, theme::kLive);
}

} // namespace timbrel::editor
