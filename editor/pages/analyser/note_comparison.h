#pragma once

#include "editor/pages/analyser/portrait_view.h"
#include "editor/widgets/panel.h"
#include "engine/analysis/analyse.h"

namespace timbrel::editor {

/// One recorded note beside the same note of the fitted patch, with the error below them.
class NoteComparison : public QWidget {
public:
    explicit NoteComparison(Context& context);

    /// Plays the patch in the engine that the user has chosen, if that one can.
    void compare(const analysis::Analysis& analysis, const analysis::NoteReport& note);

    /// Shows the recording alone.
    void showLeftOut(const analysis::Analysis& analysis, const analysis::KeylessSound& sound);

    /// The engine of the last comparison.
    EngineKind engine() const { return engine_; }
    EngineKind engineFor(const analysis::NoteReport& note) const;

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
    QLabel* moduleCaption_;
};

} // namespace timbrel::editor
