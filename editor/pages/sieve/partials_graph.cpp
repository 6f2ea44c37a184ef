#include "editor/pages/sieve/partials_graph.h"

#include "engine/model/midi.h"
#include "engine/studio/sources/sieve/parameters.h"

#include <cmath>

namespace timbrel::editor {
namespace {

namespace sieve = studio::sieve;

constexpr double kLowestShownHz = 20;
constexpr int kPreviewKey = 60;

QColor colourOf(sieve::Side side)
{
    return side == sieve::Side::Left    ? theme::kBlue
           : side == sieve::Side::Right ? theme::kDanger
                                        : theme::kText;
}

} // namespace

PartialsGraph::PartialsGraph(Context& context, const FrequencyAxis& axis)
    : SourceGraph(context, sieve::parameters(), "sieve.partialsGraph", "Partials",
                  "Each line is one partial of one note. Drag sideways for their number, and up or down for "
                  "the tilt."),
      axis_(axis)
{
    setFocusPolicy(Qt::ClickFocus);
    setCursor(Qt::SizeAllCursor);
}

std::vector<sieve::Line> PartialsGraph::lines() const
{
    std::vector<sieve::Line> all;
    if (!newestVoice())
        all = sieve::linesOf(settings(), keyToHz(kPreviewKey));
    for (const VoiceState& voice : context().patchVoices())
        std::ranges::copy(sieve::linesOf(voice), std::back_inserter(all));
    std::erase_if(
        all, [&](const sieve::Line& line) { return line.hz > nyquistHz() || xOf(line.hz) < field().left(); });
    return all;
}

QRectF PartialsGraph::field() const
{
    return QRectF(rect()).adjusted(48, 12, -14, -22);
}

double PartialsGraph::xOf(double hz) const
{
    const double share = axis_ == FrequencyAxis::Linear
                             ? hz / nyquistHz()
                             : kLogTaper.positionOf(hz, kLowestShownHz, nyquistHz());
    return field().left() + field().width() * share;
}

double PartialsGraph::yOf(double db) const
{
    return field().top() + field().height() * db / sieve::kLowestLineDb;
}

QPointF PartialsGraph::topOf(const sieve::Line& line) const
{
    return {xOf(line.hz), yOf(line.db)};
}

void PartialsGraph::paintGrid(Painter& painter) const
{
    const QRectF area = field();
    for (int db = 0; db > sieve::kLowestLineDb; db -= 12) {
        painter.horizontal(yOf(db), area.left(), area.right());
        painter.text(QRectF(0, yOf(db) - 8, area.left() - 6, 16), QString("%1 dB").arg(db), theme::kFaintText,
                     Qt::AlignRight);
    }
    std::vector<double> marks{50, 100, 200, 500, 1000, 2000, 5000, 10000, 20000};
    if (axis_ == FrequencyAxis::Linear) {
        marks.clear();
        const int stepHz = 2000 * static_cast<int>(std::ceil(nyquistHz() / 24000));
        for (int hz = 0; hz < nyquistHz(); hz += stepHz)
            marks.push_back(hz);
    }
    for (const double hz : marks) {
        painter.vertical(xOf(hz), area.top(), area.bottom());
        painter.text(QRectF(xOf(hz) - 30, area.bottom() + 2, 60, 18), withUnit(hz, Unit::Hertz),
                     theme::kFaintText);
    }
    painter.horizontal(area.bottom(), area.left(), area.right(), theme::kOutline);
}

void PartialsGraph::paintLegend(Painter& painter) const
{
    QRectF place(field().right() - 50, field().top() + 4, 50, 16);
    for (const auto& [side, name] : {std::pair(sieve::Side::Right, "Right"),
                                     {sieve::Side::Both, "Centre"},
                                     {sieve::Side::Left, "Left"}}) {
        painter.dot({place.left() - 8, place.center().y()}, 3, colourOf(side));
        painter.text(place, name, theme::kDimText, Qt::AlignLeft);
        place.translate(side == sieve::Side::Right ? -62 : -48, 0);
    }
    if (!newestVoice())
        painter.text(QRectF(place.right() - 260, place.top(), 230, 16),
                     "Showing " + toQt(keyName(kPreviewKey)) + " until you play", theme::kFaintText,
                     Qt::AlignRight);
}

void PartialsGraph::paint(Painter& painter)
{
    painter.well(rect());
    paintGrid(painter);
    const std::vector<sieve::Line> all = lines();
    const double opacity = newestVoice() ? 1 : 0.6;
    for (const sieve::Line& line : all) {
        const QPoint top = topOf(line).toPoint();
        painter.fillRect(QRect(top.x() - 1, top.y(), 2, qRound(field().bottom()) - top.y()),
                         theme::faded(colourOf(line.side), 0.6 * opacity));
        painter.fillRect(QRect(top.x() - 2, top.y() - 1, 4, 3), theme::faded(colourOf(line.side), opacity));
    }
    paintLegend(painter);
    if (!pointer() || all.empty() || isDragging())
        return;
    const auto distance = [&](const sieve::Line& line) { return std::abs(xOf(line.hz) - pointer()->x()); };
    if (const sieve::Line nearest = std::ranges::min(all, {}, distance); distance(nearest) < 8)
        painter.callout(topOf(nearest),
                        QString("Partial %1: %2, %3 dB")
                            .arg(nearest.number)
                            .arg(withUnit(nearest.hz, Unit::Hertz))
                            .arg(nearest.db),
                        rect());
}

bool PartialsGraph::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    last_ = point;
    return true;
}

void PartialsGraph::drag(QPointF point, Qt::KeyboardModifiers modifiers)
{
    const QPointF moved = (point - std::exchange(last_, point)) * (modifiers & Qt::ShiftModifier ? 0.1 : 1);
    turn(specOf(sieve::Param::Partials), moved.x() / field().width());
    turn(specOf(sieve::Param::Tilt), -moved.y() / (3 * field().height()));
}

} // namespace timbrel::editor
