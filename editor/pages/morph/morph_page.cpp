#include "editor/pages/morph/morph_page.h"

#include "editor/pages/morph/pitch_pad.h"
#include "editor/pages/morph/scale_mask.h"
#include "editor/pages/morph/wave_pad.h"
#include "editor/widgets/panel.h"
#include "engine/studio/sources/morph/gestures.h"
#include "engine/studio/sources/morph/morph_source.h"
#include "engine/studio/sources/morph/parameters.h"

namespace timbrel::editor {
namespace {

using MorphParam = studio::morph::Param;

/// A row of the assignments: a function, its MIDI controller, and what plays it on a game controller.
struct MorphFunction {
    const char* name;
    std::optional<MorphParam> controller;
    std::optional<MorphParam> onPad;
};

constexpr MorphFunction kMorphFunctions[] = {
    {"Wave X", MorphParam::WaveXCc, MorphParam::WaveXAxis},
    {"Wave Y", MorphParam::WaveYCc, MorphParam::WaveYAxis},
    {"Coarse", MorphParam::CoarseCc, MorphParam::CoarseAxis},
    {"Fine", MorphParam::FineCc, MorphParam::FineAxis},
    {"Volume", MorphParam::VolumeCc, MorphParam::LevelAxis},
    {"Vibrato", MorphParam::VibratoCc, MorphParam::VibratoButton},
    {"Snap", MorphParam::SnapCc, MorphParam::SnapButton},
    {"Octave up", MorphParam::OctaveCc, MorphParam::OctaveUpButton},
    {"Octave down", {}, MorphParam::OctaveDownButton},
    {"Next scale", MorphParam::ScaleCc, MorphParam::NextScaleButton},
    {"Previous scale", {}, MorphParam::PreviousScaleButton},
    {"Pitch lock", MorphParam::PitchLockCc, MorphParam::PitchLockButton},
    {"Wave lock", MorphParam::WaveLockCc, MorphParam::WaveLockButton},
    {"Smoothing", MorphParam::SmoothingCc, {}},
};

/// Gives a reason while this switch stands so.
auto whileSwitch(MorphParam toggle, bool on, const char* reason)
{
    return [=](const studio::SourceParameters& values) {
        return studio::Values<MorphParam>(values).isOn(toggle) == on ? reason : nullptr;
    };
}

} // namespace

MorphPage::MorphPage(Context& context) : SourcePage(context, studio::morphSource().spec)
{
    setLayout(row({{column({{row({{makeWavePanel(), 4}, {makePitchPanel(), 5}}), 1}, makeScalePanel()}), 1},
                   makeAssignmentsPanel()}));
}

QWidget* MorphPage::makeWavePanel()
{
    const auto phase = [&](MorphParam parameter, const char* wave) {
        return make<Knob>(parameter)->labelled(wave + QString(" φ"));
    };
    auto* panel = new Panel(
        "Wave",
        column({{new WavePad(context()), 1},
                row({{make<Slider>(MorphParam::WaveX)->labelled("X"), 3},
                     {make<Slider>(MorphParam::WaveY)->labelled("Y"), 3},
                     {make<Slider>(MorphParam::Volume), 4}},
                    4),
                row({phase(MorphParam::SinePhase, "Sine"), phase(MorphParam::SquarePhase, "Square"),
                     phase(MorphParam::SawPhase, "Saw"), phase(MorphParam::TrianglePhase, "Triangle")},
                    2)},
               6));
    panel->addToHeading(make<Switch>(MorphParam::WaveLock)->labelled("Lock"));
    return panel;
}

QWidget* MorphPage::makePitchPanel()
{
    const WhyInert locked = whileSwitch(MorphParam::PitchLock, true, "The pitch is locked.");
    auto* panel = new Panel(
        "Pitch",
        column({{new PitchPad(context()), 1},
                row({make<Slider>(MorphParam::Coarse, locked), make<Slider>(MorphParam::Fine),
                     makeVibratoButton()},
                    6),
                row({make<Knob>(MorphParam::Smoothing, whileSwitch(MorphParam::Snap, true, "Snap is on.")),
                     make<Knob>(MorphParam::Vibrato), make<Knob>(MorphParam::VibratoRate)->labelled("Rate"),
                     make<Knob>(MorphParam::VibratoDepth)->labelled("Depth")},
                    2)},
               6));
    panel->addToHeading(makeCaption("Octave"));
    panel->addToHeading(make<ChoiceButtons>(MorphParam::Octave, locked)->labelled(""));
    panel->addToHeading(make<Switch>(MorphParam::PitchLock)->labelled("Lock"));
    return panel;
}

QPushButton* MorphPage::makeVibratoButton()
{
    QPushButton* button = makeButton("Hold vibrato", "Full vibrato for as long as this is pressed.", [] {});
    const auto send = [this](double held) {
        context().synth.send(touchGesture(studio::morph::Touch::Vibrato, held));
    };
    connect(button, &QPushButton::pressed, this, [send] { send(1); });
    connect(button, &QPushButton::released, this, [send] { send(0); });
    return button;
}

QWidget* MorphPage::makeScalePanel()
{
    const WhyInert unsnapped = whileSwitch(MorphParam::Snap, false, "Snap is off.");
    auto* panel = new Panel("Scale", row({new ScaleMask(context())}));
    panel->addBesideTitle(make<Switch>(MorphParam::Snap));
    panel->addToHeading(make<ChoiceBox>(MorphParam::Key, unsnapped)->labelled(""));
    panel->addToHeading(make<ChoiceButtons>(MorphParam::Scale, unsnapped)->labelled(""));
    return panel;
}

QWidget* MorphPage::makeAssignmentsPanel()
{
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(2);
    grid->setHorizontalSpacing(6);
    grid->addWidget(makeCaption("MIDI CC"), 0, 1, Qt::AlignHCenter);
    grid->addWidget(makeCaption("Game controller"), 0, 2, Qt::AlignHCenter);
    for (const MorphFunction& function : kMorphFunctions) {
        const int line = grid->rowCount();
        grid->addWidget(makeCaption(function.name), line, 0);
        if (function.controller) {
            Control* number = make<Slider>(*function.controller)->labelled("");
            number->setFixedWidth(56);
            grid->addWidget(number, line, 1);
        }
        if (function.onPad)
            grid->addWidget(make<ChoiceBox>(*function.onPad)->labelled(""), line, 2);
    }
    auto* panel = new Panel(
        "Control",
        column({grid, make<Slider>(MorphParam::DeadZone),
                row({makeCaption("Keys"),
                     {(new ChoiceButtons(context(), bindPatch(document(), "voiceMode")))->labelled(""), 1}}),
                kSpring},
               6));
    panel->addToHeading(makeConvertButton());
    return panel;
}

} // namespace timbrel::editor
