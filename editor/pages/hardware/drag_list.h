#pragma once

#include "editor/browser/item_list.h"
#include "editor/pages/hardware/slot_grid.h"

class QLabel;

namespace timbrel::editor {

/// The library's patches or performances, to be dragged into their slots. A double click or Enter takes
/// the first free one.
class DragList : public ItemList {
public:
    DragList(Document& document, ItemKind kind, SlotGrid& grid);

    /// Shows the items that are in no slot yet, and whose name or category holds the text.
    void refresh(const QString& search);

protected:
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void focusOutEvent(QFocusEvent* event) override;

private:
    void endDrag();

    Document& document_;
    ItemKind kind_;
    SlotGrid& grid_;
    std::optional<QPoint> pressedAt_;
    QLabel* ghost_ = nullptr; ///< The name under the mouse, while it is dragged.
};

} // namespace timbrel::editor
