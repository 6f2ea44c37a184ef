#pragma once

#include <QStyledItemDelegate>

namespace timbrel::editor {

class ItemList;

class RowPainter : public QStyledItemDelegate {
public:
    static constexpr int kStarWidth = 20;

    explicit RowPainter(ItemList* list);

    QSize sizeHint(const QStyleOptionViewItem& option, const QModelIndex& index) const override;
    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override;

private:
    const ItemList& list_;
};

} // namespace timbrel::editor
