#include "editor/pages/filter/filter_page.h"

#include "editor/page/studio/adsr_graph.h"
#include "editor/page/studio/studio_binding.h"
#include "editor/page/studio_notice.h"
#include "editor/pages/filter/filter_graph.h"
#include "editor/pages/filter/filter_types.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"

namespace timbrel::editor {
namespace {

const char* withoutFilter(const Patch& patch)
{
    return patch.filter.type == FilterType::Off ? "The filter is off. Choose a type, or drag the curve."
                                                : nullptr;
}

const char* withoutVowels(const Patch& patch)
{
    return patch.filter.type == FilterType::Vowel ? nullptr : "Only the vowel filter uses it.";
}

} // namespace

FilterPage::FilterPage(Context& context) : Page(context)
{
    const auto knob = [&](std::string_view key, const char* (*why)(const Patch&) = withoutFilter) {
        return new Knob(context, bindVoice(document(), key, why));
    };
    auto* filter = new Panel("Filter", row({new FilterTypes(context), {new FilterGraph(context), 1}}));
    filter->addToHeading(makeStudioNotice(document()));
    QLayout* knobs = row({knob("filterCutoff"), knob("filterResonance"), knob("filterDrive"),
                          knob("filterKeyTracking"), knob("filterVowel", withoutVowels)},
                         0);
    auto* shape = new Panel("Shape", column({kSpring, {knobs, 100}, kSpring}, 0));
    auto* graph = new AdsrGraph(context, ModSource::FilterEnvelope);
    auto* envelope = new Panel(
        "Filter envelope",
        row({{knob("filterEnvelopeAmount")->labelled("Amount"), 1}, {graph, 4}, {graph->makeKnobs(), 4}}));
    setLayout(column({{filter, 3}, {row({{shape, 3}, {envelope, 5}}), 1}}));
}

bool FilterPage::reveal(const Place& place)
{
    return place.kind == ItemKind::Patch && !place.element && place.parameter.starts_with("filter") &&
           focusControl(toQt(place.parameter));
}

} // namespace timbrel::editor
