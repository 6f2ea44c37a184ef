#pragma once

#include "editor/pages/analyser/portrait_view.h"
#include "editor/widgets/panel.h"
#include "engine/analysis/analyse.h"

namespace timbrel::editor {

/// One recorded note beside the same note of the fitted patch, with the error below them.
class NoteComparison : public QWidget {
public:
    explicit NoteComparison(Context& context);

    /// Plays the patch in the engine that the user has chosen.
    void compare(const analysis::Analysis& analysis, const analysis::NoteReport& note);

    /// The engine of the last comparison.
    EngineKind engine() const { return engine_; }

private:
    Panel* makeSide(const QString& title, PortraitView* view, const std::optional<Portrait>& portrait);

    Context& context_;
    EngineKind engine_ = EngineKind::Module;
    std::optional<Portrait> recorded_;
    std::optional<Portrait> played_;
    PortraitView* recordedView_;
    PortraitView* playedView_;
    Panel* playedPanel_ = nullptr;
    QLabel* studioError_;
    QLabel* moduleError_;
};

} // namespace timbrel::editor
