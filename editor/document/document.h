#pragma once

#include "editor/document/library_change.h"
#include "editor/document/selection.h"
#include "engine/model/stage.h"
#include "engine/model/tuning.h"

#include <QObject>
#include <QTimer>

#include <deque>
#include <functional>

namespace timbrel::editor {

/// The library being edited, with its undo history, and everything else that decides what is heard.
/// It always holds at least one patch. References into it last until the next edit.
class Document : public QObject {
    Q_OBJECT

public:
    Document();

    const Library& library() const { return library_; }
    /// Starts afresh, with no history.
    void reset(Library library, bool modified = false);

    const Selection& selection() const { return selection_; }
    void select(const Selection& selection);
    /// Selects a patch, performance or PatchSet, and makes it the thing that plays.
    void play(ItemKind kind, int index);

    const Patch& patch() const { return library_.patches[selection_.patch]; }
    const WaveSet* waveSet() const { return findNamed(library_.waveSets, patch().waveSet); }
    const BodyFilter* bodyFilter() const { return findNamed(library_.bodyFilters, patch().bodyFilter); }
    const Performance* performance() const
    {
        return elementAt(library_.performances, selection_.performance);
    }
    const PatchSet* patchSet() const { return elementAt(library_.patchSets, selection_.patchSet); }

    /// One undo step named `label`, unless a gesture is open or nothing changes. If `change` throws, the
    /// library is left as it was before the step.
    void edit(const QString& label, const std::function<void(Library&)>& change);
    void editPatch(const QString& label, const std::function<void(Patch&)>& change);

    /// All edits between the two are one step: call them on mouse press and release.
    void beginGesture();
    void endGesture();
    /// Runs `edits` as part of a gesture that has no clear end, such as a turning wheel. The step lasts
    /// until `source` has rested for a moment, or something else is edited.
    void inBurst(const void* source, const std::function<void()>& edits);

    /// Has text that is still being typed entered now, while what it was typed for is selected.
    void finishTyping() { emit typingMustEnd(); }

    void undo();
    void redo();
    /// Empty if there is no such step.
    QString undoLabel() const;
    QString redoLabel() const;
    bool isModified() const;
    void markSaved();

    const Sound& sound() const { return sound_; }
    EngineKind wantedEngine() const { return wantedEngine_; }
    void setWantedEngine(EngineKind engine);
    /// The one that plays: Studio, whatever was wanted, while there are reasons for it.
    EngineKind engine() const { return studioReasons_.empty() ? wantedEngine_ : EngineKind::Studio; }
    const std::vector<std::string>& studioReasons() const { return studioReasons_; }

    // These belong to the player: they are not saved in the library, and not undone.
    const Stage& stage() const { return stage_; }
    void setStage(const Stage& stage);
    const Tuning& tuning() const { return tuning_; }
    void setTuning(const Tuning& tuning);

Q_SIGNALS:
    void typingMustEnd();
    void retraced(const QString& label); ///< This step was undone or redone. It comes before the others.
    void wasReset();
    void libraryChanged();
    void soundChanged(); ///< sound() or engine().
    void stageChanged(); ///< stage() or tuning().
    void changed();      ///< Follows each of the others, and any change of the selection or the history.

private:
    struct Step {
        QString label;
        LibraryChange change;
        Selection selection; ///< Where the edit was made.
    };

    void closeStep();
    void travel(const Step& step, bool forwards);
    void announce(bool libraryToo);

    Library library_;
    Library settled_; ///< As it was before the open step.
    Selection selection_;
    Selection settledSelection_;

    std::deque<Step> steps_;
    std::ptrdiff_t doneCount_ = 0;
    std::optional<std::ptrdiff_t> savedCount_ = 0;
    QString openLabel_; ///< Empty while no step is open.
    bool inGesture_ = false;
    bool inBurst_ = false;
    const void* burstSource_ = nullptr;
    QTimer burstEnd_;

    Sound sound_;
    EngineKind wantedEngine_ = EngineKind::Module;
    EngineKind announcedEngine_ = EngineKind::Module;
    std::vector<std::string> studioReasons_;
    Stage stage_;
    Tuning tuning_;
};

} // namespace timbrel::editor
