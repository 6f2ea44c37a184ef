#include "editor/shell/auto_repeat_filter.h"

#include <QCoreApplication>

#include <utility>

namespace timbrel::editor {
namespace {

constexpr int kReleaseHeldMs = 20;
constexpr quint64 kSameInstantMs = 2;

} // namespace

AutoRepeatFilter::AutoRepeatFilter(QObject* parent) : QObject(parent)
{
    patience_.setSingleShot(true);
    connect(&patience_, &QTimer::timeout, this, &AutoRepeatFilter::deliverRelease);
    qApp->installEventFilter(this);
}

bool AutoRepeatFilter::eventFilter(QObject* receiver, QEvent* event)
{
    const bool isPress = event->type() == QEvent::KeyPress;
    if (!(isPress || event->type() == QEvent::KeyRelease) || !receiver->isWindowType() ||
        event == delivering_)
        return false;
    const auto& key = *static_cast<QKeyEvent*>(event);
    if (isPress && release_ && key.nativeScanCode() == release_->nativeScanCode() &&
        key.timestamp() - release_->timestamp() <= kSameInstantMs) {
        release_.reset();
        QKeyEvent repeat(key.type(), key.key(), key.modifiers(), key.nativeScanCode(), key.nativeVirtualKey(),
                         key.nativeModifiers(), key.text(), true);
        deliver(receiver, repeat);
        return true;
    }
    deliverRelease();
    if (isPress || key.isAutoRepeat() || key.nativeScanCode() == 0)
        return false;
    release_.reset(key.clone());
    releasedIn_ = receiver;
    patience_.start(kReleaseHeldMs);
    return true;
}

void AutoRepeatFilter::deliverRelease()
{
    if (const std::unique_ptr<QKeyEvent> release = std::move(release_); release && releasedIn_)
        deliver(releasedIn_, *release);
}

void AutoRepeatFilter::deliver(QObject* window, QKeyEvent& event)
{
    const QEvent* outer = std::exchange(delivering_, &event);
    QCoreApplication::sendEvent(window, &event);
    delivering_ = outer;
}

} // namespace timbrel::editor
