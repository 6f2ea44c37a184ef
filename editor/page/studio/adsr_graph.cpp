#include "editor/page/studio/adsr_graph.h"

#include "editor/page/studio/studio_binding.h"
#include "editor/routes/routes.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "engine/model/studio/responses.h"

#include <algorithm>
#include <cmath>

namespace timbrel::editor {
namespace {

constexpr double kSustainTravel = 0.25; ///< How wide the sustain is drawn.

const char* whyAdsrIsIdle(const Patch& patch, ModSource source)
{
    if (isRouted(source, patch))
        return nullptr;
    if (source == ModSource::ModEnvelope)
        return "It moves nothing yet. Drag Mod env from above the keys onto a knob.";
    if (patch.filter.type == FilterType::Off)
        return "The filter is off.";
    const bool amountMoves =
        std::ranges::count(patch.modulation, "filterEnvelopeAmount", &ModRoute::target) > 0;
    return patch.filter.envelopeAmountOctaves != 0 || amountMoves ? nullptr : "The envelope's amount is 0.";
}

} // namespace

AdsrGraph::AdsrGraph(Context& context, ModSource source)
    : ParameterGraph(context, toQt(modSourceChoices()[indexOf(source)].key) + ".graph",
                     toQt(modSourceChoices()[indexOf(source)].label),
                     "Drag the points for the attack, the decay and sustain, and the release."),
      source_(source), group_(modSourceChoices()[indexOf(source)].key)
{
    connect(&context, &Context::voicesMoved, this, [this] {
        if (isOn())
            update();
    });
}

QBoxLayout* AdsrGraph::makeKnobs() const
{
    const auto why = [source = source_](const Patch& patch) { return whyAdsrIsIdle(patch, source); };
    QBoxLayout* knobs = row({}, 0);
    for (const char* stage : {"Attack", "Decay", "Sustain", "Release"})
        knobs->addWidget(new Knob(context(), bindVoice(document(), group_ + stage, why)), 1);
    return knobs;
}

bool AdsrGraph::isOn() const
{
    return !whyAdsrIsIdle(document().patch(), source_);
}

void AdsrGraph::switchOn(Patch& patch) const
{
    if (source_ != ModSource::FilterEnvelope || !whyAdsrIsIdle(patch, source_))
        return;
    if (patch.filter.type == FilterType::Off)
        patch.filter.type = FilterType::LowPass24;
    if (patch.filter.envelopeAmountOctaves == 0)
        patch.filter.envelopeAmountOctaves = 2;
}

QRectF AdsrGraph::plot() const
{
    return QRectF(rect()).adjusted(10, 10, -14, -9);
}

double AdsrGraph::travelOf(std::string_view stage) const
{
    const StudioParameter& parameter = voiceParameter(group_ + std::string(stage));
    return parameter.spec->positionOf(parameter.get(document().patch()));
}

double AdsrGraph::pixelsPerTravel() const
{
    const double total = travelOf("Attack") + travelOf("Decay") + kSustainTravel + travelOf("Release");
    const double fitting = plot().width() / total;
    // The scale holds still during a drag, for as long as all fits.
    return isDragging() ? std::min(pixelsAtPress_, fitting) : std::min(0.9 * fitting, plot().width());
}

bool AdsrGraph::press(QPointF point, Qt::KeyboardModifiers modifiers)
{
    pixelsAtPress_ = pixelsPerTravel();
    return ParameterGraph::press(point, modifiers);
}

std::array<double, 5> AdsrGraph::edges() const
{
    const double scale = pixelsPerTravel();
    std::array<double, 5> at{plot().left()};
    for (std::size_t i = 0;
         const double travel : {travelOf("Attack"), travelOf("Decay"), kSustainTravel, travelOf("Release")}) {
        at[i + 1] = at[i] + scale * travel;
        ++i;
    }
    return at;
}

std::vector<GraphHandle> AdsrGraph::handles() const
{
    const QRectF area = plot();
    const std::array<double, 5> x = edges();
    const double scale = pixelsPerTravel();
    return {{{x[1], area.top()}, {group_ + "Attack", scale}},
            {{x[2], area.bottom() - area.height() * travelOf("Sustain")},
             {group_ + "Decay", scale},
             {group_ + "Sustain", area.height()}},
            {{x[4], area.bottom()}, {group_ + "Release", scale}}};
}

void AdsrGraph::paintPicture(Painter& painter)
{
    const QRectF area = plot();
    const std::array<double, 5> x = edges();
    const double sustain = travelOf("Sustain");
    const auto yOf = [&](double level) { return area.bottom() - area.height() * level; };
    QPolygonF curve({QPointF(x[0], yOf(0))});
    const auto fall = [&](double left, double right, double from, double to) {
        constexpr int steps = 40;
        for (int step = 0; step <= steps; ++step)
            curve << QPointF(std::lerp(left, right, 1.0 * step / steps),
                             yOf(std::lerp(to, from, adsrFall(1.0 * step / steps))));
    };
    fall(x[1], x[2], 1, sustain);
    fall(x[3], x[4], sustain, 0);
    for (const double edge : x)
        painter.vertical(edge, area.top(), area.bottom());
    painter.fillUnder(curve, area.bottom(), tint(colourOf(source_)));
    painter.curve(curve, tint(colourOf(source_)));
    if (tint() != theme::kIdle)
        for (const VoiceState& voice : context().patchVoices())
            painter.dot({width() - 6.0, yOf(voice.signals[source_])}, 3, theme::kLive);
}

} // namespace timbrel::editor
