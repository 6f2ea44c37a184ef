#include "editor/pages/waveset/wave_set_page.h"

#include "editor/pages/waveset/harmonics_graph.h"
#include "editor/pages/waveset/wave_map.h"
#include "editor/pages/waveset/wave_tools.h"
#include "editor/pages/waveset/wave_views.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/headroom_bar.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/shared_item_bar.h"
#include "editor/widgets/text_field.h"
#include "engine/studio/sources/registry.h"

namespace timbrel::editor {
namespace {

constexpr Choice kLevelScales[] = {{"linear", "Linear"}, {"decibels", "dB"}};
const ParamSpec kLevelScaleSpec{.key = "levelScale",
                                .label = "Scale",
                                .kind = ValueKind::Choice,
                                .initial = 1,
                                .choices = kLevelScales,
                                .help = "Decibels give the quiet harmonics more room."};

} // namespace

WaveSetPage::WaveSetPage(Context& context) : Page(context), focus_(context.document)
{
    QWidget* map = makeMapPanel();
    QWidget* harmonics = makeHarmonicsPanel();
    QBoxLayout* offsets = row({}, 4);
    for (const ParamSpec& spec : findSource(studio::sourceCatalog(), kWaveSetSource)->parameters)
        offsets->addWidget(new Slider(context, bindSource(document(), kWaveSetSource, spec)), 1);
    auto* views = new Panel("Waveform and morph", column({{new CycleView(context, focus_), 1},
                                                          {new MorphView(context, focus_), 3},
                                                          offsets,
                                                          new HeadroomBar(context)},
                                                         6));
    views->setMinimumWidth(256);
    setLayout(column({{map, 1}, {row({{harmonics, 7}, new WaveTools(context, focus_), {views, 3}}), 2}}));
    connect(&focus_, &WaveFocus::moved, this, [this] { refresh(); });
}

QWidget* WaveSetPage::makeMapPanel()
{
    auto* panel = new Panel("WaveSet", column({new WaveMap(context(), focus_)}));
    panel->addBesideTitle(new SharedItemBar(context(), ItemKind::WaveSet));
    const auto selector = [&](const QString& caption, const QString& tip, bool everyBlock, bool everyWave) {
        panel->addToHeading(makeButton(caption, tip, [this, everyBlock, everyWave] {
            const spectra::WaveAddress at = focus_.cursor();
            spectra::WaveMask mask;
            for (int index = 0; index < kWaveformCount; ++index) {
                const auto other = spectra::WaveAddress::of(index);
                mask[index] = (everyBlock || (other.sector == at.sector && other.layer == at.layer)) &&
                              (everyWave || other.wave == at.wave);
            }
            focus_.select(at, mask);
        }));
    };
    panel->addToHeading(makeCaption("Select"));
    selector("One", "Edit only the waveform that is shown.", false, false);
    selector("Block", "Edit the five waveforms of this block together.", false, true);
    selector("Across", "Edit this step of the morph on every key and layer.", true, false);
    selector("All", "Edit all 75 waveforms together.", true, true);
    panel->addToHeading(makeCaption("   Layers by"));
    const auto locate = [this](auto& library) {
        return findNamed(library.waveSets, document().patch().waveSet);
    };
    panel->addToHeading(
        (new ChoiceBox(context(), bindItem<WaveSet>(document(), "waveSet", "intensitySource", locate)))
            ->labelled({}));
    return panel;
}

QWidget* WaveSetPage::makeHarmonicsPanel()
{
    auto* graph = new HarmonicsGraph(context(), focus_, inDecibels_);
    description_ = new TextField(
        document(), "waveform.description", "Describe this waveform",
        [this] {
            const auto& descriptions = focus_.waveSet().descriptions;
            const auto found = descriptions.find(focus_.cursor().index());
            return found == descriptions.end() ? std::string() : found->second;
        },
        [this](const std::string& text) {
            focus_.editWaveSet("Description", [&](WaveSet& waveSet) {
                waveSet.descriptions[focus_.cursor().index()] = text;
                std::erase_if(waveSet.descriptions, [](const auto& entry) { return entry.second.empty(); });
            });
        });
    auto* panel = new Panel("Harmonics", column({{graph, 1}, description_}, 6));
    whereLabel_ = makeCaption({}, theme::kText);
    panel->addBesideTitle(whereLabel_);
    panel->addToHeading(
        (new ChoiceButtons(context(), bindView(kLevelScaleSpec, inDecibels_, [graph] { graph->update(); })))
            ->labelled({}));
    return panel;
}

void WaveSetPage::refresh()
{
    const std::size_t count = focus_.selected().count();
    const QString others = count > 1 ? QString(" and %1 more").arg(count - 1) : QString();
    whereLabel_->setText(count == kWaveformCount ? "All 75 waveforms"
                                                 : describeWave(focus_.cursor()) + others);
    description_->refresh();
}

void WaveSetPage::animate()
{
    for (QWidget* child : findChildren<QWidget*>())
        if (dynamic_cast<Graph*>(child))
            child->update();
}

bool WaveSetPage::reveal(const Place& place)
{
    if (place.kind != ItemKind::WaveSet)
        return false;
    if (place.element)
        focus_.select(spectra::WaveAddress::of(std::clamp(*place.element, 0, kWaveformCount - 1)));
    return focusControl("waveSet." + toQt(place.parameter)) || focusControl("harmonics");
}

} // namespace timbrel::editor
