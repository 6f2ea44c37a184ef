#pragma once

#include "editor/page/context.h"

#include <QWidget>

class QLabel;
class QMenu;
class QPushButton;

namespace timbrel::editor {

/// Chooses the selected patch's WaveSet, PartialSet or body filter, says who else uses it, and offers a copy.
class SharedItemBar : public QWidget {
public:
    SharedItemBar(Context& context, ItemKind kind);

private:
    std::string& referenceIn(Library& library) const;
    std::string itemName() const;
    int itemIndex() const;
    void refresh();
    void fillMenu(QMenu& menu);
    void makeCopy();
    void rename();
    void removeUnused();

    Document& document_;
    ItemKind kind_;
    QPushButton* chooser_;
    QLabel* sharers_;
    QPushButton* copy_;
};

} // namespace timbrel::editor
