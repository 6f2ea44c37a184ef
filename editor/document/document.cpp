#include "editor/document/document.h"

#include "engine/model/library_edits.h"

#include <QScopedValueRollback>

#include <utility>

namespace timbrel::editor {
namespace {

constexpr int kBurstRestMs = 700;
constexpr std::ptrdiff_t kMaxUndoSteps = 1000;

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
        if (!inGesture_)
            endGesture();
    });
    reset({});
}

void Document::reset(Library library, bool modified)
{
    ensurePatch(library);
    library_ = std::move(library);
    settled_ = library_;
    selection_ = {};
    steps_.clear();
    openLabel_.clear();
    doneCount_ = 0;
    savedCount_ = modified ? std::nullopt : std::optional<std::ptrdiff_t>(0);
    emit wasReset();
    announce(true);
}

void Document::select(const Selection& selection)
{
    const Selection valid = clamped(selection, library_);
    if (valid == selection_)
        return;
    finishTyping();
    if (!inGesture_)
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
    const bool alone = !inGesture_ && !inBurst_;
    if (alone)
        closeStep();
    const bool opens = openLabel_.isEmpty();
    if (opens) {
        openLabel_ = label.isEmpty() ? "Edit" : label;
        settledSelection_ = selection_;
    }
    try {
        change(library_);
    } catch (...) {
        library_ = settled_;
        selection_ = settledSelection_;
        openLabel_.clear();
        announce(true);
        throw;
    }
    ensurePatch(library_);
    selection_ = opens ? followed(selection_, settled_, library_) : clamped(selection_, library_);
    if (alone)
        closeStep();
    announce(true);
}

void Document::editPatch(const QString& label, const std::function<void(Patch&)>& change)
{
    edit(label, [&](Library& library) { change(library.patches[selection_.patch]); });
}

void Document::beginGesture()
{
    closeStep();
    inGesture_ = true;
}

void Document::endGesture()
{
    inGesture_ = false;
    closeStep();
    emit changed();
}

void Document::inBurst(const void* source, const std::function<void()>& edits)
{
    if (std::exchange(burstSource_, source) != source && !inGesture_)
        closeStep();
    const QScopedValueRollback burst(inBurst_, true);
    edits();
    burstEnd_.start();
}

void Document::closeStep()
{
    if (openLabel_.isEmpty())
        return;
    Step step{std::exchange(openLabel_, {}), LibraryChange(settled_, library_), settledSelection_};
    if (step.change.storedItemCount() == 0)
        return;
    step.change.apply(settled_);
    if (savedCount_ > doneCount_)
        savedCount_.reset();
    steps_.erase(steps_.begin() + doneCount_, steps_.end());
    steps_.push_back(std::move(step));
    if (++doneCount_ > kMaxUndoSteps) {
        steps_.pop_front();
        --doneCount_;
        if (savedCount_)
            --*savedCount_;
    }
}

void Document::undo()
{
    finishTyping();
    closeStep();
    if (doneCount_ > 0)
        travel(steps_[--doneCount_], false);
}

void Document::redo()
{
    finishTyping();
    closeStep();
    if (doneCount_ < std::ssize(steps_))
        travel(steps_[doneCount_++], true);
}

void Document::travel(const Step& step, bool forwards)
{
    const auto move = forwards ? &LibraryChange::apply : &LibraryChange::revert;
    (step.change.*move)(library_);
    selection_ = forwards ? followed(step.selection, settled_, library_) : clamped(step.selection, library_);
    (step.change.*move)(settled_);
    emit retraced(step.label);
    announce(true);
}

QString Document::undoLabel() const
{
    return openLabel_.isEmpty() && doneCount_ > 0 ? steps_[doneCount_ - 1].label : openLabel_;
}

QString Document::redoLabel() const
{
    return openLabel_.isEmpty() && doneCount_ < std::ssize(steps_) ? steps_[doneCount_].label : QString();
}

bool Document::isModified() const
{
    return !openLabel_.isEmpty() || savedCount_ != doneCount_;
}

void Document::markSaved()
{
    closeStep();
    savedCount_ = doneCount_;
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
