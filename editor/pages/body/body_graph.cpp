#include "editor/pages/body/body_graph.h"

#include "editor/pages/waveset/wave_focus.h"
#include "engine/model/units.h"
#include "engine/studio/sources/partials/display.h"

namespace timbrel::editor {
namespace {

constexpr double kBodyRangeDb = 12;
/// Room beyond the bands' travel, where the module's response may stray.
constexpr double kBodyShownDb = 14;

/// The ratio and amplitude of each sine of the voice, or else of middle C.
std::vector<std::pair<double, double>> linesUnderBody(const Instrument& instrument, const VoiceState* voice)
{
    std::vector<std::pair<double, double>> lines;
    const auto zones = instrument.partialSet.zones.all();
    if (instrument.patch.usesWaveSet()) {
        for (const float level : instrument.waveSet.spectrumAt(voice ? positionOf(*voice) : WavePosition{}))
            lines.emplace_back(lines.size() + 1, level);
    } else if (!zones.empty()) {
        const auto shown = voice ? voice->display.as<studio::partials::Display>() : std::nullopt;
        const auto* playing = shown ? elementAt(zones, shown->zone) : nullptr;
        const PartialZone& zone =
            playing ? **playing : **std::ranges::min_element(zones, {}, [](const auto& each) {
                return std::abs(each->key - 60);
            });
        const PartialFrame frame = zone.frameAt(shown ? shown->timeMs : 100);
        for (std::size_t i = 0; i < zone.ratios.size(); ++i)
            lines.emplace_back(zone.ratios[i], dbToGain(frame.levelsDb[i]));
    }
    return lines;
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

BodyGraph::BodyGraph(Context& context) : BarGraph(context, "bands", "Body filter bands", "band", kBandCount)
{
}

QRectF BodyGraph::plot() const
{
    return QRectF(rect()).adjusted(56, 26, -12, -0.2 * height() - 26);
}

QPointF BodyGraph::pointOf(double frequencyHz, double db) const
{
    return {plot().left() + (3 * std::log2(frequencyHz / bandHz(0)) + 0.5) * pitch(), yOf(db)};
}

double BodyGraph::yOf(double value) const
{
    return plot().center().y() - std::clamp(value / kBodyShownDb, -1.0, 1.0) * plot().height() / 2;
}

double BodyGraph::valueAt(double y) const
{
    const double db = (plot().center().y() - y) / (plot().height() / 2) * kBodyShownDb;
    return std::clamp(std::round(10 * db) / 10, -kBodyRangeDb, kBodyRangeDb);
}

double BodyGraph::valueOf(int bar) const
{
    return document().bodyFilter() ? document().bodyFilter()->gainsDb[bar] : 0;
}

void BodyGraph::setValues(const Values& values)
{
    editBodyFilter(document(), "Body filter", [&](BodyFilter& filter) {
        for (const auto& [band, db] : values)
            filter.gainsDb[band] = db;
    });
}

QString BodyGraph::describe(int bar) const
{
    return withUnit(bandHz(bar), Unit::Hertz) + ": " + toQt(kBandGainSpec.format(valueOf(bar)));
}

void BodyGraph::paint(Painter& painter)
{
    painter.well(rect());
    paintGrid(painter);
    paintBands(painter);
    paintResponse(painter);
    paintHarmonics(painter);
    paintCursor(painter);
}

void BodyGraph::paintGrid(Painter& painter) const
{
    const QRectF presence(pointOf(1000, kBodyShownDb), pointOf(4000, -kBodyShownDb));
    painter.fillRect(presence.toRect(), theme::faded(theme::kBlue, 0.08));
    painter.text(presence.adjusted(0, 2, 0, 0), "Where the ear is keenest", theme::kBlue,
                 Qt::AlignHCenter | Qt::AlignTop);
    for (int db = -12; db <= 12; db += 6) {
        const double y = yOf(db);
        painter.horizontal(y, plot().left(), plot().right(), db == 0 ? theme::kOutline : theme::kGrid);
        painter.text(QRectF(0, y - 8, plot().left() - 7, 16), toQt(kBandGainSpec.format(db)),
                     theme::kFaintText, Qt::AlignRight);
    }
    for (const double hz : {20, 50, 100, 200, 500, 1000, 2000, 4000, 10000, 20000}) {
        const double x = pointOf(hz, 0).x();
        painter.vertical(x, plot().top(), plot().bottom());
        painter.text(QRectF(x - 26, plot().bottom() + 4, 52, 16), withUnit(hz, Unit::Hertz),
                     theme::kFaintText);
    }
}

void BodyGraph::paintBands(Painter& painter) const
{
    for (int band = 0; band < kBandCount; ++band) {
        const QPointF top = topOf(band);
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
        painter.text(legend, "Too steep or unsafe: the module is over 3 dB off in the red bands",
                     theme::kDanger, Qt::AlignRight);
}

void BodyGraph::paintHarmonics(Painter& painter) const
{
    const QRectF strip(QPointF(plot().left(), plot().bottom() + 26), QPointF(plot().right(), height() - 8));
    const auto voices = context().patchVoices();
    const Instrument instrument = instrumentOf(document().library(), document().patch());
    const WavePosition position = voices.empty() ? WavePosition{} : positionOf(voices.front());
    const double fundamentalHz = voices.empty() ? keyToHz(position.key) : voices.front().frequencyHz;
    const auto gains = instrument.bodyFilter.normalisedGains();
    const QColor colour = voices.empty() ? theme::kFaintText : theme::kLive;
    for (const auto& [ratio, amplitude] :
         linesUnderBody(instrument, voices.empty() ? nullptr : voices.data())) {
        const double hz = ratio * fundamentalHz;
        if (hz < bandHz(0) || hz > bandHz(kBandCount - 1))
            continue;
        const auto bar = [&](double level) {
            const int rise = qRound(strip.height() * decibelHeightOf(level));
            return QRect(qRound(pointOf(hz, 0).x()) - 1, qRound(strip.bottom()) - rise, 2, rise);
        };
        painter.fillRect(bar(amplitude), theme::faded(colour, 0.25));
        painter.fillRect(bar(amplitude * bodyGainAt(gains, hz)), colour);
    }
    painter.horizontal(strip.bottom(), strip.left(), strip.right());
    painter.text(strip,
                 (instrument.patch.usesWaveSet() ? "Harmonics of " : "Partials of ") +
                     toQt(keyName(static_cast<int>(position.key))),
                 colour, Qt::AlignLeft | Qt::AlignTop);
}

} // namespace timbrel::editor
