#include "editor/session/library_files.h"

#include "editor/page/dialogs.h"
#include "editor/session/import_dialog.h"
#include "engine/files/file_io.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <QLocale>
#include <QSettings>

namespace timbrel::editor {
namespace {

constexpr int kRecentFileCount = 8;
constexpr char kLibraryFilter[] = "Libraries (*.json *.spectral)";

/// Empty if there is no such file, and so nothing to lose.
QString digestOfFile(const std::filesystem::path& path)
{
    QFile file(pathToQt(path));
    QCryptographicHash hash(QCryptographicHash::Sha256);
    const bool isRead = QFileInfo(file).isFile() && file.open(QIODevice::ReadOnly) && hash.addData(&file);
    return isRead ? QString::fromLatin1(hash.result().toHex()) : QString();
}

} // namespace

LibraryFiles::LibraryFiles(Context& context, Comparison& comparison, QWidget* window,
                           const std::filesystem::path& autosaveFolder)
    : context_(context), comparison_(comparison), window_(window),
      autosave_(context, comparison, autosaveFolder, origin_)
{
}

QString LibraryFiles::title() const
{
    return hasFile() ? pathToQt(origin_.path.filename()) : untitled_;
}

std::vector<std::filesystem::path> LibraryFiles::recent() const
{
    std::vector<std::filesystem::path> paths;
    for (const QString& path : context_.settings.value("files/recent").toStringList())
        if (!path.isEmpty())
            paths.push_back(toPath(path));
    return paths;
}

void LibraryFiles::remember(const std::filesystem::path& path)
{
    QStringList paths = context_.settings.value("files/recent").toStringList();
    paths.removeAll(pathToQt(path));
    paths.prepend(pathToQt(path));
    context_.settings.setValue("files/recent", paths.mid(0, kRecentFileCount));
}

void LibraryFiles::adopt(files::LoadedLibrary loaded, const std::filesystem::path& path)
{
    origin_ = path.empty() ? Origin{} : Origin{std::filesystem::absolute(path), digestOfFile(path)};
    untitled_ = loaded.library.patches.empty() ? "New library" : "Factory library";
    if (hasFile())
        remember(origin_.path);
    context_.document.reset(std::move(loaded.library));
    if (!loaded.warnings.empty()) {
        QStringList lines;
        for (const std::string& warning : loaded.warnings)
            lines.append(toQt(warning));
        showMessage(window_, title() + " is open, with warnings.\n\n" + lines.first(),
                    lines.size() > 1 ? lines.join('\n') : "");
    }
}

void LibraryFiles::startEmpty()
{
    if (mayDropEdits())
        adopt({}, {});
}

void LibraryFiles::openFactory()
{
    if (mayDropEdits())
        adopt({files::factoryLibrary()}, {});
}

void LibraryFiles::open(const std::filesystem::path& path)
{
    // The question comes first: its answer may save to this very file.
    if (mayDropEdits())
        context_.attempt([&] { adopt(files::loadLibrary(path), path); });
}

void LibraryFiles::chooseAndOpen()
{
    if (const auto path = chooseFileToOpen(window_, "Open a library", kLibraryFilter))
        open(*path);
}

void LibraryFiles::chooseAndImport()
{
    if (const auto path = chooseFileToOpen(window_, "Import patches from", kLibraryFilter))
        context_.attempt([&] { importPatches(context_, window_, files::loadLibrary(*path).library); });
}

bool LibraryFiles::save()
{
    context_.document.finishTyping();
    // A .spectral file is only ever read.
    if (!hasFile() || files::extensionOf(origin_.path) == ".spectral")
        return saveAs();
    if (const QString digest = digestOfFile(origin_.path); !digest.isEmpty() && digest != origin_.digest) {
        const auto answer = ask(window_,
                                title() + " has changed on disk since it was opened or saved here. "
                                          "Overwriting it loses those changes.",
                                {"Save as…", "Overwrite"});
        if (answer != 1)
            return answer == 0 && saveAs();
    }
    return saveTo(origin_.path);
}

bool LibraryFiles::saveAs()
{
    context_.document.finishTyping();
    const QString name = (hasFile() ? pathToQt(origin_.path.stem()) : "My sounds") + ".json";
    const auto path = chooseFileToSave(window_, "Save the library", "Libraries (*.json)", name);
    return path && saveTo(*path);
}

bool LibraryFiles::saveTo(const std::filesystem::path& path)
{
    try {
        files::saveLibrary(path, context_.document.library());
    } catch (const std::runtime_error& error) {
        autosave_.flush();
        context_.fail(QString::fromUtf8(error.what()) +
                      "\n\nYour edits are still here. Use Save As to put them elsewhere.");
        return false;
    }
    origin_ = {path, digestOfFile(path)};
    remember(path);
    context_.document.markSaved();
    const QString hidden = comparison_.patchesWithHiddenEdits().join(", ");
    context_.say("Saved " + pathToQt(path) +
                 (hidden.isEmpty() ? "" : ", without the other A/B version of " + hidden));
    return true;
}

bool LibraryFiles::mayDropEdits()
{
    context_.document.finishTyping();
    const QStringList hidden = comparison_.patchesWithHiddenEdits();
    if (!context_.document.isModified() && hidden.isEmpty())
        return true;
    QString question = title() + " has edits that are not saved.";
    if (!hidden.isEmpty())
        question += "\n\nThe A/B version that is not in use has edits in: " + hidden.join(", ") +
                    ". Save keeps each as a patch of its own.";
    const auto answer = ask(window_, question, {"Save", "Discard"});
    if (answer != 0)
        return answer == 1;
    context_.document.edit("Keep A and B",
                           [this](Library& library) { comparison_.addHiddenEditsTo(library); });
    return save();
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
    for (const Autosave::Orphan& orphan : autosave_.orphans())
        if (recover(orphan))
            return;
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
    const QString name =
        orphan.origin.path.empty() ? "a library that had no file yet" : pathToQt(orphan.origin.path);
    const auto answer =
        ask(window_,
            QString("Timbrel ended with unsaved edits to %1 (%2).\n\nCancel keeps them for next time.")
                .arg(name, QLocale().toString(orphan.written, QLocale::ShortFormat)),
            {"Restore", "Discard"});
    if (answer == 0) {
        origin_ = orphan.origin;
        untitled_ = "Restored library";
        context_.document.reset(std::move(library), true);
    }
    if (answer == 1 || (answer == 0 && autosave_.flush()))
        orphan.discard();
    return answer != 1;
}

} // namespace timbrel::editor
