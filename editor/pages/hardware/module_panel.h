#pragma once

#include "editor/page/context.h"
#include "editor/ports/hardware_port.h"

#include <QWidget>

class QLabel;
class QProgressBar;
class QPushButton;

namespace timbrel::editor {

class Control;

/// The connection to the module, and all that can be sent to it. It keeps the live link fed whether or not
/// it is in view.
class ModulePanel : public QWidget {
public:
    explicit ModulePanel(Context& context);

    /// The document has changed.
    void refresh();

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    QLayout* makeConnectionRows();
    QLayout* makeSendingRows();
    void applyChoice();
    void lookForModules();
    void followStatus();
    void showStatus();
    void setLive(bool live);
    void send(ItemKind kind);
    void store();
    void exportToFile(ItemKind kind);

    Context& context_;
    HardwareChoice choice_;
    HardwareStatus status_;
    std::optional<Library> lastSent_;
    QTimer moduleWatch_;

    QLabel* connection_ = nullptr;
    QLabel* stored_ = nullptr;
    QLabel* message_ = nullptr;
    QPushButton* sendButton_ = nullptr;
    QPushButton* storeButton_ = nullptr;
    QPushButton* cancelButton_ = nullptr;
    QProgressBar* progress_ = nullptr;
    Control* liveSwitch_ = nullptr;
};

} // namespace timbrel::editor
