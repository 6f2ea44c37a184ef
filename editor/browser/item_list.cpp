#include "editor/browser/item_list.h"

#include "editor/document/qt_text.h"
#include "editor/widgets/theme.h"
#include "engine/model/sound.h"

#include <QPainter>
#include <QStyledItemDelegate>

#include <utility>

namespace timbrel::editor {
namespace {

/// A small chip with legs.
void paintHardwareMark(QPainter& painter, QPoint centre, const QColor& colour)
{
    painter.fillRect(QRect(centre - QPoint(3, 2), QSize(7, 5)), colour);
    for (int leg = -2; leg <= 2; leg += 2)
        painter.fillRect(QRect(centre + QPoint(leg, -4), QSize(1, 9)), colour);
}

class RowPainter : public QStyledItemDelegate {
public:
    explicit RowPainter(ItemList* list) : QStyledItemDelegate(list), list_(*list) {}

    QSize sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const override
    {
        return {100, 23};
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const override
    {
        const ItemRow& row = list_.rows()[index.row()];
        const bool selected = option.state & QStyle::State_Selected;
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setPen(Qt::NoPen);
        painter->setBrush(selected                                 ? theme::kRaised
                          : option.state & QStyle::State_MouseOver ? theme::kPanel
                                                                   : theme::kWell);
        painter->drawRoundedRect(option.rect, 4, 4);
        const QRect words = option.rect.adjusted(7, 0, -20, 0);
        const QString name = option.fontMetrics.elidedText(row.name, Qt::ElideRight, words.width());
        painter->setPen(selected && list_.isPlaying() ? theme::kAccent : theme::kText);
        painter->drawText(words, Qt::AlignVCenter | Qt::TextSingleLine, name);
        painter->setFont(theme::smallFont());
        painter->setPen(theme::kFaintText);
        if (option.fontMetrics.horizontalAdvance(name) +
                painter->fontMetrics().horizontalAdvance(row.category) + 6 <
            words.width())
            painter->drawText(words, Qt::AlignVCenter | Qt::AlignRight | Qt::TextSingleLine, row.category);
        if (row.fitsHardware)
            paintHardwareMark(*painter, {option.rect.right() - 9, option.rect.center().y()},
                              selected ? theme::kAccent : theme::kFaintText);
        painter->restore();
    }

private:
    const ItemList& list_;
};

} // namespace

std::vector<ItemRow> rowsOf(const Library& library, ItemKind kind)
{
    std::vector<ItemRow> rows;
    const auto add = [&rows](const auto& item, const std::string& category,
                             const std::vector<std::string>& reasons) {
        rows.push_back({static_cast<int>(rows.size()), toQt(item.name), toQt(category),
                        toQt(item.description), reasons.empty()});
    };
    if (kind == ItemKind::Patch)
        for (const Patch& patch : library.patches)
            add(patch, patch.category, reasonsForStudio(patch));
    if (kind == ItemKind::Performance)
        for (const Performance& performance : library.performances)
            add(performance, {}, reasonsForStudio(soundOf(library, performance)));
    if (kind == ItemKind::PatchSet)
        for (const PatchSet& set : library.patchSets)
            add(set, {}, reasonsForStudio(soundOf(library, set)));
    return rows;
}

ItemList::ItemList()
{
    setObjectName("library");
    setAccessibleName("Library");
    setItemDelegate(new RowPainter(this));
    setUniformItemSizes(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setContextMenuPolicy(Qt::ActionsContextMenu);
}

void ItemList::showRows(std::vector<ItemRow> rows, int selectedIndex, bool isPlaying)
{
    const QSignalBlocker quiet(this);
    if (rows != rows_) {
        rows_ = std::move(rows);
        while (count() > std::ssize(rows_))
            delete takeItem(count() - 1);
        while (count() < std::ssize(rows_))
            addItem(QString());
        for (int place = 0; const ItemRow& row : rows_) {
            QListWidgetItem* line = item(place++);
            line->setText(row.name);
            line->setToolTip(
                plainTip(row.name + (row.description.isEmpty() ? "" : '\n' + row.description) +
                         (row.fitsHardware ? "\nThe hardware can play it." : "\nIt plays in Studio only.")));
        }
        viewport()->update();
    }
    const auto found = std::ranges::find(rows_, selectedIndex, &ItemRow::index);
    const int place = found == rows_.end() ? -1 : static_cast<int>(found - rows_.begin());
    if (place != currentRow() || (place >= 0 && !item(place)->isSelected()))
        setCurrentRow(place, QItemSelectionModel::ClearAndSelect);
    if (std::exchange(isPlaying_, isPlaying) != isPlaying)
        viewport()->update();
}

void ItemList::focusInEvent(QFocusEvent* event)
{
    // A list with no current row would take its first, and so change the patch.
    QWidget::focusInEvent(event); // NOLINT(bugprone-parent-virtual-call)
}

} // namespace timbrel::editor
