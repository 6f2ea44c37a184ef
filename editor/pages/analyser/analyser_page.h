#pragma once

#include "editor/page/page.h"
#include "engine/analysis/analyse.h"

class QLabel;
class QLineEdit;
class QProgressBar;
class QPushButton;
class QStackedWidget;
class QTreeWidget;

namespace timbrel::editor {

class NoteComparison;

/// Makes a patch from recorded notes. The library changes only when the user adds the result.
class AnalyserPage : public Page {
public:
    explicit AnalyserPage(Context& context);

    bool takeFiles(const std::vector<std::filesystem::path>& paths) override;

protected:
    void refresh() override;

private:
    QWidget* makeNotesPanel();
    QWidget* makePatchPanel();
    void browse();
    void start();
    void showProgress();
    void showResult(std::shared_ptr<const analysis::Analysis> result);
    void showChosenNote();
    void accept();

    std::vector<std::filesystem::path> paths_;
    bool keyIsGiven_ = false;
    int givenKey_ = 60;
    std::shared_ptr<Task> task_;
    std::shared_ptr<const analysis::Analysis> result_;
    QTimer progressTimer_;
    QTimer restartTimer_;

    QTreeWidget* notes_ = nullptr;
    QLabel* leftOut_ = nullptr;
    QWidget* progressRow_ = nullptr;
    QProgressBar* progress_ = nullptr;
    QLineEdit* name_ = nullptr;
    QLabel* findings_ = nullptr;
    QPushButton* add_ = nullptr;
    QStackedWidget* stage_;
    NoteComparison* comparison_;
};

} // namespace timbrel::editor
