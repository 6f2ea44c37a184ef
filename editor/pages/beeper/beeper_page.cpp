#include "editor/pages/beeper/beeper_page.h"

#include "editor/widgets/panel.h"
#include "engine/studio/sources/beeper/beeper_source.h"
#include "engine/studio/sources/beeper/machine.h"
#include "engine/studio/sources/beeper/parameters.h"

namespace timbrel::editor {
namespace {

using BeeperParam = studio::beeper::Param;
using BeeperValues = studio::Values<BeeperParam>;

constexpr Choice kLaneSpans[] = {{"cycles", "Cycles"}, {"frames", "Frames"}};
constexpr ParamSpec kLaneSpanSpec{
    .key = "laneSpan",
    .label = "Time shown",
    .kind = ValueKind::Choice,
    .choices = kLaneSpans,
    .help = "A few cycles show the pulses; four frames show the pauses, and how the channels take turns."};

bool sharesMachine(const studio::SourceParameters& values)
{
    return BeeperValues(values).as<studio::beeper::Voicing>(BeeperParam::Voicing) ==
           studio::beeper::Voicing::Shared;
}

const char* inSharedVoicing(const studio::SourceParameters& values)
{
    return sharesMachine(values) ? "In shared voicing the notes choose the channels." : nullptr;
}

const char* inPerNoteVoicing(const studio::SourceParameters& values)
{
    return sharesMachine(values) ? nullptr : "The voicing is per note.";
}

const char* whyChannelIsIdle(const studio::SourceParameters& values, int channel)
{
    if (!sharesMachine(values))
        return BeeperValues(values).isOn(channelParam(BeeperParam::On1, channel)) ? nullptr
                                                                                  : "The channel is off.";
    const bool unreached =
        channel == studio::beeper::kNoiseChannel && BeeperValues(values)[BeeperParam::NoiseSplit] == 0;
    return unreached ? "No key lies below the noise split." : nullptr;
}

} // namespace

BeeperPage::BeeperPage(Context& context) : SourcePage(context, studio::beeperSource().spec)
{
    setLayout(column({{makeChannelsPanel(), 1},
                      row({{makeMachinePanel(), 5}, {makeOutputPanel(), 5}, {makeNotesPanel(), 3}})}));
}

QWidget* BeeperPage::makeChannelsPanel()
{
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(6);
    grid->setHorizontalSpacing(theme::kGap);
    grid->setColumnMinimumWidth(1, 160);
    grid->setColumnStretch(2, 1);
    for (int channel = 0; channel < studio::beeper::kChannelCount; ++channel) {
        const WhyInert why = [channel](const studio::SourceParameters& values) {
            return whyChannelIsIdle(values, channel);
        };
        QBoxLayout* sliders =
            column({make<Slider>(channelParam(BeeperParam::Offset1, channel), why)->labelled("Offset")}, 3);
        if (channel < studio::beeper::kToneCount)
            sliders->insertWidget(
                0, make<Slider>(channelParam(BeeperParam::Duty1, channel), why)->labelled("Duty"));
        grid->addWidget(make<Switch>(channelParam(BeeperParam::On1, channel), inSharedVoicing), channel, 0);
        grid->addLayout(sliders, channel, 1, Qt::AlignVCenter);
        grid->addWidget(new PulseLane(context(), channel, span_), channel, 2);
        grid->setRowStretch(channel, 4);
    }
    constexpr int kMixRow = studio::beeper::kChannelCount;
    grid->addWidget(make<ChoiceButtons>(BeeperParam::Mix), kMixRow, 0, 1, 2);
    grid->addWidget(new PulseLane(context(), std::nullopt, span_), kMixRow, 2);
    grid->setRowStretch(kMixRow, 6);

    auto* panel = new Panel("Channels", grid);
    panel->addBesideTitle(
        (new ChoiceButtons(context(), bindView(kLaneSpanSpec, span_, [panel] { panel->update(); })))
            ->labelled(""));
    panel->addToHeading(makeConvertButton());
    return panel;
}

QWidget* BeeperPage::makeMachinePanel()
{
    return new Panel(
        "Machine",
        row({column({make<ChoiceButtons>(BeeperParam::Video), make<Switch>(BeeperParam::PhaseReset)}),
             {make<Knob>(BeeperParam::TickLength), 1},
             {make<Knob>(BeeperParam::Budget), 1},
             {make<Knob>(BeeperParam::Jitter), 1}}));
}

QWidget* BeeperPage::makeOutputPanel()
{
    return new Panel(
        "Output",
        row({column({make<ChoiceButtons>(BeeperParam::Speaker), make<ChoiceButtons>(BeeperParam::Rendering)},
                    4),
             {new SpeakerGraph(context()), 1}}));
}

QWidget* BeeperPage::makeNotesPanel()
{
    auto* panel = new Panel("Notes", row({make<Knob>(BeeperParam::NoiseSplit, inPerNoteVoicing),
                                          make<Knob>(BeeperParam::Glide)}));
    panel->addToHeading(make<ChoiceButtons>(BeeperParam::Voicing)->labelled(""));
    return panel;
}

} // namespace timbrel::editor
