#pragma once

#include "editor/page/page.h"

class QLineEdit;
class QPushButton;

namespace timbrel::editor {

class DragList;
class ModulePanel;
class ProblemPanel;
class SlotGrid;

/// Fills a PatchSet, checks it and sends it to the module.
class HardwarePage : public Page {
public:
    explicit HardwarePage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void refresh() override;

private:
    QWidget* makeLibraryPanel();
    QWidget* makePatchSetPanel();
    QWidget* makeBank(std::string_view key);
    void refreshLists();

    SlotGrid* patchSlots_;
    SlotGrid* performanceSlots_;
    DragList* patches_;
    DragList* performances_;
    QLineEdit* search_;
    QPushButton* chooser_ = nullptr;
    ModulePanel* module_;
    ProblemPanel* problems_;
};

} // namespace timbrel::editor
