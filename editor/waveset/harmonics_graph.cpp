#include "editor/waveset/harmonics_graph.h"

#include "editor/page/module_preview.h"
#include "editor/widgets/typed_entry.h"
#include "engine/model/units.h"

#include <QKeyEvent>

namespace timbrel::editor {
namespace {

const ParamSpec kHarmonicDecibelSpec{.label = "Level", .unit = Unit::Decibels, .range = {-120, 0}};

} // namespace

HarmonicsGraph::HarmonicsGraph(Context& context, WaveFocus& focus, const bool& inDecibels)
    : Graph(context, "harmonics", "Harmonics",
            "Draw with the mouse; Shift keeps to one harmonic, and a double-click clears it. "
            "Keys: the arrows pick and move a harmonic, and Enter types its level."),
      focus_(focus), inDecibels_(inDecibels)
{
    setCursor(Qt::CrossCursor);
    connect(&focus, &WaveFocus::moved, this, [this] { update(); });
}

QRectF HarmonicsGraph::plot() const
{
    return QRectF(rect()).adjusted(50, 24, -8, -20);
}

QPointF HarmonicsGraph::pointOf(int harmonic, double level) const
{
    return {plot().left() + (harmonic + 0.5) * pitch(),
            plot().bottom() - plot().height() * (inDecibels_ ? decibelHeightOf(level) : level)};
}

int HarmonicsGraph::harmonicAt(double x) const
{
    return std::clamp(static_cast<int>((x - plot().left()) / pitch()), 0, kHarmonicCount - 1);
}

double HarmonicsGraph::levelAt(double y) const
{
    const double height = std::clamp((plot().bottom() - y) / plot().height(), 0.0, 1.0);
    return inDecibels_ && height > 0 ? dbToGain((1 - height) * kLevelFloorDb) : height;
}

void HarmonicsGraph::setLevels(const std::map<int, double>& levels)
{
    focus_.replaceSelected("Draw harmonics", [&](int index) {
        Spectrum spectrum = focus_.waveSet().waveforms[index];
        for (const auto& [harmonic, level] : levels)
            spectrum[harmonic] = static_cast<float>(level);
        return spectrum;
    });
}

bool HarmonicsGraph::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    last_ = point;
    harmonic_ = harmonicAt(point.x());
    drag(point, modifiers);
    return true;
}

void HarmonicsGraph::drag(QPointF point, Qt::KeyboardModifiers modifiers)
{
    const int from = harmonic_;
    if (!(modifiers & Qt::ShiftModifier))
        harmonic_ = harmonicAt(point.x());
    std::map<int, double> levels;
    for (const auto& [harmonic, y] : strokeBetween(from, last_.y(), harmonic_, point.y()))
        levels[harmonic] = levelAt(y);
    last_ = point;
    setLevels(levels);
}

void HarmonicsGraph::doubleClick(QPointF point)
{
    setLevels({{harmonicAt(point.x()), kHarmonicLevelSpec.initial}});
}

void HarmonicsGraph::keyPressEvent(QKeyEvent* event)
{
    const QPoint step = arrowDirection(*event);
    const QPointF top = pointOf(harmonic_, focus_.spectrum()[harmonic_]);
    if (step.x() != 0)
        harmonic_ = std::clamp(harmonic_ + step.x(), 0, kHarmonicCount - 1);
    else if (step.y() != 0)
        document().inBurst(this, [&] {
            setLevels({{harmonic_, levelAt(top.y() + step.y() * plot().height() / -kLevelFloorDb)}});
        });
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        doubleClick(top);
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter || startsNumber(*event))
        type(event->text().trimmed());
    else
        Graph::keyPressEvent(event);
}

void HarmonicsGraph::type(const QString& text)
{
    const ParamSpec& spec = inDecibels_ ? kHarmonicDecibelSpec : kHarmonicLevelSpec;
    const double level = focus_.spectrum()[harmonic_];
    const QString shown = toQt(spec.format(spec.constrain(inDecibels_ ? gainToDb(level) : level)));
    typeValue(
        this, pointOf(harmonic_, level).toPoint(), spec, text.isEmpty() ? shown : text, text.isEmpty(),
        [this, &spec](double value) {
            setLevels({{harmonic_, !inDecibels_ ? value : value > spec.range.low ? dbToGain(value) : 0}});
        });
}

void HarmonicsGraph::paint(Painter& painter)
{
    painter.well(rect());
    paintGrid(painter);
    paintBars(painter);
    paintNote(painter);
    if (!pointer() && !hasKeyboardFocus())
        return;
    const int harmonic = isDragging() || hasKeyboardFocus() ? harmonic_ : harmonicAt(pointer()->x());
    const double level = focus_.spectrum()[harmonic];
    painter.fillRect(QRectF(plot().left() + harmonic * pitch(), plot().top(), pitch(), plot().height()),
                     theme::faded(theme::kText, 0.07));
    painter.callout(pointOf(harmonic, level),
                    QString("%1: %2").arg(harmonic + 1).arg(toQt(kHarmonicLevelSpec.format(level))) +
                        (level > 0 ? ", " + toQt(kHarmonicDecibelSpec.format(gainToDb(level))) : ""),
                    rect());
}

void HarmonicsGraph::paintGrid(Painter& painter) const
{
    for (int line = 0; line <= 4; ++line) {
        const double level = inDecibels_ ? dbToGain(-12.0 * line) : line / 4.0;
        const double y = pointOf(0, level).y();
        painter.horizontal(y, plot().left(), plot().right());
        painter.text(QRectF(0, y - 8, plot().left() - 6, 16),
                     toQt(inDecibels_ ? kHarmonicDecibelSpec.format(gainToDb(level))
                                      : kHarmonicLevelSpec.format(level)),
                     theme::kFaintText, Qt::AlignRight);
    }
    for (int number = 1; number <= kHarmonicCount; ++number)
        if (pitch() > 22 || number == 1 || number % 4 == 0)
            painter.text(QRectF(pointOf(number - 1, 0).x() - 12, plot().bottom() + 3, 24, 15),
                         QString::number(number), theme::kFaintText);
}

void HarmonicsGraph::paintBars(Painter& painter) const
{
    const auto voices = context().patchVoices();
    const WavePosition position = voices.empty() ? focus_.cursor().position() : positionOf(voices.front());
    const auto dropped = droppedHarmonics(instrumentOf(document().library(), document().patch()), position);
    for (int harmonic = 0; harmonic < kHarmonicCount; ++harmonic) {
        const QPointF top = pointOf(harmonic, focus_.spectrum()[harmonic]);
        const QRect bar(QPoint(qRound(top.x() - pitch() / 2) + 1, qRound(top.y())),
                        QPoint(qRound(top.x() + pitch() / 2) - 2, qRound(plot().bottom())));
        const bool silenced =
            dropped[harmonic] && voices.empty() && document().engine() == EngineKind::Module;
        painter.fillRect(bar, theme::kAccent.darker(silenced ? 440 : 230));
        painter.fillRect(QRect(bar.topLeft(), QSize(bar.width(), 2)),
                         theme::kAccent.darker(silenced ? 180 : 100));
        if (dropped[harmonic])
            painter.text(QRectF(bar.left() - 3, std::max(top.y() - 16, plot().top()), bar.width() + 6, 14),
                         "×", theme::kWarning);
    }
    if (dropped.any())
        painter.text(QRectF(plot().left(), 4, plot().width(), 16),
                     "× dropped by the module at " + toQt(keyName(static_cast<int>(position.key))),
                     theme::kWarning, Qt::AlignRight);
}

void HarmonicsGraph::paintNote(Painter& painter) const
{
    if (context().patchVoices().empty())
        return;
    const VoiceState& voice = context().patchVoices().front();
    const Spectrum heard = focus_.waveSet().spectrumAt(positionOf(voice));
    for (int harmonic = 0; harmonic < kHarmonicCount; ++harmonic) {
        const QPointF top = pointOf(harmonic, heard[harmonic]);
        if (top.y() > plot().bottom() - 1)
            continue;
        painter.vertical(top.x() - 0.5, top.y(), plot().bottom(), theme::faded(theme::kLive, 0.45));
        painter.dot({std::round(top.x() - 0.5) + 0.5, top.y()}, 3, theme::kLive);
    }
    painter.text(QRectF(plot().left(), 4, plot().width(), 16), "● " + toQt(keyName(voice.key)) + " now",
                 theme::kLive, Qt::AlignLeft);
}

} // namespace timbrel::editor
