#pragma once

#include "editor/browser/item_rows.h"

#include <QListView>

namespace timbrel::editor {

class RowModel;

/// Shows rows under their headings, with marks for what is starred, edited, the user's own and fit for the
/// hardware. Several can be selected.
class ItemList : public QListView {
    Q_OBJECT

public:
    /// `isEdited` is asked only about the rows in view.
    explicit ItemList(std::function<bool(const ItemRow&)> isEdited);

    // These send no signal.
    void showRows(std::vector<ItemRow> rows, bool haveStars);
    /// Makes the row with this library index the current one, if it is among them.
    void showCurrent(int index, bool isPlaying);

    const std::vector<ItemRow>& rows() const;
    /// Null if there is none.
    const ItemRow* currentItem() const;
    std::vector<ItemRow> selectedItems() const;

Q_SIGNALS:
    void chosen(int index);
    void starred(const QString& name);

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;

private:
    friend class RowPainter;

    bool takeStarClick(const QMouseEvent& event);

    RowModel* model_;
    std::function<bool(const ItemRow&)> isEdited_;
    bool haveStars_ = false;
    bool isPlaying_ = false;
    bool isShowing_ = false;
};

} // namespace timbrel::editor
