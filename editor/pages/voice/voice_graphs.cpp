#include "editor/pages/voice/voice_graphs.h"

#include "engine/model/units.h"
#include "engine/studio/voice/controls.h"

#include <numbers>

namespace timbrel::editor {
namespace {

constexpr int kBeatKey = 60;
constexpr double kBeatSeconds = 2;
constexpr int kGlideFromKey = 60;
constexpr int kGlideToKey = 72;
constexpr double kGlideSeconds = 1;
constexpr double kGlideLeadShare = 0.12;

/// The room below a caption.
QRectF voicePlot(const QWidget& widget)
{
    return QRectF(widget.rect()).adjusted(10, 22, -10, -7);
}

void paintVoiceWell(Painter& painter, const QWidget& widget, const QString& caption)
{
    painter.well(widget.rect());
    painter.text(QRectF(10, 2, widget.width() - 20, 18), caption, theme::kDimText, Qt::AlignLeft);
}

/// `heightAt` takes and gives 0..1.
QPolygonF plotted(const QRectF& area, const std::function<double(double)>& heightAt)
{
    QPolygonF points;
    for (int x = 0; x <= area.width(); ++x)
        points << QPointF(area.left() + x, area.bottom() - area.height() * heightAt(x / area.width()));
    return points;
}

double beatHzOf(const Patch& patch)
{
    if (patch.oscillators == 1 || !patch.usesWaveSet())
        return 0;
    if (patch.detuneMode == DetuneMode::Hertz)
        return std::abs(patch.detune2Hz - patch.detune1Hz);
    return std::abs(keyToHz(kBeatKey + patch.detune2Cents / 100) -
                    keyToHz(kBeatKey + patch.detune1Cents / 100));
}

} // namespace

BeatGraph::BeatGraph(Context& context)
    : Graph(context, "beat", "Beating",
            "Two seconds of middle C's fundamental. Drag sideways to detune the second oscillator.")
{
    setFocusPolicy(Qt::NoFocus);
    setCursor(Qt::SizeHorCursor);
}

Binding BeatGraph::detune() const
{
    return bindPatch(document(),
                     document().patch().detuneMode == DetuneMode::Hertz ? "detune2Hz" : "detune2Cents");
}

void BeatGraph::paint(Painter& painter)
{
    const double beatHz = beatHzOf(document().patch());
    const bool doubled = isEnabled() && document().patch().oscillators == 2;
    paintVoiceWell(painter, *this,
                   !isEnabled() ? "Only a WaveSet has these oscillators"
                   : doubled    ? QString("C4 beats %1 times a second").arg(beatHz, 0, 'f', 1)
                                : "One oscillator: a steady tone");
    const QRectF area = voicePlot(*this);
    const QColor colour = doubled ? theme::kAccent : theme::kIdle;
    const double beats = std::min(beatHz * kBeatSeconds, area.width() / 6);
    for (const double side : {0.4, -0.4}) {
        const QPolygonF edge = plotted(area, [&](double along) {
            return 0.5 + side * std::abs(std::cos(std::numbers::pi * beats * along));
        });
        painter.fillUnder(edge, area.center().y(), colour);
        painter.curve(edge, colour);
    }
}

bool BeatGraph::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const Binding binding = detune();
    grabbed_ = {point.x(), binding.spec->positionOf(*binding.get())};
    return true;
}

void BeatGraph::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const Binding binding = detune();
    document().editPatch("Detune", [](Patch& patch) { patch.oscillators = 2; });
    const double position = std::clamp(grabbed_.y() + (point.x() - grabbed_.x()) / 300, 0.0, 1.0);
    binding.set(binding.spec->constrain(binding.spec->valueAt(position)));
}

GlideGraph::GlideGraph(Context& context)
    : Graph(context, "glide", "Glide",
            "One second of the pitch when C5 follows C4. Drag to where it should arrive.")
{
    setFocusPolicy(Qt::NoFocus);
    setCursor(Qt::SizeHorCursor);
}

double GlideGraph::startHz() const
{
    return document().engine() == EngineKind::Module ? document().patch().glideStartHz
                                                     : keyToHz(kGlideFromKey);
}

void GlideGraph::paint(Painter& painter)
{
    const Patch& patch = document().patch();
    const double distanceHz = keyToHz(kGlideToKey) - startHz();
    const double seconds = patch.glide ? std::abs(distanceHz) / std::max(patch.glideHzPerSecond, 1.0) : 0;
    paintVoiceWell(painter, *this,
                   patch.glide ? "C5 arrives after " + withUnit(seconds, Unit::Seconds)
                               : "Off: notes start on their pitch");
    const QRectF area = voicePlot(*this);
    const auto heightOf = [](double hz) {
        return std::clamp((hzToKey(std::max(hz, 1.0)) - kGlideFromKey + 6) / 22, 0.0, 1.0);
    };
    const QPolygonF curve = plotted(area, [&](double along) {
        const double elapsed = (along - kGlideLeadShare) / (1 - kGlideLeadShare) * kGlideSeconds;
        return heightOf(elapsed < 0          ? keyToHz(kGlideFromKey)
                        : elapsed >= seconds ? keyToHz(kGlideToKey)
                                             : startHz() + distanceHz * elapsed / seconds);
    });
    const QColor colour = patch.glide ? theme::kAccent : theme::kIdle;
    painter.fillUnder(curve, area.bottom(), colour);
    painter.curve(curve, colour);
    const double arrival = std::lerp(kGlideLeadShare, 1.0, std::min(seconds / kGlideSeconds, 1.0));
    painter.handle(curve[static_cast<int>(arrival * (curve.size() - 1) + 0.99)], colour,
                   pointer().has_value());
}

bool GlideGraph::press(QPointF /*point*/, Qt::KeyboardModifiers /*modifiers*/)
{
    return true;
}

void GlideGraph::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const QRectF area = voicePlot(*this);
    const double along = ((point.x() - area.left()) / area.width() - kGlideLeadShare) / (1 - kGlideLeadShare);
    const double speed =
        std::abs(keyToHz(kGlideToKey) - startHz()) / (std::max(along, 0.005) * kGlideSeconds);
    document().editPatch("Glide speed", [speed](Patch& patch) {
        patch.glide = true;
        patch.glideHzPerSecond = parameterNamed<Patch>("glideHzPerSecond").spec.constrain(speed);
    });
}

VelocityGraph::VelocityGraph(Context& context)
    : Graph(context, "velocityCurve", "Velocity",
            "The level from the softest touch to the hardest, in the engine that plays.")
{
    setFocusPolicy(Qt::NoFocus);
    connect(&context, &Context::polled, this, [this] {
        for (const MidiMessage message : this->context().report().newMidi)
            if (message.isNoteOn()) {
                velocity_ = message.data2;
                update();
            }
    });
}

void VelocityGraph::paint(Painter& painter)
{
    const VelocityCurve curve =
        document().engine() == EngineKind::Module ? VelocityCurve::Module : document().patch().velocityCurve;
    const QString engine =
        document().engine() == EngineKind::Module ? " on the module, whatever the curve" : "";
    const double spanDb = gainToDb(studio::velocityGain(curve, 127) / studio::velocityGain(curve, 1));
    paintVoiceWell(painter, *this, QString("Velocity spans %1 dB" + engine).arg(spanDb, 0, 'f', 0));
    const QRectF area = voicePlot(*this);
    QPolygonF points;
    for (int velocity = 1; velocity < 128; ++velocity)
        points << QPointF(area.left() + area.width() * (velocity - 1) / 126,
                          area.bottom() - area.height() * studio::velocityGain(curve, velocity));
    painter.fillUnder(points, area.bottom(), theme::kAccent);
    painter.curve(points, theme::kAccent);
    if (velocity_ > 0)
        painter.dot(points[velocity_ - 1], 4, theme::kLive);
}

} // namespace timbrel::editor
