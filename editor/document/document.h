#pragma once

#include "editor/document/history.h"
#include "engine/librarian/saved_patches.h"
#include "engine/model/stage.h"
#include "engine/model/tuning.h"

#include <QObject>
#include <QTimer>

#include <functional>

namespace timbrel::editor {

/// The library being edited, with its undo history, and everything else that decides what is heard.
/// It always holds at least one patch. References into it last until the next edit.
class Document : public QObject {
    Q_OBJECT

public:
    Document();

    const Library& library() const { return library_; }
    /// Starts afresh on the content of a file, with no history.
    void reset(Library library, bool modified = false);

    /// How the user's own library differs from a file.
    struct Home {
        const Library* factory = nullptr; ///< The first items of each list. Edits to them make copies.
        /// Gives the library what is saved and it lacks, after Undo or a save by another program.
        std::function<void(Library&, const librarian::Removals&)> complete;
    };
    /// `open` gives the library, and may fill saved().
    void resetToHome(Home home, const std::function<Library()>& open);
    bool isHome() const { return home_.factory != nullptr; }
    /// Empty unless this is the user's own library.
    const Library& factory() const;
    bool isFactory(ItemKind kind, int index) const;
    /// Calls Home::complete. That is no step, and Undo leaves it alone.
    void complete();
    librarian::Removals removals() const { return history_.removals(); }

    /// In the user's own library, a new patch is saved as it is made.
    librarian::SavedPatches& saved() { return saved_; }
    const librarian::SavedPatches& saved() const { return saved_; }
    bool isEdited(const Patch& patch) const { return saved_.isEdited(library_, patch); }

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

    /// All edits between the two are one step: call them on mouse press and release. If another item is
    /// selected in between, as by a program change, the rest of the gesture does nothing to that one.
    void beginGesture();
    void endGesture();
    bool isInGesture() const { return gestureSelection_.has_value(); }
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
    void forgetHistory();
    /// Steps remember the page that they were made on.
    void setPageInView(const QString& title) { pageInView_ = title; }

    /// Whether a file lacks edits. In the user's own library, ask isEdited() of each patch.
    bool isModified() const;
    /// The whole library has gone into its file.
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
    /// Comes after the others. `before` is the selected patch on the other side of the step.
    void arrived(const QString& label, const QString& page, bool wasUndone, const timbrel::Patch& before);
    /// An edit to the factory's item `original` has made one of the user's own, which is now selected.
    void forked(timbrel::ItemKind kind, const QString& original);
    void wasReset();
    void libraryChanged();
    void soundChanged(); ///< sound() or engine().
    void stageChanged(); ///< stage() or tuning().
    void changed();      ///< Follows each of the others, and any change of the selection or the history.

private:
    void start(Library library, bool modified);
    void dropOpenStep();
    bool spillsOutOfGesture() const;
    void closeStep();
    void addAside();
    void travel(bool forwards);
    void announce(bool libraryToo);

    Library library_;
    Library settled_; ///< As it was before the open step.
    Selection selection_;
    Selection settledSelection_;

    Home home_;
    librarian::SavedPatches saved_;

    History history_;
    QString openLabel_; ///< Empty while no step is open.
    QString openPage_;
    QString pageInView_;
    std::optional<Selection> gestureSelection_; ///< Where the open gesture began.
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
