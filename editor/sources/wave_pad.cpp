#include "editor/sources/wave_pad.h"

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
    const int steps = std::max(1, qRound(area.width()));
    QPolygonF wave;
    for (int step = 0; step < steps; ++step)
        wave << QPointF(area.left() + step,
                        area.center().y() - 0.4 * area.height() * blend.valueAt(kShownCycles * step / steps));
    const QColor colour = voices.empty() ? theme::kAccent : theme::kLive;
    painter.fillUnder(wave, area.center().y(), colour, 0.14);
    painter.curve(wave, theme::faded(colour, 0.4));

    const QRectF names = area.adjusted(4, -2, -4, 2);
    painter.text(names, "Sine", theme::kText, Qt::AlignHCenter | Qt::AlignTop);
    painter.text(names.adjusted(0, 0, 0, pointer() || hasKeyboardFocus() ? -18 : 0), "Square", theme::kText,
                 Qt::AlignHCenter | Qt::AlignBottom);
    painter.text(names.translated(0, -10), "Triangle", theme::kText, Qt::AlignLeft);
    painter.text(names.translated(0, -10), "Saw", theme::kText, Qt::AlignRight);
}

} // namespace timbrel::editor
