#pragma once

#include <QKeyEvent>
#include <QPointer>
#include <QTimer>

#include <memory>

namespace timbrel::editor {

/// X11 repeats a held key as a release and a press at the same instant. Qt marks the pair only if it has
/// already received both, so on a busy machine a held note would strike again. This holds each release back
/// for a moment, and marks the pairs that Qt has missed.
class AutoRepeatFilter : public QObject {
public:
    /// Filters the keys of all windows.
    explicit AutoRepeatFilter(QObject* parent);

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    void deliverRelease();
    void deliver(QObject* window, QKeyEvent& event);

    std::unique_ptr<QKeyEvent> release_;
    QPointer<QObject> releasedIn_;
    QTimer patience_;
    const QEvent* delivering_ = nullptr;
};

} // namespace timbrel::editor
