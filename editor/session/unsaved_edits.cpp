// The part of LibraryFiles that asks about unsaved edits, and brings them back.

#include "editor/page/dialogs.h"
#include "editor/session/details_dialog.h"
#include "editor/session/library_files.h"

#include <QLocale>

namespace timbrel::editor {
namespace {

QString someOf(const QStringList& names)
{
    constexpr int most = 6;
    return names.mid(0, most).join(", ") +
           (names.size() > most ? QString(" and %1 more").arg(names.size() - most) : "");
}

QString noteOnHiddenEdits(const QStringList& hidden)
{
    return hidden.isEmpty() ? QString()
                            : "\n\nThe A/B version that is not in use has edits in: " + someOf(hidden) +
                                  ". Save keeps each as a patch of its own.";
}

} // namespace

bool LibraryFiles::mayDropEdits()
{
    document_.finishTyping();
    if (document_.isHome())
        return mayDropOwnEdits();
    const QStringList hidden = comparison_.patchesWithHiddenEdits();
    if (!document_.isModified() && hidden.isEmpty())
        return true;
    const auto answer = ask(window_, title() + " has edits that are not saved." + noteOnHiddenEdits(hidden),
                            {"Save", "Discard"});
    if (answer != 0)
        return answer == 1;
    document_.edit("Keep A and B", [this](Library& library) { comparison_.addHiddenEditsTo(library); });
    return save();
}

bool LibraryFiles::mayDropOwnEdits()
{
    QStringList edited;
    bool needsNewNames = false;
    const bool isWritten = own_.flush();
    for (int index = 0; index < std::ssize(document_.library().patches); ++index)
        if (const Patch& patch = document_.library().patches[index]; document_.isEdited(patch)) {
            edited.append(toQt(patch.name));
            needsNewNames = needsNewNames || !own_.mayOverwrite(index);
        }
    const QStringList hidden = comparison_.patchesWithHiddenEdits();
    if (isWritten && edited.isEmpty() && hidden.isEmpty())
        return true;
    QString question = edited.isEmpty() ? "Your library has edits that are not saved."
                                        : someOf(edited) + (edited.size() == 1 ? " has" : " have") +
                                              " edits that are not saved.";
    if (needsNewNames)
        question += " Save makes a new patch of each that cannot be overwritten.";
    const auto answer =
        ask(window_, question + noteOnHiddenEdits(hidden), {"Save", "Keep for next time", "Discard"});
    if (answer == 0)
        return saveAllOwn();
    return answer == 2 || (answer == 1 && autosave_.keepForNextTime());
}

bool LibraryFiles::saveAllOwn()
{
    own_.refresh();
    const auto oldCount = static_cast<int>(document_.library().patches.size());
    document_.edit("Keep A and B", [this](Library& library) { comparison_.addHiddenEditsTo(library); });
    std::vector<int> indices;
    for (int index = 0; index < std::ssize(document_.library().patches); ++index) {
        const Patch& patch = document_.library().patches[index];
        if (index < oldCount && !document_.isEdited(patch))
            continue;
        if (own_.mayOverwrite(index)) {
            indices.push_back(index);
            continue;
        }
        PatchDetails details = detailsOf(patch);
        details.name = proposedNameFor(document_, patch);
        const int made = moveEditsToNewPatch(document_, index, details);
        if (index == document_.selection().patch && document_.selection().playing == ItemKind::Patch)
            document_.play(ItemKind::Patch, made);
    }
    return own_.save(indices);
}

bool LibraryFiles::settleForQuit()
{
    if (!mayDropEdits())
        return false;
    autosave_.abandon();
    return true;
}

void LibraryFiles::offerRecovery()
{
    // A file's edits take the place of the document, so they come first, and only one file's.
    const std::vector<Autosave::Orphan> orphans = autosave_.orphans();
    for (const bool ofHome : {false, true})
        for (const Autosave::Orphan& orphan : orphans)
            if (orphan.isOfHome == ofHome && (!ofHome || document_.isHome()) && recover(orphan) && !ofHome)
                break;
}

bool LibraryFiles::recover(const Autosave::Orphan& orphan)
{
    Library library;
    try {
        library = files::loadLibrary(orphan.file).library;
    } catch (const std::runtime_error& error) {
        const std::filesystem::path kept = std::filesystem::path(orphan.file) += ".damaged";
        std::error_code failure;
        std::filesystem::rename(orphan.file, kept, failure);
        if (!failure)
            orphan.discard();
        context_.say("An autosave could not be read, and was set aside. " + QString::fromUtf8(error.what()));
        return false;
    }
    const QString name = orphan.isOfHome              ? "your library"
                         : orphan.origin.path.empty() ? "a library that had no file yet"
                                                      : pathToQt(orphan.origin.path);
    const QString question =
        QString("Timbrel ended with unsaved edits to %1 (%2).\n\nCancel keeps them for next time.")
            .arg(name, QLocale().toString(orphan.written, QLocale::ShortFormat));
    const auto answer = orphan.wasKept ? std::optional(0) : ask(window_, question, {"Restore", "Discard"});
    if (answer == 0 && orphan.isOfHome) {
        const Selection first = takeAsEdits(document_, library, EditedNamesakes::Keep);
        if (!orphan.wasKept && !document_.isEdited(document_.patch()))
            document_.play(ItemKind::Patch, first.patch);
    } else if (answer == 0) {
        own_.flush();
        origin_ = orphan.origin;
        untitled_ = "Restored library";
        document_.reset(std::move(library), true);
    }
    if (answer == 1 || (answer == 0 && autosave_.flush()))
        orphan.discard();
    return answer != 1;
}

} // namespace timbrel::editor
