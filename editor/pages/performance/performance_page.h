#pragma once

#include "editor/page/page.h"

class QLabel;
class QPushButton;

namespace timbrel::editor {

class RowList;

/// The performance that is heard: its zones on the keyboard, a strip for each part, and the module's
/// processors. While none is heard it offers to play or to start one.
class PerformancePage : public Page {
public:
    explicit PerformancePage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void refresh() override;

private:
    QLayout* makeHead();
    QWidget* makeZonesPanel();
    QWidget* makeInvitation();
    void addPart();
    /// Its index in the library. A PatchSet plays one of its own, which a program change can choose.
    std::optional<int> heardPerformance() const;

    QWidget* content_ = nullptr;
    QWidget* invitation_ = nullptr;
    RowList* zones_ = nullptr;
    RowList* strips_ = nullptr;
    QLabel* routingNote_ = nullptr;
    QLabel* studioNote_ = nullptr;
    QPushButton* add_ = nullptr;
    QPushButton* play_ = nullptr;
    int reportedPerformance_ = 0;
    std::optional<int> changedTo_; ///< In the playing PatchSet, by a program change.
};

} // namespace timbrel::editor
