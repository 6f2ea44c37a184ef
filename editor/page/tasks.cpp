#include "editor/page/tasks.h"

#include <algorithm>

namespace timbrel::editor {

Tasks::~Tasks()
{
    stop();
}

std::shared_ptr<Task> Tasks::run(const QString& title, Work work)
{
    auto task = std::make_shared<Task>(title);
    std::thread thread([this, task, work = std::move(work)] {
        Finish finish;
        try {
            finish = work(*task);
        } catch (const std::exception& error) {
            finish = [this, message = QString::fromUtf8(error.what())] { emit failed(message); };
        }
        QMetaObject::invokeMethod(
            this, [this, task, finish] { conclude(task, finish); }, Qt::QueuedConnection);
    });
    running_.push_back({task, std::move(thread)});
    emit changed();
    return task;
}

std::shared_ptr<Task> Tasks::current() const
{
    return running_.empty() ? nullptr : running_.back().task;
}

void Tasks::stop()
{
    for (Running& running : running_)
        running.task->cancel();
    for (Running& running : running_) {
        running.thread.join();
        running.task->running_ = false;
    }
    running_.clear();
}

void Tasks::conclude(const std::shared_ptr<Task>& task, const Finish& finish)
{
    const auto found = std::ranges::find(running_, task, &Running::task);
    if (found == running_.end())
        return;
    found->thread.join();
    running_.erase(found);
    task->running_ = false;
    emit changed();
    try {
        if (finish && !task->isCancelled())
            finish();
    } catch (const std::exception& error) {
        emit failed(QString::fromUtf8(error.what()));
    }
}

} // namespace timbrel::editor
