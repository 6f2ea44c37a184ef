#include "editor/pages/sieve/sieve_page.h"

#include "editor/pages/sieve/stretch_ruler.h"
#include "editor/widgets/panel.h"
#include "engine/studio/sources/sieve/parameters.h"
#include "engine/studio/sources/sieve/sieve_source.h"

namespace timbrel::editor {
namespace {

using SieveParam = studio::sieve::Param;

constexpr Choice kFrequencyAxes[] = {{"linear", "Linear"}, {"log", "Log"}};
constexpr ParamSpec kFrequencyAxisSpec{.key = "frequencyAxis",
                                       .label = "Frequency axis",
                                       .kind = ValueKind::Choice,
                                       .choices = kFrequencyAxes,
                                       .help = "How the display spreads frequencies. It changes no sound."};

const char* withoutAmpSource(const studio::SourceParameters& values)
{
    return studio::sieve::settingsOf(values).ampSource == ModSource::None ? "The ripple has no source."
                                                                          : nullptr;
}

const char* withoutClock(const studio::SourceParameters& values)
{
    return studio::sieve::settingsOf(values).travel.clockSeconds ? withoutAmpSource(values)
                                                                 : "Clocked is off.";
}

const char* withoutSync(const studio::SourceParameters& values)
{
    return studio::sieve::settingsOf(values).syncRatio ? nullptr : "Sync is off.";
}

QString travelText(const studio::sieve::Settings& settings)
{
    if (settings.ampSource == ModSource::None)
        return "No source: the knob is a comb";
    if (settings.travel.isFrozen())
        return "Frozen";
    const double seconds = stepSeconds(settings.travel, windowOf(settings.shape).size());
    return seconds == 0 ? "All partials together" : withUnit(seconds, Unit::Seconds) + " per partial";
}

} // namespace

SievePage::SievePage(Context& context) : SourcePage(context, studio::sieveSource().spec)
{
    setLayout(column({{makePartialsPanel(), 1},
                      row({{makeSpectrumPanel(), 4}, {makePitchPanel(), 5}, {makeBufferPanel(), 5}})}));
}

QWidget* SievePage::makePartialsPanel()
{
    auto* graph = new PartialsGraph(context(), axis_);
    auto* panel =
        new Panel("Partials", column({{graph, 1},
                                      row({{make<StretchRuler>(SieveParam::Stretch), 1},
                                           make<ChoiceBox>(SieveParam::StretchSteps)->labelled("Steps")})},
                                     4));
    panel->addBesideTitle(
        (new ChoiceButtons(context(), bindView(kFrequencyAxisSpec, axis_, [graph] { graph->update(); })))
            ->labelled(""));
    panel->addToHeading(makeButton(
        "Reset voices", "Zeroes the phases, swaps the sides and draws new random delays, as a new note does.",
        [this] { context().synth.send(studio::sieve::kResetGesture); }));
    panel->addToHeading(makeConvertButton());
    return panel;
}

QWidget* SievePage::makeSpectrumPanel()
{
    auto* panel =
        new Panel("Spectrum", row({make<Knob>(SieveParam::Partials), make<Knob>(SieveParam::Tilt),
                                   make<Knob>(SieveParam::Sieve), make<Knob>(SieveParam::RootLevel)},
                                  2));
    panel->addToHeading(makeCaption("Stereo"));
    panel->addToHeading(make<ChoiceButtons>(SieveParam::Stereo)->labelled(""));
    return panel;
}

QWidget* SievePage::makePitchPanel()
{
    auto* panel = new Panel(
        "Pitch",
        row({{make<Knob>(SieveParam::Pitch), 1},
             column({make<ChoiceBox>(SieveParam::PitchSteps), make<ChoiceBox>(SieveParam::FmSource)}, 4),
             {make<Knob>(SieveParam::FmAmount), 1},
             {make<Knob>(SieveParam::SyncRatio, withoutSync), 1}},
            4));
    panel->addToHeading(make<Switch>(SieveParam::Sync));
    return panel;
}

QWidget* SievePage::makeBufferPanel()
{
    ampController_ = make<Slider>(SieveParam::AmpController)->labelled("CC");
    travel_ = makeCaption({});
    travel_->setObjectName("sieve.travel");
    const auto plain = [&](SieveParam parameter, WhyInert why = {}) {
        return make<ChoiceBox>(parameter, std::move(why))->labelled("");
    };
    auto* panel = new Panel(
        "Ripple",
        row({{make<Knob>(SieveParam::Delay), 1},
             {column({row({makeCaption("Source"), {plain(SieveParam::AmpSource), 1}, ampController_}, 6),
                      row({{plain(SieveParam::Order, withoutAmpSource), 1},
                           make<Switch>(SieveParam::EmptyOnReset, withoutAmpSource)},
                          6),
                      row({make<Switch>(SieveParam::Clocked, withoutAmpSource),
                           {plain(SieveParam::ClockPeriod, withoutClock), 1},
                           (new Slider(context(), bindStage(document(), "tempoBpm")))->labelled("")},
                          6)},
                     8),
              2}}));
    panel->addToHeading(travel_);
    return panel;
}

void SievePage::refresh()
{
    const auto settings = studio::sieve::settingsOf(
        studio::valuesOf(document().patch(), studio::sieve::parameters()), document().stage().tempoBpm);
    ampController_->setVisible(settings.ampSource == ModSource::Controller);
    travel_->setText(travelText(settings));
}

} // namespace timbrel::editor
