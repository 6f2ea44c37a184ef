#pragma once

#include "editor/page/page.h"

class QPushButton;

namespace timbrel::editor {

class RowList;

/// Studio's own modulation sources, and the matrix with one row for each route.
class ModulationPage : public Page {
public:
    explicit ModulationPage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void refresh() override;

private:
    QWidget* makeMatrixPanel();
    QWidget* makeInvitation();
    void append(ModRoute route);

    RowList* routes_ = nullptr;
    QPushButton* add_ = nullptr;
    QPushButton* examples_ = nullptr;
    QWidget* headings_ = nullptr;
};

} // namespace timbrel::editor
