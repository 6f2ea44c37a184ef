#include "editor/page/studio/parameter_graph.h"
#include "editor/pages/effects/effect_chain.h"
#include "editor/pages/effects/effects_page.h"
#include "editor/pages/filter/filter_graph.h"
#include "editor/pages/filter/filter_page.h"
#include "editor/pages/modulation/modulation_page.h"
#include "editor/pages/voice/voice_page.h"
#include "editor/routes/routes.h"
#include "engine/model/validation.h"
#include "engine/studio/sources/registry.h"
#include "tests/editor/support/editor_test.h"

#include <QApplication>

namespace timbrel::test {
namespace {

class ShapingPages : public EditorTest {
protected:
    ShapingPages() { document.setWantedEngine(EngineKind::Studio); }

    /// Drags each handle in view a little along each of its axes, and then far out of the picture.
    int checkHandles()
    {
        QApplication::processEvents();
        int checked = 0;
        for (QWidget* widget : shown->findChildren<QWidget*>())
            if (auto* graph = dynamic_cast<editor::ParameterGraph*>(widget); graph && graph->isVisible())
                for (std::size_t index = 0; index < graph->handles().size(); ++index, ++checked)
                    checkHandle(*graph, index);
        return checked;
    }

    std::vector<std::string> effectNames() const
    {
        std::vector<std::string> names;
        for (const Effect& effect : document.patch().effects)
            names.push_back(labelOf(effect));
        return names;
    }

private:
    void checkHandle(editor::ParameterGraph& graph, std::size_t index)
    {
        const editor::GraphHandle handle = graph.handles()[index];
        for (const auto& [axis, direction] :
             {std::pair(handle.across, QPointF(1, 0)), {handle.up, QPointF(0, -1)}}) {
            const std::optional<StudioParameter> parameter = editor::findInPatch(document, axis.key);
            if (!parameter)
                continue;
            const auto position = [&] {
                return parameter->spec->positionOf(parameter->get(document.patch()));
            };
            const double before = position();
            const QPointF movement =
                direction * std::round((before > 0.6 ? -0.15 : 0.15) * axis.pixelsPerTravel);
            mouseDown(graph, handle.point);
            mouseMove(graph, handle.point + movement);
            EXPECT_NEAR(std::abs(position() - before), 0.15, 0.04) << axis.key;
            EXPECT_LT(QLineF(graph.handles()[index].point, handle.point + movement).length(), 16)
                << axis.key << " does not stay with the mouse";
            mouseMove(graph, handle.point + 40 * movement);
            mouseUp(graph, handle.point + 40 * movement);
            EXPECT_TRUE(validate(document.library(), studio::sourceCatalog()).empty()) << axis.key;
            document.undo();
            EXPECT_EQ(position(), before) << axis.key;
        }
    }
};

TEST_F(ShapingPages, EveryHandleMovesItsParameterAndStaysWithTheMouse)
{
    document.editPatch("Set up", [](Patch& patch) {
        patch.unison.voices = 3;
        for (const EffectType type : kEffectTypes)
            addEffect(patch, type);
        patch.effects[indexOf(EffectType::Delay)].values[DelayParam::LowCut] = 40; // Within the picture.
    });
    show<editor::VoicePage>();
    EXPECT_EQ(checkHandles(), 4);
    show<editor::FilterPage>();
    EXPECT_EQ(checkHandles(), 4);
    show<editor::ModulationPage>();
    EXPECT_EQ(checkHandles(), 5);
    show<editor::EffectsPage>();
    for (const EffectType type : kEffectTypes) {
        dynamic_cast<editor::EffectChain&>(find("effects.chain")).choose(static_cast<int>(indexOf(type)));
        EXPECT_GT(checkHandles(), 0);
    }
}

TEST_F(ShapingPages, DraggingTheFilterSwitchesItOnWhereTheMouseIs)
{
    show<editor::FilterPage>();
    auto& graph = dynamic_cast<editor::FilterGraph&>(find("filter.graph"));
    const double open = playNote(57).between(0.1, 0.3).amplitudeAt(440);
    const QPointF from = graph.handles()[0].point;
    drag(graph, from, {graph.plot().xOf(440), from.y()});
    EXPECT_EQ(document.patch().filter.type, FilterType::LowPass24);
    EXPECT_NEAR(document.patch().filter.cutoffHz, 440, 5);
    EXPECT_NEAR(decibels(playNote(57).between(0.1, 0.3).amplitudeAt(440) / open), -3, 0.3);

    auto& envelope = dynamic_cast<editor::ParameterGraph&>(find("filterEnvelope.graph"));
    drag(envelope, envelope.handles()[1].point, {envelope.handles()[1].point.x(), 0});
    EXPECT_NEAR(decibels(playNote(57).between(0.1, 0.3).amplitudeAt(440) / open), 0, 0.3)
        << "it holds the filter open";
}

TEST_F(ShapingPages, EffectsAreAddedReorderedSwitchedAndRemovedWithTheirRoutes)
{
    using Names = std::vector<std::string>;
    show<editor::EffectsPage>();
    auto& chain = dynamic_cast<editor::EffectChain&>(find("effects.chain"));
    for (int card = 0; const char* offer : {"Add delay", "Add chorus", "Add delay"}) {
        click(chain, chain.cardOf(card++).center());
        click(find(offer));
    }
    EXPECT_EQ(effectNames(), (Names{"Delay", "Chorus", "Delay 2"}));
    editor::addRoute(context, ModSource::Macro1, "delay2Mix");
    drag(chain, chain.cardOf(2).center(), chain.cardOf(0).center());
    EXPECT_EQ(effectNames(), (Names{"Delay 2", "Delay", "Chorus"}));
    EXPECT_TRUE(find("delay2Mix").isVisible());
    typeInto(find("delay2Time"), "100");
    EXPECT_EQ(document.patch().effects[0].values[DelayParam::Time], 100);

    click(chain, chain.switchOf(2));
    EXPECT_FALSE(document.patch().effects[2].enabled);
    click(chain, chain.crossOf(0));
    EXPECT_EQ(effectNames(), (Names{"Delay", "Chorus"}));
    EXPECT_TRUE(document.patch().modulation.empty());
    document.undo();
    EXPECT_EQ(document.patch().modulation.size(), 1U);
    EXPECT_TRUE(find("delay2Mix").isVisible()) << "undo shows what it brought back";
}

} // namespace
} // namespace timbrel::test
