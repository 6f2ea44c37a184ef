#pragma once

#include "editor/browser/audition.h"
#include "editor/browser/favourites.h"
#include "editor/browser/item_rows.h"

#include <QWidget>

class QLineEdit;
class QMenu;
class QPushButton;
class QTabBar;

namespace timbrel::editor {

class ItemList;

/// The library's patches, performances and PatchSets. A click plays one.
class LibraryBrowser : public QWidget {
public:
    explicit LibraryBrowser(Context& context);

    void focusSearch();
    /// Plays the next or previous one of whatever kind is playing, among those that the list shows.
    void step(int by);
    void exportSelected();
    void toggleAudition();
    Audition& audition() { return audition_; }

private:
    ItemKind kind() const;
    void showKind(ItemKind kind);
    void setUpSearch();
    QLayout* makeActions();
    void fillFilterMenu(QMenu& menu);
    void fillNewMenu(QMenu& menu);
    void clearFilters();
    void follow();
    void readRows();
    void showRows();
    void showCurrent();
    void play(int index);

    Context& context_;
    Document& document_;
    Favourites favourites_;
    Audition audition_;
    QTabBar* tabs_;
    QLineEdit* search_;
    QPushButton* filterButton_;
    ItemList* list_;
    QList<QPushButton*> itemButtons_; ///< Copy, Rename and Delete.
    std::vector<ItemRow> allRows_;
    std::size_t listingDigest_ = 0;
    RowFilter filter_;
    ItemKind playing_ = ItemKind::Patch;
};

} // namespace timbrel::editor
