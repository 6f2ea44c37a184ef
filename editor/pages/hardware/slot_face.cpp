#include "editor/pages/hardware/slot_face.h"

#include "editor/document/qt_text.h"

#include <QStringList>

#include <algorithm>
#include <cmath>

namespace timbrel::editor {
namespace {

constexpr double kSlotLineHeight = 15;

void paintSlotHarmonics(Painter& painter, const QRectF& area, const WaveSet& waveSet)
{
    constexpr int kShown = 12;
    const Spectrum spectrum =
        waveSet.spectrumAt({.intensity = waveSet.intensitySource == Controller::None ? 0 : 0.7});
    const double highest = std::max(std::ranges::max(spectrum), 1e-6F);
    const double pitch = area.width() / kShown;
    for (int h = 0; h < kShown; ++h) {
        const double height = std::max(1.0, area.height() * std::sqrt(spectrum[h] / highest));
        painter.fillRect(QRectF(area.left() + h * pitch, area.bottom() - height, pitch - 1, height),
                         theme::faded(theme::kAccent, 0.6));
    }
}

void paintSlotProcessors(Painter& painter, const QRectF& area, const Performance& performance)
{
    const double pitch = area.width() / kProcessorCount;
    for (int p = 0; p < kProcessorCount; ++p)
        painter.box({area.left() + p * pitch, area.center().y() - 5, pitch - 2, 10},
                    theme::faded(theme::series(performance.processorChannels[p]), 0.8), 1);
}

QString patchesThatPlayIn(const Performance& performance)
{
    QStringList names;
    for (int channel = 0; channel < std::ssize(performance.parts); ++channel)
        if (!performance.parts[channel].patch.empty() &&
            std::ranges::count(performance.processorChannels, channel) > 0)
            names.append(toQt(performance.parts[channel].patch));
    return names.join(" + ");
}

} // namespace

void paintSlotFace(Painter& painter, QRectF area, const Library& library, ItemKind kind,
                   const std::string& name, const QColor& colour)
{
    const bool isTall = area.height() >= 2 * kSlotLineHeight;
    const bool isWide = area.width() >= 170;
    // In a narrow slot the picture shares the second line, so that the name keeps its room.
    const QRectF picture = isWide ? QRectF(area.right() - 51, area.center().y() - 11, 48, 22)
                                  : QRectF(area.right() - 38, area.center().y() + 2, 36, 11);
    QString detail;
    if (const Patch* patch = kind == ItemKind::Patch ? findNamed(library.patches, name) : nullptr;
        patch && isTall) {
        detail = patch->usesWaveSet() ? toQt(patch->category.empty() ? patch->waveSet : patch->category)
                                      : "Studio only";
        if (const WaveSet* waveSet = findNamed(library.waveSets, patch->waveSet);
            waveSet && patch->usesWaveSet())
            paintSlotHarmonics(painter, picture, *waveSet);
    } else if (const Performance* performance = findNamed(library.performances, name);
               performance && isTall) {
        detail = patchesThatPlayIn(*performance);
        paintSlotProcessors(painter, picture, *performance);
    }

    const double top = area.center().y() - (detail.isEmpty() && isWide ? 0.5
                                            : isTall                   ? 1
                                                                       : 0.5) *
                                               kSlotLineHeight;
    const double besidePicture = picture.left() - 4 - area.left();
    painter.setFont(theme::bodyFont());
    painter.text({area.left(), top, isWide && isTall ? besidePicture : area.width(), kSlotLineHeight},
                 toQt(name), colour, Qt::AlignVCenter);
    painter.setFont(theme::smallFont());
    painter.text({area.left(), top + kSlotLineHeight, besidePicture, kSlotLineHeight}, detail,
                 theme::kDimText, Qt::AlignVCenter);
}

} // namespace timbrel::editor
