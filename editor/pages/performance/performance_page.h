#pragma once

#include "editor/page/page.h"

class QLabel;
class QPushButton;

namespace timbrel::editor {

class RowList;

/// The selected performance: its parts, the module's processors, Haas delay and keyboard routing.
class PerformancePage : public Page {
public:
    explicit PerformancePage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void refresh() override;

private:
    QWidget* makeHeadPanel();
    QWidget* makePartsPanel();
    QWidget* makeInvitation();
    void addPart();
    bool isPlaying() const;

    QWidget* content_ = nullptr;
    QWidget* invitation_ = nullptr;
    RowList* parts_ = nullptr;
    QLabel* routingNote_ = nullptr;
    QLabel* studioNote_ = nullptr;
    QPushButton* add_ = nullptr;
    QPushButton* play_ = nullptr;
};

} // namespace timbrel::editor
