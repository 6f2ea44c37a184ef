#pragma once

#include "editor/page/context.h"

#include <QWidget>

class QLabel;
class QListWidget;

namespace timbrel::editor {

class Panel;

/// What `timbrel check` finds in the selected PatchSet or the whole library. A click goes to the control.
class ProblemPanel : public QWidget {
public:
    explicit ProblemPanel(Context& context);

    /// Once the edits have rested.
    void checkSoon() { afterEdits_.start(); }

private:
    void check();
    void showProblems(const Library& library, std::vector<Problem> problems);

    Context& context_;
    Panel* panel_;
    QListWidget* list_;
    QLabel* allClear_;
    QLabel* ensembleAdvice_; ///< Faults F1 and F2 of the firmware, which no edit can cure.
    bool isWholeLibrary_ = false;
    std::vector<Problem> problems_;
    QTimer afterEdits_;
    std::shared_ptr<Task> task_;
};

} // namespace timbrel::editor
