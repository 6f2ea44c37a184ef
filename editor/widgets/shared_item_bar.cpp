#include "editor/widgets/shared_item_bar.h"

#include "editor/page/dialogs.h"
#include "editor/widgets/panel.h"
#include "engine/librarian/materials.h"
#include "engine/model/library_edits.h"

#include <QMenu>

namespace timbrel::editor {
namespace {

std::string Patch::*referenceTo(ItemKind kind)
{
    if (kind == ItemKind::PartialSet)
        return &Patch::partialSet;
    return kind == ItemKind::WaveSet ? &Patch::waveSet : &Patch::bodyFilter;
}

} // namespace

SharedItemBar::SharedItemBar(Context& context, ItemKind kind)
    : document_(context.document), kind_(kind),
      chooser_(makeMenuButton("Choose", "Choose or rename the patch's " + toQt(nameOf(kind).label) + '.',
                              [this](QMenu& menu) { fillMenu(menu); })),
      sharers_(makeCaption({}, theme::kWarning)),
      copy_(makeButton("Make a copy",
                       "Gives this patch a copy of its own, so that edits leave the others alone.",
                       [this] { makeCopy(); }))
{
    sharers_->setObjectName("sharers");
    setLayout(row({chooser_, sharers_, copy_}));
    connect(&document_, &Document::changed, this, [this] { refresh(); });
    refresh();
}

std::string& SharedItemBar::referenceIn(Library& library) const
{
    return library.patches[document_.selection().patch].*referenceTo(kind_);
}

std::string SharedItemBar::itemName() const
{
    return document_.patch().*referenceTo(kind_);
}

int SharedItemBar::itemIndex() const
{
    return withItems(document_.library(), kind_, [this](auto& items) {
        return static_cast<int>(findNamed(items, itemName()) - items.data());
    });
}

void SharedItemBar::refresh()
{
    const auto shortened = [this](const QString& text) {
        return sharers_->fontMetrics().elidedText(text, Qt::ElideRight, 130);
    };
    const std::string name = itemName();
    QStringList others;
    // An edit to any other kind gives the patch a copy, and so changes no one else.
    if (!name.empty() && !librarian::isCopiedOnEdit(kind_) && !document_.isFactory(kind_, itemIndex()))
        for (const std::string& user : usersOf(document_.library(), kind_, name))
            if (user != document_.patch().name)
                others.append(toQt(user));
    chooser_->setText(menuCaption(name.empty() ? "None" : shortened(toQt(name))));
    sharers_->setText(others.size() == 1 ? "Also used by " + shortened(others.first())
                                         : QString("Also used by %1 other patches").arg(others.size()));
    sharers_->setToolTip(plainTip("Edits also change:\n" + others.mid(0, 20).join('\n')));
    sharers_->setVisible(!others.isEmpty());
    copy_->setVisible(!others.isEmpty());
}

void SharedItemBar::fillMenu(QMenu& menu)
{
    menu.addAction("Rename…", this, [this] { rename(); })->setEnabled(!itemName().empty());
    menu.addAction("Delete those that no patch uses", this, [this] { removeUnused(); });
    menu.addSeparator();
    const auto offer = [&](const std::string& name) {
        QAction* action =
            menu.addAction(name.empty() ? "None" : plainCaption(toQt(name)), this, [this, name] {
                document_.edit("Choose " + toQt(nameOf(kind_).label),
                               [&](Library& library) { referenceIn(library) = name; });
            });
        action->setCheckable(true);
        action->setChecked(name == itemName());
    };
    if (kind_ == ItemKind::BodyFilter)
        offer({});
    withItems(document_.library(), kind_, [&](auto& items) {
        for (const auto& item : items)
            offer(item.name);
    });
}

void SharedItemBar::makeCopy()
{
    document_.edit("Copy " + toQt(nameOf(kind_).label), [this](Library& library) {
        const int copy = duplicateItem(library, kind_, itemIndex());
        withItems(library, kind_, [&](auto& items) {
            items[copy].name = uniqueName(items, document_.patch().name);
            referenceIn(library) = items[copy].name;
        });
    });
}

void SharedItemBar::rename()
{
    const int index = itemIndex(); // A program change may come in while the dialog is open.
    if (const auto name = askForName(this, toQt(itemName())))
        document_.edit("Rename", [&](Library& library) { renameItem(library, kind_, index, *name); });
}

void SharedItemBar::removeUnused()
{
    document_.edit("Delete unused", [this](Library& library) {
        withItems(library, kind_, [&](auto& items) {
            std::erase_if(items,
                          [&](const auto& item) { return usersOf(library, kind_, item.name).empty(); });
        });
    });
}

} // namespace timbrel::editor
