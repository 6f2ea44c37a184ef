#include "editor/session/import_dialog.h"

#include "editor/widgets/panel.h"
#include "engine/model/library_edits.h"

#include <QDialog>
#include <QListWidget>

namespace timbrel::editor {

void importPatches(Context& context, QWidget* parent, const Library& other)
{
    QDialog dialog(parent);
    dialog.setWindowTitle("Import patches");
    auto* list = new QListWidget;
    list->setAccessibleName("Patches to import");
    list->setSelectionMode(QAbstractItemView::ExtendedSelection);
    for (const Patch& patch : other.patches)
        list->addItem(toQt(patch.name));
    list->selectAll();
    QPushButton* accept =
        makeButton("Import", "Adds the selected patches to this library.", [&] { dialog.accept(); });
    accept->setDefault(true);
    QLayout* all =
        column({makeLabel("Select the patches to add. Ctrl and Shift select several."),
                {list, 1},
                row({kSpring, makeButton("Cancel", "Adds nothing.", [&] { dialog.reject(); }), accept})});
    all->setContentsMargins(12, 12, 12, 12);
    dialog.setLayout(all);
    dialog.resize(380, 440);
    if (dialog.exec() != QDialog::Accepted || list->selectedItems().isEmpty())
        return;
    const auto first = static_cast<int>(context.document.library().patches.size());
    context.document.edit("Import patches", [&](Library& library) {
        for (int index = 0; index < list->count(); ++index)
            if (list->item(index)->isSelected())
                addInstrument(library, instrumentOf(other, other.patches[index]));
    });
    context.document.play(ItemKind::Patch, first);
}

} // namespace timbrel::editor
