#pragma once

#include "editor/page/context.h"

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

private:
    ItemKind kind() const;
    QLayout* makeActions();
    void fillFilterMenu(QMenu& menu);
    void fillNewMenu(QMenu& menu);
    void clearFilters();
    void follow();
    void refresh();
    void playRow(int place);
    void rename();
    void remove();

    Context& context_;
    Document& document_;
    QTabBar* tabs_;
    QLineEdit* search_;
    QPushButton* filter_;
    ItemList* list_;
    QList<QPushButton*> itemButtons_;
    QString category_;
    bool hardwareOnly_ = false;
    ItemKind playing_ = ItemKind::Patch;
};

} // namespace timbrel::editor
