#include "editor/pages/filter/filter_graph.h"

#include "editor/page/studio/studio_binding.h"
#include "editor/routes/routes.h"
#include "engine/model/studio/responses.h"

#include <algorithm>
#include <cmath>

namespace timbrel::editor {

FilterGraph::FilterGraph(Context& context)
    : ParameterGraph(context, "filter.graph", "Filter",
                     "Drag sideways for the cutoff, and up for the resonance. The thin curve is where the "
                     "envelope takes it, and amber is what sounds now."),
      spectrum_(context, *this)
{
}

FrequencyPlot FilterGraph::plot() const
{
    return {QRectF(rect()).adjusted(8, 8, -8, -18), {-42, 30}};
}

bool FilterGraph::isOn() const
{
    return document().patch().filter.type != FilterType::Off;
}

void FilterGraph::switchOn(Patch& patch) const
{
    if (patch.filter.type == FilterType::Off)
        patch.filter.type = FilterType::LowPass24;
}

std::vector<GraphHandle> FilterGraph::handles() const
{
    // The handle rides on the peak of a low-pass, and keeps that path for the types that have no such peak.
    const Filter& filter = document().patch().filter;
    const auto yAt = [this](double resonance) {
        const Filter lowPass{.type = FilterType::LowPass12, .resonance = resonance};
        return plot().yOf(designOf(lowPass).gainDbAt(lowPass.cutoffHz));
    };
    return {{{plot().xOf(filter.cutoffHz), yAt(filter.resonance)},
             {"filterCutoff", plot().pixelsFor(*voiceParameter("filterCutoff").spec)},
             {"filterResonance", yAt(0) - yAt(1)},
             filter.type == FilterType::Vowel ? "filterVowel" : ""}};
}

QPolygonF FilterGraph::curveOf(const Filter& filter) const
{
    const FilterDesign design = designOf(filter);
    return plot().curveOf([&](double hz) { return design.gainDbAt(hz); });
}

void FilterGraph::paintPicture(Painter& painter)
{
    const Filter& filter = document().patch().filter;
    plot().paintGrid(painter);
    spectrum_.paint(painter, plot());
    if (isOn() && filter.envelopeAmountOctaves != 0) {
        Filter peak = filter;
        peak.cutoffHz = std::clamp(filter.cutoffHz * std::exp2(filter.envelopeAmountOctaves), 20.0, 20000.0);
        painter.curve(curveOf(peak), theme::faded(tint(colourOf(ModSource::FilterEnvelope)), 0.7), 1);
    }
    if (const auto voices = context().patchVoices(); !voices.empty() && voices.front().filterCutoffHz > 0) {
        Filter now = filter;
        now.cutoffHz = voices.front().filterCutoffHz;
        now.resonance = liveValueOf(context(), voiceParameter("filterResonance"));
        now.vowel = liveValueOf(context(), voiceParameter("filterVowel"));
        painter.curve(curveOf(now), theme::kLive, 1);
    }
    const QPolygonF curve = curveOf(filter);
    painter.fillUnder(curve, plot().area.bottom(), tint(), isOn() ? 0.24 : 0.08);
    painter.curve(curve, tint());
    if (!isOn())
        painter.text(plot().area.adjusted(0, 6, 0, 0), "The filter is off. Drag the point, or choose a type.",
                     theme::kDimText, Qt::AlignHCenter | Qt::AlignTop);
}

} // namespace timbrel::editor
