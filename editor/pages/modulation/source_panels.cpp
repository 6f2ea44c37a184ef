#include "editor/pages/modulation/source_panels.h"

#include "editor/page/studio/adsr_graph.h"
#include "editor/page/studio/studio_binding.h"
#include "editor/routes/routes.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/text_field.h"
#include "engine/model/studio/responses.h"

#include <QGridLayout>

#include <algorithm>

namespace timbrel::editor {
namespace {

ModSource modLfoSource(std::size_t lfo)
{
    return static_cast<ModSource>(indexOf(ModSource::Lfo1) + lfo);
}

/// The wave from the start of a note. A faster LFO shows more cycles.
class ModLfoGraph : public ParameterGraph {
public:
    ModLfoGraph(Context& context, std::size_t lfo)
        : ParameterGraph(context, QString("lfo%1.graph").arg(lfo + 1), QString("LFO %1").arg(lfo + 1),
                         "Drag the end of the first cycle to change the rate."),
          lfo_(lfo), rate_(voiceParameter("lfo" + std::to_string(lfo + 1) + "Rate"))
    {
        connect(&context, &Context::voicesMoved, this, [this] {
            if (isOn())
                update();
        });
    }

    std::vector<GraphHandle> handles() const override
    {
        if (settings().sync != NoteValue::Free)
            return {};
        return {
            {{plot().left() + cycleWidth(), plot().center().y()}, {rate_.key, -kRateShare * plot().width()}}};
    }

protected:
    bool isOn() const override { return isRouted(modLfoSource(lfo_), document().patch()); }

    void paintPicture(Painter& painter) override
    {
        const ModLfo& lfo = settings();
        const QRectF area = plot();
        const auto yOf = [&](double value) { return area.center().y() - value * area.height() / 2; };
        for (int cycle = 0; cycle * cycleWidth() < area.width(); ++cycle)
            painter.vertical(area.left() + cycle * cycleWidth(), area.top(), area.bottom());
        QPolygonF curve;
        for (int x = 0; x <= area.width(); ++x) {
            const double cycles = x / cycleWidth();
            const double grown = lfo.fadeMs > 0 ? std::min(1000 * cycles / rateHz() / lfo.fadeMs, 1.0) : 1;
            curve << QPointF(area.left() + x,
                             yOf(grown * modLfoValue(lfo.wave, cycles + lfo.phaseDegrees / 360)));
        }
        const QColor colour = tint(colourOf(modLfoSource(lfo_)));
        painter.fillUnder(curve, area.center().y(), colour);
        painter.curve(curve, colour);
        if (colour != theme::kIdle)
            for (const VoiceState& voice : context().patchVoices())
                painter.dot({width() - 6.0, yOf(voice.signals[modLfoSource(lfo_)])}, 3, theme::kLive);
    }

private:
    static constexpr double kRateShare =
        0.62; ///< Of the width, by which the slowest cycle outlasts the fastest.

    const ModLfo& settings() const { return document().patch().modLfos[lfo_]; }
    QRectF plot() const { return QRectF(rect()).adjusted(8, 8, -14, -8); }
    double rateHz() const
    {
        return settings().sync == NoteValue::Free
                   ? settings().rateHz
                   : document().stage().tempoBpm / 60 / beatsOf(settings().sync);
    }
    double cycleWidth() const
    {
        return plot().width() *
               (0.05 + kRateShare * (1 - std::clamp(rate_.spec->positionOf(rateHz()), 0.0, 1.0)));
    }

    std::size_t lfo_;
    const StudioParameter& rate_;
};

} // namespace

QWidget* makeModLfoPanel(Context& context, std::size_t lfo)
{
    const auto bind = [&](const std::string& key) {
        return bindVoice(context.document, "lfo" + std::to_string(lfo + 1) + key,
                         [lfo, isRate = key == "Rate"](const Patch& patch) -> const char* {
                             if (!isRouted(modLfoSource(lfo), patch))
                                 return "It moves nothing yet. Drag the LFO from above the keys onto a knob.";
                             return isRate && patch.modLfos[lfo].sync != NoteValue::Free
                                        ? "Sync sets the rate."
                                        : nullptr;
                         });
    };
    QLayout* controls = row({{new Knob(context, bind("Rate")), 1},
                             {column({kSpring, new ChoiceBox(context, bind("Sync")), kSpring}, 0), 1},
                             {new Knob(context, bind("Phase")), 1},
                             {new Knob(context, bind("Fade")), 1}},
                            2);
    auto* panel = new Panel(QString("LFO %1").arg(lfo + 1),
                            column({{new ModLfoGraph(context, lfo), 2}, {controls, 1}}, 4));
    panel->addBesideTitle((new ChoiceBox(context, bind("Wave")))->labelled({}));
    panel->addToHeading(new Switch(context, bind("Shared")));
    return panel;
}

QWidget* makeModEnvelopePanel(Context& context)
{
    auto* graph = new AdsrGraph(context, ModSource::ModEnvelope);
    return new Panel("Mod envelope", column({{graph, 2}, {graph->makeKnobs(), 1}}, 4));
}

QWidget* makeMacroPanel(Context& context)
{
    Document& document = context.document;
    auto* grid = new QGridLayout;
    grid->setSpacing(6);
    for (int macro = 0; macro < static_cast<int>(kMacroCount); ++macro) {
        auto* name = new TextField(
            document, QString("macro%1.name").arg(macro + 1), QString("Macro %1").arg(macro + 1),
            [&document, macro] { return document.patch().macros[macro].name; },
            [&document, macro](const std::string& text) {
                document.editPatch("Macro name", [&](Patch& patch) { patch.macros[macro].name = text; });
            });
        name->setToolTip("The macro's name. Type one of your own.");
        name->setAlignment(Qt::AlignCenter);
        name->setFont(theme::smallFont());
        name->setMinimumWidth(88);
        grid->addLayout(column({kSpring,
                                {(new Knob(context, bindMacro(document, macro)))->labelled({}), 100},
                                name,
                                kSpring},
                               2),
                        macro / 2, macro % 2);
    }
    return new Panel("Macros", grid);
}

} // namespace timbrel::editor
