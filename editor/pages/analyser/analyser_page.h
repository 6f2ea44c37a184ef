#pragma once

#include "editor/page/page.h"
#include "editor/widgets/control.h"
#include "engine/analysis/analyse.h"

class QLabel;
class QLineEdit;
class QProgressBar;
class QPushButton;
class QStackedWidget;

namespace timbrel::editor {

class NoteComparison;
class NoteList;

/// Makes a patch from recordings. It goes into the library at once, so that it can be played.
class AnalyserPage : public Page {
public:
    explicit AnalyserPage(Context& context);

    bool takeFiles(const std::vector<std::filesystem::path>& paths) override;

protected:
    void refresh() override;

private:
    using Job = std::function<std::optional<analysis::Analysis>(const analysis::Progress&)>;

    QWidget* makeNotesPanel();
    QWidget* makePatchPanel();
    Binding bindCorrection(const ParamSpec& spec, std::optional<int> analysis::Correction::*corrected,
                           int analysis::NoteReport::*found);
    Binding bindKit();
    analysis::Correction* correctionOfChosen();

    void browse();
    void analyseAgain();
    void run(Job job, bool isNew);
    void showProgress();
    void showResult(std::shared_ptr<const analysis::Analysis> result, bool isNew);
    void showChosenNote();

    /// Of the patch that the page made, while the library has it.
    std::optional<int> patchIndex() const;
    void putInLibrary();
    void rename();

    analysis::Options options_{.target = analysis::Target::Partials};
    std::vector<std::filesystem::path> unheard_; ///< The last files dropped, until they give a result.
    std::shared_ptr<Task> task_;
    std::shared_ptr<const analysis::Analysis> result_;
    std::optional<Instrument> made_; ///< As the page left it in the library.
    QTimer progressTimer_;
    QTimer restartTimer_;

    NoteList* notes_;
    std::vector<Control*> controls_;
    QLabel* leftOut_ = nullptr;
    QPushButton* keep_ = nullptr;
    QWidget* progressRow_ = nullptr;
    QProgressBar* progress_ = nullptr;
    QLineEdit* name_ = nullptr;
    QPushButton* add_ = nullptr;
    QStackedWidget* stage_;
    NoteComparison* comparison_;
};

} // namespace timbrel::editor
