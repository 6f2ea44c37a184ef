#include "editor/pages/waveset/wave_map.h"

#include <QKeyEvent>

namespace timbrel::editor {
namespace {

using spectra::boxBetween;
using spectra::WaveAddress;

constexpr double kSectorGap = 8;
constexpr double kLayerGap = 3;
constexpr WaveAddress kLastWaveform{kSectorCount - 1, kLayerCount - 1, kWaveCount - 1};

QImage thumbnailOf(const Spectrum& spectrum, QSize pixels, const QColor& bars, const QColor& back)
{
    QImage image(pixels, QImage::Format_RGB32);
    image.fill(back);
    const int margin = std::max(2, pixels.width() / 16);
    const int across = pixels.width() - 2 * margin;
    const QRgb ink = bars.rgb();
    const std::ptrdiff_t stride = image.bytesPerLine() / static_cast<qsizetype>(sizeof(QRgb));
    QRgb* const floor = reinterpret_cast<QRgb*>(image.scanLine(pixels.height() - margin - 1)) + margin;
    for (int harmonic = 0; harmonic < kHarmonicCount; ++harmonic) {
        const int rise = qRound(decibelHeightOf(spectrum[harmonic]) * (pixels.height() - 2 * margin));
        const int left = harmonic * across / kHarmonicCount;
        const int right = std::max(left + 1, (harmonic + 1) * across / kHarmonicCount);
        for (int y = 0; y < rise; ++y)
            std::fill(floor - y * stride + left, floor - y * stride + right, ink);
    }
    return image;
}

} // namespace

WaveMap::WaveMap(Context& context, WaveFocus& focus)
    : Graph(context, "waveMap", "The 75 waveforms",
            "Click one to edit it. Drag across several, or Ctrl-click, to edit them together. "
            "Double-click takes a block, and a heading takes its sector or layer."),
      focus_(focus)
{
    connect(&focus, &WaveFocus::moved, this, [this] { update(); });
}

QRectF WaveMap::grid() const
{
    return QRectF(rect()).adjusted(52, 20, 0, 0);
}

QRectF WaveMap::blockOf(int sector, int layer) const
{
    const double across = (grid().width() + kSectorGap) / kSectorCount;
    const double down = (grid().height() + kLayerGap) / kLayerCount;
    return {grid().left() + sector * across, grid().top() + (kLayerCount - 1 - layer) * down,
            across - kSectorGap, down - kLayerGap};
}

QRectF WaveMap::cellOf(WaveAddress address) const
{
    const QRectF block = blockOf(address.sector, address.layer);
    const double pitch = std::floor((block.width() + 1) / kWaveCount);
    return {std::round(block.left()) + address.wave * pitch, std::round(block.top()), pitch - 1,
            std::floor(block.height())};
}

WaveAddress WaveMap::addressAt(QPointF point) const
{
    const auto place = [](double share, int count) {
        return std::clamp(static_cast<int>(share * count), 0, count - 1);
    };
    const int sector =
        place((point.x() - grid().left() + kSectorGap / 2) / (grid().width() + kSectorGap), kSectorCount);
    const QRectF first = cellOf({sector, 0, 0});
    return {sector, kLayerCount - 1 - place((point.y() - grid().top()) / grid().height(), kLayerCount),
            place((point.x() - first.left()) / (kWaveCount * (first.width() + 1)), kWaveCount)};
}

bool WaveMap::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    const WaveAddress at = addressAt(point);
    const WaveAddress cursor = focus_.cursor();
    kept_ = modifiers & Qt::ControlModifier ? focus_.selected() : spectra::WaveMask{};
    if (point.y() < grid().top())
        focus_.select(
            {at.sector, cursor.layer, cursor.wave},
            kept_ | boxBetween({at.sector, 0, 0}, {at.sector, kLastWaveform.layer, kLastWaveform.wave}));
    else if (point.x() < grid().left())
        focus_.select({cursor.sector, at.layer, cursor.wave},
                      kept_ |
                          boxBetween({0, at.layer, 0}, {kLastWaveform.sector, at.layer, kLastWaveform.wave}));
    else if (modifiers & Qt::ShiftModifier)
        focus_.select(cursor, kept_ | boxBetween(cursor, at));
    else if (kept_[at.index()] && kept_.count() > 1) {
        kept_.reset(at.index());
        int next = cursor.index();
        while (!kept_[next])
            next = (next + 1) % kWaveformCount;
        focus_.select(WaveAddress::of(next), kept_);
    } else {
        focus_.select(at, kept_);
        return true;
    }
    return false;
}

void WaveMap::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const QRectF swept = cellOf(focus_.cursor()) | cellOf(addressAt(point));
    spectra::WaveMask mask = kept_;
    for (int index = 0; index < kWaveformCount; ++index)
        if (swept.contains(cellOf(WaveAddress::of(index)).center()))
            mask.set(index);
    focus_.select(focus_.cursor(), mask);
}

void WaveMap::doubleClick(QPointF point)
{
    const WaveAddress at = addressAt(point);
    if (grid().contains(point))
        focus_.select(at, boxBetween({at.sector, at.layer, 0}, {at.sector, at.layer, kLastWaveform.wave}));
}

void WaveMap::keyPressEvent(QKeyEvent* event)
{
    const QPoint step = arrowDirection(*event);
    const WaveAddress at = focus_.cursor();
    const int place =
        std::clamp(at.sector * kWaveCount + at.wave + step.x(), 0, kSectorCount * kWaveCount - 1);
    if (event->matches(QKeySequence::SelectAll))
        focus_.select(at, ~spectra::WaveMask{});
    else if (!step.isNull())
        focus_.select(
            {place / kWaveCount, std::clamp(at.layer - step.y(), 0, kLastWaveform.layer), place % kWaveCount},
            event->modifiers() & Qt::ShiftModifier ? focus_.selected() : spectra::WaveMask{});
    else
        Graph::keyPressEvent(event);
}

void WaveMap::paint(Painter& painter)
{
    const bool layered = focus_.waveSet().intensitySource != Controller::None;
    for (int layer = 0; layer < kLayerCount; ++layer)
        painter.text(QRectF(0, blockOf(0, layer).top(), grid().left() - 3, blockOf(0, layer).height()),
                     layerName(layer), layered || layer == 0 ? theme::kDimText : theme::kFaintText,
                     Qt::AlignLeft);
    for (int sector = 0; sector < kSectorCount; ++sector) {
        const QRectF span = cellOf({sector, 0, 0}) | cellOf({sector, 0, kLastWaveform.wave});
        painter.text(QRectF(span.left(), 0, span.width(), 15),
                     toQt(keyName(sectorKey(sector))) + (sector == kLastWaveform.sector ? " and above" : ""),
                     theme::series(sector));
        painter.box(QRectF(span.left(), 15, span.width(), 2), theme::faded(theme::series(sector), 0.7), 1);
    }
    for (int index = 0; index < kWaveformCount; ++index)
        paintCell(painter, WaveAddress::of(index));
    if (pointer() && grid().contains(*pointer()))
        painter.outline(cellOf(addressAt(*pointer())), theme::kFaintText, 1);
    painter.outline(cellOf(focus_.cursor()), theme::kText, 1);
    paintNotes(painter);
}

void WaveMap::paintCell(Painter& painter, WaveAddress address)
{
    const bool selected = focus_.selected()[address.index()];
    const bool heard = address.layer == 0 || focus_.waveSet().intensitySource != Controller::None;
    const QColor colour = (selected ? theme::kAccent : theme::kIdle).darker(heard ? 110 : 220);
    const Spectrum& spectrum = focus_.waveSet().waveforms[address.index()];
    const QRectF cell = cellOf(address);
    const QSize pixels = (cell.size() * devicePixelRatioF()).toSize();
    Thumbnail& thumbnail = thumbnails_[address.index()];
    if (thumbnail.spectrum != spectrum || thumbnail.colour != colour.rgb() ||
        thumbnail.image.size() != pixels) {
        // Neighbours are often alike, above all while they are drawn on together.
        const Thumbnail* before = elementAt(thumbnails_, address.index() - 1);
        const bool alike = before && before->spectrum == spectrum && before->colour == colour.rgb() &&
                           before->image.size() == pixels;
        thumbnail = {spectrum, colour.rgb(),
                     alike ? before->image
                           : thumbnailOf(spectrum, pixels, colour,
                                         selected ? theme::kAccent.darker(480) : theme::kWell)};
        thumbnail.image.setDevicePixelRatio(devicePixelRatioF());
    }
    painter.drawImage(cell.topLeft(), thumbnail.image);
}

void WaveMap::paintNotes(Painter& painter) const
{
    std::array<double, kWaveformCount> heard{};
    for (const VoiceState& voice : context().patchVoices())
        for (int index = 0; index < kWaveformCount; ++index)
            heard[index] =
                std::max(heard[index], spectra::weightAt(WaveAddress::of(index), positionOf(voice)));
    for (int index = 0; index < kWaveformCount; ++index)
        if (heard[index] > 0.01)
            painter.fillRect(cellOf(WaveAddress::of(index)),
                             theme::faded(theme::kLive, 0.55 * std::sqrt(heard[index])));
    for (const VoiceState& voice : context().patchVoices()) {
        const int sector = std::clamp((voice.key - sectorKey(0) + 8) / (sectorKey(1) - sectorKey(0)), 0,
                                      kLastWaveform.sector);
        const QPointF from = cellOf({sector, 0, 0}).center();
        const QPointF to = cellOf({sector, kLastWaveform.layer, kLastWaveform.wave}).center();
        const QPointF at(from.x() + (to.x() - from.x()) * voice.morph,
                         from.y() + (to.y() - from.y()) * voice.intensity);
        painter.dot(at, 6, theme::kWell);
        painter.dot(at, 4.5, theme::kLive);
    }
}

} // namespace timbrel::editor
