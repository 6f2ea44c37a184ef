#include "editor/document/document.h"

#include "editor/document/qt_text.h"
#include "engine/librarian/factory_guard.h"
#include "engine/librarian/versions.h"
#include "engine/model/library_edits.h"

#include <QScopedValueRollback>

#include <utility>

namespace timbrel::editor {
namespace {

constexpr int kBurstRestMs = 700;

void ensurePatch(Library& library)
{
    if (library.patches.empty())
        addInstrument(library, newInstrument("New patch"));
}

} // namespace

Document::Document()
{
    burstEnd_.setSingleShot(true);
    burstEnd_.setInterval(kBurstRestMs);
    connect(&burstEnd_, &QTimer::timeout, this, [this] {
        if (!isInGesture())
            endGesture();
    });
    reset({});
}

void Document::reset(Library library, bool modified)
{
    home_ = {};
    saved_ = {};
    start(std::move(library), modified);
}

void Document::resetToHome(Home home, const std::function<Library()>& open)
{
    home_ = std::move(home);
    saved_ = {};
    start(open(), false);
}

void Document::start(Library library, bool modified)
{
    ensurePatch(library);
    library_ = std::move(library);
    settled_ = library_;
    saved_.noticeNew(library_);
    selection_ = {};
    history_ = {};
    history_.markSaved(!modified);
    openLabel_.clear();
    emit wasReset();
    announce(true);
}

const Library& Document::factory() const
{
    static const Library none;
    return isHome() ? *home_.factory : none;
}

bool Document::isFactory(ItemKind kind, int index) const
{
    return index < withItems(
                       factory(), kind, [](auto& items) { return std::ssize(items); });
}

void Document::select(const Selection& selection)
{
    const Selection valid = clamped(selection, library_);
    if (valid == selection_)
        return;
    finishTyping();
    closeStep();
    selection_ = valid;
    announce(false);
}

void Document::play(ItemKind kind, int index)
{
    Selection next = selection_;
    next.playing = kind;
    next.indexIn(kind) = index;
    if (next.patchSet != selection_.patchSet)
        next.performanceInSet = 0;
    select(next);
}

void Document::edit(const QString& label, const std::function<void(Library&)>& change)
{
    const bool alone = !isInGesture() && !inBurst_;
    if (alone)
        closeStep();
    const bool opens = openLabel_.isEmpty();
    if (opens) {
        openLabel_ = label.isEmpty() ? "Edit" : label;
        openPage_ = pageInView_;
        settledSelection_ = selection_;
    }
    std::optional<librarian::Fork> fork;
    try {
        change(library_);
        if (spillsOutOfGesture())
            return dropOpenStep();
        ensurePatch(library_);
        fork = librarian::guardFactory(library_, settled_, factory(), selection_.patch);
    } catch (...) {
        dropOpenStep();
        announce(true);
        throw;
    }
    selection_ = opens ? followed(selection_, settled_, library_) : clamped(selection_, library_);
    if (fork) {
        selection_.indexIn(fork->kind) = fork->index;
        // The factory's performance or PatchSet would go on playing the original.
        if (fork->kind == ItemKind::Patch || selection_.playing == ItemKind::PatchSet)
            selection_.playing = fork->kind;
        if (isInGesture())
            gestureSelection_ = selection_;
    }
    if (isHome())
        saved_.noticeNew(library_);
    if (alone)
        closeStep();
    announce(true);
    if (fork)
        emit forked(fork->kind, toQt(fork->original));
}

void Document::dropOpenStep()
{
    library_ = settled_;
    selection_ = settledSelection_;
    openLabel_.clear();
}

bool Document::spillsOutOfGesture() const
{
    if (!gestureSelection_)
        return false;
    const auto spillsInto = [this](ItemKind kind, auto list) {
        const auto* now = elementAt(library_.*list, selection_.indexIn(kind));
        const auto* before = elementAt(settled_.*list, selection_.indexIn(kind));
        if (selection_.indexIn(kind) == gestureSelection_->indexIn(kind) || !now || !before)
            return false;
        if constexpr (requires { now->identity; })
            return !librarian::isAtVersion(library_, *now, instrumentOf(settled_, *before));
        else
            return *now != *before;
    };
    return spillsInto(ItemKind::Patch, &Library::patches) ||
           spillsInto(ItemKind::Performance, &Library::performances) ||
           spillsInto(ItemKind::PatchSet, &Library::patchSets);
}

void Document::editPatch(const QString& label, const std::function<void(Patch&)>& change)
{
    edit(label, [&](Library& library) { change(library.patches[selection_.patch]); });
}

void Document::beginGesture()
{
    closeStep();
    gestureSelection_ = selection_;
}

void Document::endGesture()
{
    gestureSelection_.reset();
    closeStep();
    emit changed();
}

void Document::inBurst(const void* source, const std::function<void()>& edits)
{
    if (std::exchange(burstSource_, source) != source && !isInGesture())
        closeStep();
    const QScopedValueRollback burst(inBurst_, true);
    edits();
    burstEnd_.start();
}

void Document::closeStep()
{
    if (openLabel_.isEmpty())
        return;
    const QString label = std::exchange(openLabel_, {});
    LibraryChange change(settled_, library_);
    if (change.storedItemCount() == 0)
        return;
    librarian::Removals removals = librarian::removalsBetween(settled_, library_);
    change.apply(settled_);
    history_.add({label, openPage_, std::move(change), settledSelection_, selection_, std::move(removals)});
}

void Document::complete()
{
    closeStep();
    addAside();
    announce(true);
}

void Document::addAside()
{
    if (!isHome())
        return;
    home_.complete(library_, history_.removals());
    if (LibraryChange aside(settled_, library_); aside.storedItemCount() > 0) {
        selection_ = followed(selection_, settled_, library_);
        aside.apply(settled_);
        history_.addAside(std::move(aside));
    }
}

void Document::undo()
{
    travel(false);
}

void Document::redo()
{
    travel(true);
}

void Document::travel(bool forwards)
{
    finishTyping();
    closeStep();
    const History::Step* step = forwards ? history_.nextToRedo() : history_.lastDone();
    if (!step)
        return;
    const Patch* left = elementAt(library_.patches, (forwards ? step->before : step->after).patch);
    const Patch before = left ? *left : patch();
    if (forwards)
        history_.redo(settled_);
    else
        history_.undo(settled_);
    library_ = settled_;
    selection_ = clamped(forwards ? step->after : step->before, library_);
    emit retraced(step->label);
    addAside();
    announce(true);
    emit arrived(step->label, step->page, !forwards, before);
}

QString Document::undoLabel() const
{
    return openLabel_.isEmpty() && history_.lastDone() ? history_.lastDone()->label : openLabel_;
}

QString Document::redoLabel() const
{
    return openLabel_.isEmpty() && history_.nextToRedo() ? history_.nextToRedo()->label : QString();
}

void Document::forgetHistory()
{
    closeStep();
    history_.forget();
    emit changed();
}

bool Document::isModified() const
{
    return !openLabel_.isEmpty() || !history_.isAtSavedState();
}

void Document::markSaved()
{
    closeStep();
    history_.markSaved(true);
    saved_ = {};
    saved_.noticeNew(library_);
    emit changed();
}

void Document::setWantedEngine(EngineKind engine)
{
    wantedEngine_ = engine;
    announce(false);
}

void Document::setStage(const Stage& stage)
{
    if (std::exchange(stage_, stage) == stage)
        return;
    emit stageChanged();
    emit changed();
}

void Document::setTuning(const Tuning& tuning)
{
    tuning_ = tuning;
    emit stageChanged();
    emit changed();
}

void Document::announce(bool libraryToo)
{
    Sound sound = selectedSound(library_, selection_);
    studioReasons_ = reasonsForStudio(sound);
    const bool engineChanged = std::exchange(announcedEngine_, engine()) != engine();
    if (engineChanged || sound != sound_) {
        sound_ = std::move(sound);
        emit soundChanged();
    }
    if (libraryToo)
        emit libraryChanged();
    emit changed();
}

} // namespace timbrel::editor
