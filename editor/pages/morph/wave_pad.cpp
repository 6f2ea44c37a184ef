#include "editor/pages/morph/wave_pad.h"

#include "engine/studio/sources/morph/parameters.h"
#include "engine/studio/sources/morph/settings.h"

namespace timbrel::editor {

WavePad::WavePad(Context& context)
    : XyPad(context, bindSource(context.document, studio::morph::kKey, specOf(studio::morph::Param::WaveX)),
            bindSource(context.document, studio::morph::kKey, specOf(studio::morph::Param::WaveY)))
{
    connect(&context, &Context::voicesMoved, this, [this, &context] {
        QList<QPointF> places;
        for (const VoiceState& voice : context.patchVoices()) {
            const studio::morph::Blend blend = studio::morph::blendOf(voice.sourceValues);
            places.append({blend.x, blend.y});
        }
        setLiveValues(places);
        update();
    });
}

void WavePad::paintBackground(Painter& painter)
{
    XyPad::paintBackground(painter);
    const QRectF area = field();
    const std::span<const VoiceState> voices = context().patchVoices();
    studio::morph::Blend blend = studio::morph::blendOf(
        voices.empty() ? studio::valuesOf(document().patch(), studio::morph::parameters())
                       : voices.front().sourceValues);
    blend.volume = 1;

    constexpr double kShownCycles = 2;
    constexpr double kNameStrip = 18; // The wave stays clear of the names at the sides.
    const int steps = std::max(1, qRound(area.width() - 2 * kNameStrip));
    QPolygonF wave;
    for (int step = 0; step < steps; ++step)
        wave << QPointF(area.left() + kNameStrip + step,
                        area.center().y() - 0.4 * area.height() * blend.valueAt(kShownCycles * step / steps));
    const QColor colour = voices.empty() ? theme::kAccent : theme::kLive;
    painter.fillUnder(wave, area.center().y(), colour, 0.14);
    painter.curve(wave, theme::faded(colour, 0.4));

    const QRectF names = area.adjusted(4, -2, -4, 2);
    painter.text(names, "Sine", theme::kText, Qt::AlignHCenter | Qt::AlignTop);
    painter.text(names.adjusted(0, 0, 0, pointer() || hasKeyboardFocus() ? -18 : 0), "Square", theme::kText,
                 Qt::AlignHCenter | Qt::AlignBottom);
    for (const int side : {-1, 1}) {
        painter.save();
        painter.translate(area.center());
        painter.rotate(90 * side);
        painter.text(QRectF(-area.height() / 2, -area.width() / 2, area.height(), kNameStrip),
                     side < 0 ? "Triangle" : "Saw", theme::kText);
        painter.restore();
    }
}

} // namespace timbrel::editor
