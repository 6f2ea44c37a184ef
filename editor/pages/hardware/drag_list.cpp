#include "editor/pages/hardware/drag_list.h"

#include "editor/widgets/panel.h"

#include <QApplication>
#include <QMouseEvent>

#include <algorithm>
#include <utility>

namespace timbrel::editor {

DragList::DragList(Document& document, ItemKind kind, SlotGrid& grid)
    : ItemList([](const ItemRow& /*row*/) { return false; }), document_(document), kind_(kind), grid_(grid)
{
    setObjectName(kind == ItemKind::Patch ? "hardware.patches" : "hardware.performances");
    setAccessibleName(kind == ItemKind::Patch ? "Patches to add" : "Performances to add");
    setAccessibleDescription("Drag one into a slot, or press Enter for the first free slot.");
    setSelectionMode(SingleSelection);
    setMinimumSize(150, 60);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
}

void DragList::refresh(const QString& search)
{
    std::vector<ItemRow> found = rowsOf(document_, kind_, {});
    std::erase_if(found, [&](const ItemRow& row) {
        return std::ranges::count(grid_.names(), row.name.toStdString()) > 0 ||
               !(row.name + ' ' + row.category).contains(search, Qt::CaseInsensitive);
    });
    const int current = currentItem() ? currentItem()->index : -1;
    showRows(std::move(found), false);
    showCurrent(current, false);
}

void DragList::mousePressEvent(QMouseEvent* event)
{
    ItemList::mousePressEvent(event);
    if (event->button() == Qt::LeftButton && indexAt(event->pos()).isValid())
        pressedAt_ = event->pos();
}

void DragList::mouseMoveEvent(QMouseEvent* event)
{
    if (!pressedAt_ || !currentItem())
        return ItemList::mouseMoveEvent(event);
    if (!ghost_ && (event->pos() - *pressedAt_).manhattanLength() < QApplication::startDragDistance())
        return;
    if (!ghost_) {
        ghost_ = makeLabel(currentItem()->name);
        ghost_->setStyleSheet(QString("background: %1; color: %2; border-radius: 4px; padding: 3px 8px")
                                  .arg(theme::kAccent.name(), theme::kWell.name()));
        ghost_->setAttribute(Qt::WA_TransparentForMouseEvents);
        ghost_->setParent(window());
        ghost_->adjustSize();
        ghost_->show();
    }
    ghost_->move(viewport()->mapTo(window(), event->pos()) + QPoint(10, 6));
    grid_.showDrop(viewport()->mapToGlobal(event->pos()));
}

void DragList::mouseReleaseEvent(QMouseEvent* event)
{
    if (ghost_ && currentItem())
        grid_.drop(viewport()->mapToGlobal(event->pos()), currentItem()->name.toStdString());
    endDrag();
    ItemList::mouseReleaseEvent(event);
}

void DragList::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (const ItemRow* row = elementAt(rows(), indexAt(event->pos()).row()))
        grid_.append(row->name.toStdString());
}

void DragList::keyPressEvent(QKeyEvent* event)
{
    if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && currentItem())
        grid_.append(currentItem()->name.toStdString());
    else if (event->key() == Qt::Key_Escape && ghost_)
        endDrag();
    else
        ItemList::keyPressEvent(event);
}

void DragList::focusOutEvent(QFocusEvent* event)
{
    endDrag();
    ItemList::focusOutEvent(event);
}

void DragList::endDrag()
{
    pressedAt_.reset();
    delete std::exchange(ghost_, nullptr);
    grid_.showDrop(std::nullopt);
}

} // namespace timbrel::editor
