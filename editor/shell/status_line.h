#pragma once

#include "editor/session/transport.h"

#include <QElapsedTimer>
#include <QWidget>

class QLabel;
class QProgressBar;
class QPushButton;

namespace timbrel::editor {

/// The bottom of the window: messages, what is wrong with the devices, background work, and the load.
class StatusLine : public QWidget {
public:
    StatusLine(Context& context, DeviceHost& host, const Transport& transport);

    void refresh();

private:
    void showMessageOrNotice(const DeviceStatus& status);
    void showTask();

    Context& context_;
    DeviceHost& host_;
    const Transport& transport_;
    QLabel* message_;
    QLabel* taskTitle_;
    QProgressBar* progress_;
    QPushButton* cancel_;
    QLabel* transportState_;
    QLabel* load_;
    QString said_;
    QStringList notices_;
    QElapsedTimer sinceSaid_;
    QTimer pace_;
};

} // namespace timbrel::editor
