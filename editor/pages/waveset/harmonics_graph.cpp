#include "editor/pages/waveset/harmonics_graph.h"

#include "editor/page/module_preview.h"
#include "engine/model/units.h"

namespace timbrel::editor {
namespace {

const ParamSpec kHarmonicDecibelSpec{
    .label = "Level", .unit = Unit::Decibels, .range = {-120, 0}, .initial = -120};

} // namespace

HarmonicsGraph::HarmonicsGraph(Context& context, WaveFocus& focus, const bool& inDecibels)
    : BarGraph(context, "harmonics", "Harmonics", "harmonic", kHarmonicCount), focus_(focus),
      inDecibels_(inDecibels)
{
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

const ParamSpec& HarmonicsGraph::spec() const
{
    return inDecibels_ ? kHarmonicDecibelSpec : kHarmonicLevelSpec;
}

double HarmonicsGraph::shownOf(double level) const
{
    return inDecibels_ ? kHarmonicDecibelSpec.constrain(gainToDb(level)) : level;
}

double HarmonicsGraph::levelOf(double shown) const
{
    return !inDecibels_ ? shown : shown > kHarmonicDecibelSpec.range.low ? dbToGain(shown) : 0;
}

double HarmonicsGraph::valueOf(int bar) const
{
    return shownOf(focus_.spectrum()[bar]);
}

double HarmonicsGraph::yOf(double value) const
{
    return pointOf(0, levelOf(value)).y();
}

double HarmonicsGraph::valueAt(double y) const
{
    const double height = std::clamp((plot().bottom() - y) / plot().height(), 0.0, 1.0);
    return inDecibels_ && height > 0 ? (1 - height) * kLevelFloorDb : shownOf(height);
}

void HarmonicsGraph::setValues(const Values& values)
{
    focus_.replaceSelected("Draw harmonics", [&](int index) {
        Spectrum spectrum = focus_.waveSet().waveforms[index];
        for (const auto& [harmonic, value] : values)
            spectrum[harmonic] = static_cast<float>(levelOf(value));
        return spectrum;
    });
}

QString HarmonicsGraph::describe(int bar) const
{
    const double level = focus_.spectrum()[bar];
    return QString("Harmonic %1: ").arg(bar + 1) + toQt(kHarmonicLevelSpec.format(level)) +
           (level > 0 ? ", " + toQt(kHarmonicDecibelSpec.format(gainToDb(level))) : "");
}

void HarmonicsGraph::paint(Painter& painter)
{
    painter.well(rect());
    paintGrid(painter);
    paintBars(painter);
    paintNote(painter);
    paintCursor(painter);
}

void HarmonicsGraph::paintGrid(Painter& painter) const
{
    for (int line = 0; line <= 4; ++line) {
        const double level = inDecibels_ ? dbToGain(-12.0 * line) : line / 4.0;
        const double y = pointOf(0, level).y();
        painter.horizontal(y, plot().left(), plot().right());
        painter.text(QRectF(0, y - 8, plot().left() - 6, 16), toQt(spec().format(shownOf(level))),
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
        const QPointF top = topOf(harmonic);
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
