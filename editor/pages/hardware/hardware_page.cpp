#include "editor/pages/hardware/hardware_page.h"

#include "editor/browser/library_actions.h"
#include "editor/pages/hardware/drag_list.h"
#include "editor/pages/hardware/module_panel.h"
#include "editor/pages/hardware/problem_panel.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/text_field.h"

#include <QLineEdit>
#include <QMenu>

namespace timbrel::editor {

HardwarePage::HardwarePage(Context& context)
    : Page(context), patchSlots_(new SlotGrid(context, ItemKind::Patch)),
      performanceSlots_(new SlotGrid(context, ItemKind::Performance)),
      patches_(new DragList(document(), ItemKind::Patch, *patchSlots_)),
      performances_(new DragList(document(), ItemKind::Performance, *performanceSlots_)),
      search_(new QLineEdit), module_(new ModulePanel(context)), problems_(new ProblemPanel(context))
{
    setLayout(
        row({{makeLibraryPanel(), 20}, {makePatchSetPanel(), 48}, {column({module_, {problems_, 1}}), 34}}));
}

QWidget* HardwarePage::makeLibraryPanel()
{
    search_->setObjectName("hardware.search");
    search_->setAccessibleName("Search the patches and performances to add");
    search_->setPlaceholderText("Search");
    handKeysBack(document(), *search_);
    connect(search_, &QLineEdit::textChanged, this, &HardwarePage::refreshLists);
    return new Panel("Not in the set",
                     column({search_, {patches_, 5}, makeCaption("Performances"), {performances_, 3}}, 6));
}

QWidget* HardwarePage::makePatchSetPanel()
{
    chooser_ = makeMenuButton("PatchSet", "Chooses the PatchSet to fill and store.", [this](QMenu& menu) {
        for (int index = 0; const PatchSet& patchSet : document().library().patchSets)
            menu.addAction(plainCaption(toQt(patchSet.name)), this,
                           [this, at = index++] { document().play(ItemKind::PatchSet, at); });
        menu.addSeparator();
        menu.addAction("New PatchSet", this, [this] { addPatchSet(document()); });
    });
    auto* panel =
        new Panel("PatchSet", column({{patchSlots_, 6},
                                      makeCaption("Performances. The module starts with the first."),
                                      {performanceSlots_, 4},
                                      row({{makeBank("patchBank"), 1}, {makeBank("performanceBank"), 1}}, 4)},
                                     6));
    panel->addBesideTitle(chooser_);
    return panel;
}

QWidget* HardwarePage::makeBank(std::string_view key)
{
    return new Slider(context(), bindItem<PatchSet>(document(), "patchSet", key, [this](auto& library) {
                          return elementAt(library.patchSets, document().selection().patchSet);
                      }));
}

void HardwarePage::refreshLists()
{
    patches_->refresh(search_->text());
    performances_->refresh(search_->text());
}

void HardwarePage::refresh()
{
    const PatchSet* patchSet = document().patchSet();
    chooser_->setText(menuCaption(
        patchSet ? fontMetrics().elidedText(toQt(patchSet->name), Qt::ElideRight, 260) : "None yet"));
    refreshLists();
    module_->refresh();
    problems_->checkSoon();
}

bool HardwarePage::reveal(const Place& place)
{
    return place.kind == ItemKind::PatchSet &&
           focusControl("patchSet." + toQt(place.parameter.empty() ? "patches" : place.parameter));
}

} // namespace timbrel::editor
