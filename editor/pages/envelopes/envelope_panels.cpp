#include "editor/pages/envelopes/envelope_panels.h"

#include "editor/pages/envelopes/envelope_list.h"
#include "editor/pages/envelopes/idle_reasons.h"
#include "editor/pages/envelopes/level_scale.h"
#include "editor/pages/envelopes/lfo_view.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "engine/model/section_length.h"

#include <QStackedWidget>

namespace timbrel::editor {
namespace {

/// With the reason why a segment's target and speed do nothing.
Binding bindRamp(Document& document, EnvelopeId envelope, SectionId section, std::string_view key)
{
    return bindSegment(document, envelope, section, key).inertWhen([&document, envelope, section] {
        const bool holds = document.patch().envelopes[envelope].segments[section].shape == Shape::Hold;
        return holds ? "The curve is Hold, so the level stays where it is."
                     : whyIdle(document, envelope, section);
    });
}

QWidget* widgetOf(QLayout* layout)
{
    auto* widget = new QWidget;
    widget->setLayout(layout);
    return widget;
}

QWidget* makeShapeFace(Context& context, EnvelopeId envelope, SectionId section)
{
    Document& document = context.document;
    const auto idle = [&document, envelope, section] { return whyIdle(document, envelope, section); };
    Binding length = bindSection(document, section, "lengthMs");
    length.zeroText = section == SectionId::Release ? "Endless" : "Held";
    length.set = [&document, envelope, section, name = length.name](double ms) {
        document.editPatch(name, [&](Patch& patch) { setSectionLength(patch, section, ms, envelope); });
    };
    return widgetOf(column(
        {{row({new Knob(context, length),
               (new Knob(context, bindRamp(document, envelope, section, "target")))->labelled("Target"),
               (new Knob(context, bindRamp(document, envelope, section, "timeMs")))->labelled("Ramp")},
              0),
          1},
         (new ChoiceBox(context, bindSegment(document, envelope, section, "shape").inertWhen(idle)))
             ->labelled({})},
        4));
}

QWidget* makeScalingFace(Context& context, EnvelopeId envelope, SectionId section)
{
    Document& document = context.document;
    const auto endless = [&document, section] {
        return document.patch().sections[section].lengthMs > 0 ? QString() : "The section has no set length.";
    };
    auto* grid = new QGridLayout;
    grid->setContentsMargins({});
    grid->setSpacing(4);
    const auto caption = [grid](const QString& text, int line, int place, const QColor& colour) {
        grid->addWidget(makeCaption(text, colour), line, place, place > 0 ? Qt::AlignHCenter : Qt::AlignLeft);
    };
    const auto add = [&](const QString& name, int line, Binding below, Binding above) {
        caption(name, line, 0, theme::kDimText);
        grid->addWidget((new Slider(context, std::move(below)))->labelled({}), line, 1);
        grid->addWidget((new Slider(context, std::move(above)))->labelled({}), line, 2);
    };
    caption("Low notes", 0, 1, theme::kBlue);
    caption("High notes", 0, 2, theme::series(4));
    add("Time", 1, bindSection(document, section, "lengthDownPercent").inertWhen(endless),
        bindSection(document, section, "lengthUpPercent").inertWhen(endless));
    add("Target", 2, bindRamp(document, envelope, section, "targetDown"),
        bindRamp(document, envelope, section, "targetUp"));
    add("Speed", 3, bindRamp(document, envelope, section, "speedDownPercent"),
        bindRamp(document, envelope, section, "speedUpPercent"));
    return widgetOf(grid);
}

Panel* makeLfoPanel(Context& context, LfoId lfo, Control* start)
{
    Document& document = context.document;
    const auto bind = [&document, lfo](std::string_view key) {
        return bindLfo(document, lfo, key).inertWhen([&document, lfo, isRate = key.starts_with("rate")] {
            const bool drifts = isRate && document.patch().lfos[lfo].wave == LfoWave::Drift;
            return drifts ? "Drift wanders at its own pace." : whyIdle(document, lfo);
        });
    };
    auto* panel = new Panel(toQt(nameOf(lfo).label),
                            column({{new LfoView(context, lfo), 100},
                                    (new ChoiceBox(context, bind("wave")))->labelled({}),
                                    row({new Knob(context, bind("rateHz")), start->labelled("Start depth")}),
                                    new ChoiceBox(context, bind("rateSource")),
                                    new ChoiceBox(context, bind("depthSource")),
                                    kSpring},
                                   6));
    panel->addToHeading((new Switch(context, bindLfo(document, lfo, "enabled")))->labelled({}));
    return panel;
}

} // namespace

QWidget* makeEnvelopePanel(Context& context, EnvelopeId envelope)
{
    Document& document = context.document;
    const auto idle = [&document, envelope] { return whyIdle(document, envelope); };
    auto* start =
        new Knob(context, bindEnvelope(document, envelope, "initial").inertWhen([&document, envelope, idle] {
            const bool ignored = envelope == EnvelopeId::Amplitude && document.engine() == EngineKind::Module;
            return ignored ? "The module starts nearly every note from silence." : idle();
        }));
    if (const std::optional<LfoId> lfo = lfoOf(envelope))
        return makeLfoPanel(context, *lfo, start);
    return new Panel(
        titleOf(envelope),
        column({makeNote(toQt(levelScaleOf(envelope).spec.help), theme::kText),
                makeNote("Drag a ring for time and target, and a dot for the ramp."), kSpring,
                start->labelled("Start"),
                new ChoiceBox(context, bindEnvelope(document, envelope, "gainSource").inertWhen(idle))}));
}

QWidget* makeSectionPanel(Context& context, SectionId section, QStackedWidget& faces)
{
    for (const auto makeFace : {makeShapeFace, makeScalingFace})
        for (const EnvelopeId envelope : kEnvelopeIds)
            faces.addWidget(makeFace(context, envelope, section));
    Document& document = context.document;
    const auto idle = [&document, section] { return whyTransientIsIdle(document, section); };
    const auto loopIdle = [&document, section, idle] {
        const Transient transient = document.patch().sections[section].transient;
        return transient == Transient::None || isString(transient) ? "There is no transient to repeat."
                                                                   : idle();
    };
    return new Panel(
        toQt(nameOf(section).label),
        column(
            {{&faces, 1},
             row({makeCaption("Transient"), kSpring,
                  (new Switch(context, bindSection(document, section, "loopTransient").inertWhen(loopIdle)))
                      ->labelled("Loop")}),
             (new ChoiceBox(context, bindSection(document, section, "transient").inertWhen(idle)))
                 ->labelled({})},
            3));
}

} // namespace timbrel::editor
