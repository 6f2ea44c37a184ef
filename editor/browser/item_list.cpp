#include "editor/browser/item_list.h"

#include "editor/browser/row_painter.h"
#include "editor/document/qt_text.h"

#include <QMouseEvent>
#include <QScopedValueRollback>
#include <QScrollBar>

#include <algorithm>
#include <utility>

namespace timbrel::editor {

class RowModel : public QAbstractListModel {
public:
    using QAbstractListModel::QAbstractListModel;

    const std::vector<ItemRow>& rows() const { return rows_; }
    void setRows(std::vector<ItemRow> rows)
    {
        beginResetModel();
        rows_ = std::move(rows);
        endResetModel();
    }

    int rowCount(const QModelIndex& parent) const override
    {
        return parent.isValid() ? 0 : static_cast<int>(rows_.size());
    }

    Qt::ItemFlags flags(const QModelIndex& index) const override
    {
        return !index.isValid() || rows_[index.row()].isHeading() ? Qt::NoItemFlags
                                                                  : Qt::ItemIsEnabled | Qt::ItemIsSelectable;
    }

    QVariant data(const QModelIndex& index, int role) const override
    {
        const ItemRow& row = rows_[index.row()];
        if (role == Qt::DisplayRole)
            return row.name;
        if (role != Qt::ToolTipRole || row.isHeading())
            return {};
        QStringList lines{row.name + (row.author.isEmpty() ? "" : ", by " + row.author), row.description,
                          row.tags.isEmpty() ? QString() : "Tags: " + row.tags.join(", "),
                          row.fitsHardware ? "The hardware can play it." : "It plays in Studio only."};
        lines.removeAll(QString());
        return plainTip(lines.join('\n'));
    }

private:
    std::vector<ItemRow> rows_;
};

ItemList::ItemList(std::function<bool(const ItemRow&)> isEdited)
    : model_(new RowModel(this)), isEdited_(std::move(isEdited))
{
    setObjectName("library");
    setAccessibleName("Library");
    setModel(model_);
    setItemDelegate(new RowPainter(this));
    setUniformItemSizes(true);
    setMouseTracking(true);
    setSelectionMode(ExtendedSelection);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setContextMenuPolicy(Qt::ActionsContextMenu);
}

const std::vector<ItemRow>& ItemList::rows() const
{
    return model_->rows();
}

const ItemRow* ItemList::currentItem() const
{
    return elementAt(rows(), currentIndex().row());
}

std::vector<ItemRow> ItemList::selectedItems() const
{
    std::vector<ItemRow> items;
    for (const QModelIndex& index : selectedIndexes())
        items.push_back(rows()[index.row()]);
    if (items.empty() && currentItem())
        items.push_back(*currentItem());
    std::ranges::sort(items, {}, &ItemRow::index);
    return items;
}

void ItemList::showRows(std::vector<ItemRow> rows, bool haveStars)
{
    haveStars_ = haveStars;
    if (rows == model_->rows())
        return;
    const QScopedValueRollback showing(isShowing_, true);
    const ItemRow* current = currentItem();
    const int place = currentIndex().row();
    const bool stays = current && elementAt(rows, place) && rows[place].index == current->index;
    const int scrolled = verticalScrollBar()->value();
    model_->setRows(std::move(rows));
    doItemsLayout();
    verticalScrollBar()->setValue(scrolled);
    // A star given far down the list must not scroll back to the patch that plays.
    if (stays) {
        setAutoScroll(false);
        selectionModel()->setCurrentIndex(model_->index(place), QItemSelectionModel::ClearAndSelect);
        setAutoScroll(true);
    }
}

void ItemList::showCurrent(int index, bool isPlaying)
{
    const QScopedValueRollback showing(isShowing_, true);
    if (const ItemRow* current = currentItem(); !current || current->index != index) {
        const auto found = std::ranges::find(rows(), index, &ItemRow::index);
        const QModelIndex place = model_->index(static_cast<int>(found - rows().begin()));
        const bool isNear = viewport()->rect().adjusted(0, -50, 0, 50).intersects(visualRect(place));
        scrollTo(place, isNear ? EnsureVisible : PositionAtCenter);
        selectionModel()->setCurrentIndex(place, QItemSelectionModel::ClearAndSelect);
    }
    isPlaying_ = isPlaying;
    viewport()->update();
}

void ItemList::currentChanged(const QModelIndex& current, const QModelIndex& previous)
{
    QListView::currentChanged(current, previous);
    if (const ItemRow* row = currentItem(); row && !row->isHeading() && !isShowing_)
        emit chosen(row->index);
}

bool ItemList::takeStarClick(const QMouseEvent& event)
{
    const ItemRow* row = elementAt(rows(), indexAt(event.position().toPoint()).row());
    const bool isOnStar = haveStars_ && row && !row->isHeading() && event.button() == Qt::LeftButton &&
                          event.position().x() < RowPainter::kStarWidth;
    if (isOnStar)
        emit starred(QString(row->name));
    return isOnStar;
}

void ItemList::mousePressEvent(QMouseEvent* event)
{
    if (takeStarClick(*event))
        return;
    const QModelIndex pressed = indexAt(event->position().toPoint());
    const bool wasCurrent = pressed.isValid() && pressed == currentIndex();
    QListView::mousePressEvent(event);
    // It may be selected without being what plays.
    if (const ItemRow* row = currentItem(); wasCurrent && row)
        emit chosen(row->index);
}

void ItemList::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (!takeStarClick(*event))
        QListView::mouseDoubleClickEvent(event);
}

void ItemList::focusInEvent(QFocusEvent* event)
{
    // A list with no current row would take its first, and so change the patch.
    QWidget::focusInEvent(event); // NOLINT(bugprone-parent-virtual-call)
}

} // namespace timbrel::editor
