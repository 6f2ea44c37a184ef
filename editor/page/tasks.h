#pragma once

#include <QObject>

#include <atomic>
#include <functional>
#include <list>
#include <memory>
#include <thread>

namespace timbrel::editor {

/// One piece of background work. Any thread may call these.
class Task {
public:
    explicit Task(QString title) : title_(std::move(title)) {}

    const QString& title() const { return title_; }
    double fraction() const { return fraction_; }
    bool isRunning() const { return running_; }
    bool isCancelled() const { return cancelled_; }
    void cancel() { cancelled_ = true; }

    /// For the work to call as it goes, with 0..1. False means that it should stop.
    bool advance(double fraction)
    {
        fraction_ = fraction;
        return !cancelled_;
    }

private:
    friend class Tasks;

    QString title_;
    std::atomic<double> fraction_ = 0;
    std::atomic<bool> running_ = true;
    std::atomic<bool> cancelled_ = false;
};

/// Runs work on threads of its own. The window's status line shows the progress and a cancel button.
class Tasks : public QObject {
    Q_OBJECT

public:
    /// Runs on the window's thread once the work is over, unless it was cancelled. May be empty.
    using Finish = std::function<void()>;
    /// Must touch no widget and no document: give it copies. What it throws is shown to the user.
    using Work = std::function<Finish(Task&)>;

    ~Tasks() override;

    std::shared_ptr<Task> run(const QString& title, Work work);
    /// The newest that is still running, or null.
    std::shared_ptr<Task> current() const;
    /// Cancels all work and waits for it.
    void stop();

Q_SIGNALS:
    void changed(); ///< A task has started or ended.
    void failed(const QString& message);

private:
    struct Running {
        std::shared_ptr<Task> task;
        std::thread thread;
    };

    void conclude(const std::shared_ptr<Task>& task, const Finish& finish);

    std::list<Running> running_;
};

} // namespace timbrel::editor
