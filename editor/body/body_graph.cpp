#include "editor/body/body_graph.h"

#include "editor/waveset/wave_focus.h"
#include "editor/widgets/typed_entry.h"
#include "engine/model/units.h"

#include <QKeyEvent>

namespace timbrel::editor {
namespace {

constexpr double kBodyRangeDb = 12;
/// Room beyond the bands' travel, where the module's response may stray.
constexpr double kBodyShownDb = 14;

QString hertzText(double frequencyHz)
{
    return toQt(ParamSpec{.unit = Unit::Hertz}.format(frequencyHz));
}

} // namespace

void editBodyFilter(Document& document, const QString& label, const std::function<void(BodyFilter&)>& change)
{
    document.edit(label, [&](Library& library) {
        Patch& patch = library.patches[document.selection().patch];
        if (BodyFilter* filter = findNamed(library.bodyFilters, patch.bodyFilter))
            return change(*filter);
        BodyFilter fresh;
        change(fresh);
        if (fresh != BodyFilter{}) {
            patch.bodyFilter = fresh.name = uniqueName(library.bodyFilters, patch.name);
            library.bodyFilters.push_back(std::move(fresh));
        }
    });
}

BodyGraph::BodyGraph(Context& context)
    : Graph(context, "bands", "Body filter bands",
            "Draw with the mouse; Shift keeps to one band, and a double-click returns it to 0 dB. "
            "Keys: the arrows pick and move a band, and Enter types its gain.")
{
    setCursor(Qt::CrossCursor);
}

QRectF BodyGraph::plot() const
{
    return QRectF(rect()).adjusted(56, 26, -12, -0.2 * height() - 26);
}

QRectF BodyGraph::harmonicsStrip() const
{
    return {QPointF(plot().left(), plot().bottom() + 26), QPointF(plot().right(), height() - 8)};
}

QPointF BodyGraph::pointOf(double frequencyHz, double db) const
{
    return {plot().left() + (3 * std::log2(frequencyHz / bandHz(0)) + 0.5) * pitch(),
            plot().center().y() - std::clamp(db / kBodyShownDb, -1.0, 1.0) * plot().height() / 2};
}

int BodyGraph::bandAt(double x) const
{
    return std::clamp(static_cast<int>((x - plot().left()) / pitch()), 0, kBandCount - 1);
}

double BodyGraph::gainAt(double y) const
{
    const double db = (plot().center().y() - y) / (plot().height() / 2) * kBodyShownDb;
    return std::clamp(std::round(10 * db) / 10, -kBodyRangeDb, kBodyRangeDb);
}

double BodyGraph::gainOf(int band) const
{
    return document().bodyFilter() ? document().bodyFilter()->gainsDb[band] : 0;
}

void BodyGraph::setGain(int band, double db)
{
    editBodyFilter(document(), "Body filter", [&](BodyFilter& filter) { filter.gainsDb[band] = db; });
}

bool BodyGraph::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    last_ = point;
    band_ = bandAt(point.x());
    drag(point, modifiers);
    return true;
}

void BodyGraph::drag(QPointF point, Qt::KeyboardModifiers modifiers)
{
    const int from = band_;
    if (!(modifiers & Qt::ShiftModifier))
        band_ = bandAt(point.x());
    editBodyFilter(document(), "Body filter", [&](BodyFilter& filter) {
        for (const auto& [band, y] : strokeBetween(from, last_.y(), band_, point.y()))
            filter.gainsDb[band] = gainAt(y);
    });
    last_ = point;
}

void BodyGraph::doubleClick(QPointF point)
{
    setGain(bandAt(point.x()), kBandGainSpec.initial);
}

void BodyGraph::keyPressEvent(QKeyEvent* event)
{
    const QPoint step = arrowDirection(*event);
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (step.x() != 0)
        band_ = std::clamp(band_ + step.x(), 0, kBandCount - 1);
    else if (step.y() != 0)
        document().inBurst(this, [&] {
            setGain(band_, std::clamp(gainOf(band_) - 0.5 * step.y(), -kBodyRangeDb, kBodyRangeDb));
        });
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        setGain(band_, kBandGainSpec.initial);
    else if (enter || startsNumber(*event))
        typeValue(this, pointOf(bandHz(band_), gainOf(band_)).toPoint(), kBandGainSpec,
                  enter ? toQt(kBandGainSpec.format(gainOf(band_))) : event->text(), enter,
                  [this](double db) { setGain(band_, db); });
    else
        Graph::keyPressEvent(event);
}

void BodyGraph::paint(Painter& painter)
{
    painter.well(rect());
    paintGrid(painter);
    paintBands(painter);
    paintResponse(painter);
    paintHarmonics(painter);
    if (!pointer() && !hasKeyboardFocus())
        return;
    const int band = isDragging() || hasKeyboardFocus() ? band_ : bandAt(pointer()->x());
    const QPointF at = pointOf(bandHz(band), gainOf(band));
    painter.handle(at, theme::kAccent, true);
    painter.callout(at, hertzText(bandHz(band)) + ": " + toQt(kBandGainSpec.format(gainOf(band))), rect());
}

void BodyGraph::paintGrid(Painter& painter) const
{
    const QRectF presence(pointOf(1000, kBodyShownDb), pointOf(4000, -kBodyShownDb));
    painter.fillRect(presence.toRect(), theme::faded(theme::kBlue, 0.08));
    painter.text(presence.adjusted(0, 2, 0, 0), "Where the ear is keenest", theme::kBlue,
                 Qt::AlignHCenter | Qt::AlignTop);
    for (int db = -12; db <= 12; db += 6) {
        const double y = pointOf(bandHz(0), db).y();
        painter.horizontal(y, plot().left(), plot().right(), db == 0 ? theme::kOutline : theme::kGrid);
        painter.text(QRectF(0, y - 8, plot().left() - 7, 16), toQt(kBandGainSpec.format(db)),
                     theme::kFaintText, Qt::AlignRight);
    }
    for (const double hz : {20, 50, 100, 200, 500, 1000, 2000, 4000, 10000, 20000}) {
        const double x = pointOf(hz, 0).x();
        painter.vertical(x, plot().top(), plot().bottom());
        painter.text(QRectF(x - 26, plot().bottom() + 4, 52, 16), hertzText(hz), theme::kFaintText);
    }
}

void BodyGraph::paintBands(Painter& painter) const
{
    for (int band = 0; band < kBandCount; ++band) {
        const QPointF top = pointOf(bandHz(band), gainOf(band));
        const double half = pitch() / 2 - 3;
        painter.fillRect(QRectF(top - QPointF(half, 0), QPointF(top.x() + half, plot().center().y()))
                             .normalized()
                             .toRect(),
                         theme::faded(theme::kAccent, 0.3));
        painter.box(QRectF(top.x() - half, top.y() - 2, 2 * half, 4), theme::kAccent, 2);
    }
}

void BodyGraph::paintResponse(Painter& painter)
{
    if (const BodyFilter filter = document().bodyFilter() ? *document().bodyFilter() : BodyFilter{};
        filter != responseFilter_) {
        responseFilter_ = filter;
        response_ = moduleResponseOf(filter);
    }
    QPolygonF curve;
    for (const auto& [hz, db] : response_.points)
        curve << pointOf(hz, db);
    painter.curve(curve, theme::kText, 1);
    const QRectF legend(plot().left(), 5, plot().width(), 16);
    painter.text(legend, "—  what the module computes", theme::kDimText, Qt::AlignLeft);
    const auto& faulty = response_.strays;
    for (int band = 0; band < kBandCount; ++band)
        if (faulty[band])
            painter.fillRect(
                QRectF(pointOf(bandHz(band), kBodyShownDb), pointOf(bandHz(band + 1), -kBodyShownDb))
                    .toRect(),
                theme::faded(theme::kDanger, 0.16));
    if (faulty.any())
        painter.text(legend, "Too steep: the module misses the curve by over 3 dB in the red bands",
                     theme::kDanger, Qt::AlignRight);
}

void BodyGraph::paintHarmonics(Painter& painter) const
{
    const QRectF strip = harmonicsStrip();
    const auto voices = context().patchVoices();
    const Instrument instrument = instrumentOf(document().library(), document().patch());
    const WavePosition position = voices.empty() ? WavePosition{} : positionOf(voices.front());
    const double fundamentalHz = voices.empty() ? keyToHz(position.key) : voices.front().frequencyHz;
    const Spectrum spectrum = instrument.waveSet.spectrumAt(position);
    const auto gains = instrument.bodyFilter.normalisedGains();
    const QColor colour = voices.empty() ? theme::kFaintText : theme::kLive;
    for (int number = 1; number <= kHarmonicCount; ++number) {
        const double hz = number * fundamentalHz;
        if (hz < bandHz(0) || hz > bandHz(kBandCount - 1))
            continue;
        const auto bar = [&](double level) {
            const int rise = qRound(strip.height() * decibelHeightOf(level));
            return QRect(qRound(pointOf(hz, 0).x()) - 1, qRound(strip.bottom()) - rise, 2, rise);
        };
        painter.fillRect(bar(spectrum[number - 1]), theme::faded(colour, 0.25));
        painter.fillRect(bar(spectrum[number - 1] * bodyGainAt(gains, hz)), colour);
    }
    painter.horizontal(strip.bottom(), strip.left(), strip.right());
    painter.text(strip, "Harmonics of " + toQt(keyName(static_cast<int>(position.key))), colour,
                 Qt::AlignLeft | Qt::AlignTop);
}

} // namespace timbrel::editor
