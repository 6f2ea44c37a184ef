#pragma once

#include "engine/model/library.h"

#include <QListWidget>

namespace timbrel::editor {

/// One line of the browser.
struct ItemRow {
    int index = 0; ///< In the library's list.
    QString name;
    QString category;
    QString description;
    bool fitsHardware = false;

    bool operator==(const ItemRow&) const = default;
};

std::vector<ItemRow> rowsOf(const Library& library, ItemKind kind);

/// Shows rows with their category and a mark for those that the hardware can play.
class ItemList : public QListWidget {
public:
    ItemList();

    /// Marks the row with this library index, if it is among them. Sends no signal.
    void showRows(std::vector<ItemRow> rows, int selectedIndex, bool isPlaying);
    const std::vector<ItemRow>& rows() const { return rows_; }
    bool isPlaying() const { return isPlaying_; }

protected:
    void focusInEvent(QFocusEvent* event) override;

private:
    std::vector<ItemRow> rows_;
    bool isPlaying_ = false;
};

} // namespace timbrel::editor
