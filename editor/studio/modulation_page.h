#pragma once

#include "editor/page/page.h"

class QLabel;
class QMenu;
class QPushButton;

namespace timbrel::editor {

class RowList;

/// The selected patch's modulation matrix, one row for each route.
class ModulationPage : public Page {
public:
    explicit ModulationPage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void refresh() override;

private:
    QWidget* makeOffsets();
    void addRoute(ModRoute route);
    void offerExamples(QMenu& menu);

    RowList* routes_ = nullptr;
    QWidget* offsets_ = nullptr;
    QPushButton* add_ = nullptr;
    QPushButton* examples_ = nullptr;
    QLabel* emptyNote_ = nullptr;
};

} // namespace timbrel::editor
