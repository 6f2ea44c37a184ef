#include "editor/browser/library_actions.h"
#include "editor/routes/route_marks.h"
#include "editor/routes/routes.h"
#include "editor/shell/page_stack.h"
#include "editor/shell/window_fit.h"
#include "editor/widgets/control.h"
#include "engine/studio/sources/registry.h"
#include "tests/editor/support/window_test.h"

#include <QApplication>
#include <QTabBar>

#include <set>

namespace timbrel::test {
namespace {

class Modulating : public WindowTest {
protected:
    Modulating() { document.setWantedEngine(EngineKind::Studio); }

    void open(const QString& page)
    {
        window->pages().showPage(page);
        QApplication::processEvents();
    }
    editor::Control& control(const QString& id) { return dynamic_cast<editor::Control&>(find(id)); }
    static QPointF middleOf(const QWidget& widget, const QWidget& seenFrom)
    {
        return seenFrom.mapFromGlobal(widget.mapToGlobal(widget.rect().center()));
    }
    void drop(const QString& source, const QString& id)
    {
        QWidget& chip = find("source." + source);
        drag(chip, chip.rect().center(), middleOf(find(id), chip));
    }
    std::vector<editor::RouteMarks*> marksInView() const
    {
        std::vector<editor::RouteMarks*> found;
        for (QWidget* widget : window->findChildren<QWidget*>())
            if (auto* marks = dynamic_cast<editor::RouteMarks*>(widget); marks && marks->isVisible())
                found.push_back(marks);
        return found;
    }
    const std::vector<ModRoute>& routes() const { return document.patch().modulation; }
};

TEST_F(Modulating, AMacroDroppedOnAKnobIsHeardAndItsDepthIsDraggedThere)
{
    open("Voice");
    drop("macro1", "voicePitch");
    ASSERT_EQ(routes().size(), 1U);
    drop("macro1", "voicePitch");
    EXPECT_EQ(routes().size(), 1U) << "the same route twice";

    editor::Control& pitch = control("voicePitch");
    drag(pitch, pitch.depthDot(0), pitch.depthDot(0) - QPointF(0, 50));
    EXPECT_NEAR(routes()[0].depth, 0.5, 1e-6);
    EXPECT_EQ(pitch.value(), 0);
    typeInto(find("macro1"), "100");
    EXPECT_NEAR(playNote(57).between(0.15, 0.3).strongestHz(), 440, 0.5);

    synth.send(MidiMessage::noteOn(0, 57, 100));
    listen(0.1);
    const auto* marks = dynamic_cast<editor::RouteMarks*>(pitch.findChild<QWidget*>());
    EXPECT_NEAR(marks->livePosition().value_or(0), 1, 0.01);

    document.undo();
    document.undo();
    EXPECT_EQ(routes()[0].depth, 0.25) << "the drag was one step";
    doubleClick(pitch, pitch.depthDot(0));
    EXPECT_TRUE(routes().empty());
}

TEST_F(Modulating, ASourceIsCarriedOverATabToAnotherPageAndEscapeDropsNothing)
{
    auto& tabs = dynamic_cast<QTabBar&>(find("pageTabs"));
    QWidget& chip = find("source.lfo1");
    const auto carryToCutoff = [&] {
        mouseDown(chip, chip.rect().center());
        for (int tab = 0; tab < tabs.count(); ++tab)
            if (tabs.tabText(tab) == "Filter")
                mouseMove(chip, chip.mapFromGlobal(tabs.mapToGlobal(tabs.tabRect(tab).center())));
        QApplication::processEvents();
        mouseMove(chip, middleOf(find("filterCutoff"), chip));
    };
    carryToCutoff();
    pressKey(chip, Qt::Key_Escape);
    mouseUp(chip, middleOf(find("filterCutoff"), chip));
    EXPECT_TRUE(routes().empty());
    carryToCutoff();
    mouseUp(chip, middleOf(find("filterCutoff"), chip));
    ASSERT_EQ(routes().size(), 1U);
    EXPECT_EQ(routes()[0].target, "filterCutoff");
}

TEST_F(Modulating, TheMenuOfAKnobAddsARouteUpToTheLimit)
{
    editor::addPatch(document, "sieve");
    open("Sieve");
    const auto modulate = [this](const char* source) {
        rightClick(find("sieve.tilt"), {30, 30});
        pickFromMenu("Modulate with");
        pickFromMenu(source);
    };
    modulate("LFO 2");
    EXPECT_EQ(routes(),
              (std::vector<ModRoute>{{.source = ModSource::Lfo2, .depth = 0.25, .target = "tilt"}}));
    document.editPatch("Fill",
                       [](Patch& patch) { patch.modulation.resize(kMaxModRoutes, patch.modulation[0]); });
    modulate("Velocity");
    EXPECT_EQ(routes().size(), kMaxModRoutes);
}

TEST_F(Modulating, EveryTargetOfEverySourceHasAKnobThatTakesARouteAndAllFitsTheSmallestWindow)
{
    window->resize(editor::kSmallestWindow);
    std::set<std::string> reached;
    const auto survey = [&](const QString& where) {
        QApplication::processEvents();
        for (QWidget* widget : window->findChildren<QWidget*>())
            if (const QSize least = widget->minimumSizeHint();
                widget->isVisible() && dynamic_cast<editor::Page*>(widget)) {
                EXPECT_EQ(least.expandedTo(editor::kSmallestPage), editor::kSmallestPage)
                    << where.toStdString() << " needs " << least.width() << " x " << least.height();
            }
        for (const editor::RouteMarks* marks : marksInView())
            reached.insert(marks->target());
    };
    document.editPatch("Set up", [](Patch& patch) {
        for (const EffectType type : kEffectTypes)
            addEffect(patch, type);
    });
    editor::addPerformance(document);
    for (const QString& title : window->pages().titles()) {
        open(title);
        survey(title);
    }
    for (const Effect& effect : document.patch().effects) {
        context.reveal({.parameter = studioParametersOf(effect).back().key});
        survey(editor::toQt(labelOf(effect)));
    }
    const auto expectAllReached = [&] {
        for (const StudioParameter& target : modTargetsOf(document.patch(), editor::selectedSource(document)))
            EXPECT_TRUE(reached.contains(target.key)) << document.patch().source << ' ' << target.key;
    };
    expectAllReached();
    for (const SourceSpec& source : studio::sourceCatalog()) {
        for (const ParamSpec& spec : source.parameters)
            reached.erase(std::string(spec.key));
        editor::addPatch(document, source.key);
        open(window->pages().titles().first());
        survey(editor::toQt(source.label));
        expectAllReached();
    }
    EXPECT_EQ(window->size(), editor::kSmallestWindow) << window->width() << " x " << window->height();
}

TEST_F(Modulating, WhatTheModuleIgnoresIsGreyAndOneClickGoesToStudio)
{
    for (const auto& [page, id] : {std::pair("Voice", "unisonVoices"), {"Filter", "filterType"}}) {
        document.setWantedEngine(EngineKind::Module);
        open(page);
        EXPECT_TRUE(control(id).whyInert().contains("Studio")) << id;
        click(find("Switch to Studio"));
        EXPECT_EQ(control(id).whyInert(), "") << id;
    }
}

} // namespace
} // namespace timbrel::test
