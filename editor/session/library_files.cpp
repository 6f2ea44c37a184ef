#include "editor/session/library_files.h"

#include "editor/page/dialogs.h"
#include "editor/session/import_dialog.h"
#include "engine/files/file_io.h"

#include <QLocale>
#include <QSettings>

namespace timbrel::editor {
namespace {

constexpr int kRecentFileCount = 8;
constexpr char kLibraryFilter[] = "Libraries (*.json *.spectral)";

} // namespace

LibraryFiles::LibraryFiles(Context& context, QWidget* window, const std::filesystem::path& autosaveFolder)
    : context_(context), window_(window), autosave_(context, autosaveFolder, path_)
{
}

QString LibraryFiles::title() const
{
    return hasFile() ? pathToQt(path_.filename()) : untitled_;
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
    path_ = path.empty() ? path : std::filesystem::absolute(path);
    untitled_ = loaded.library.patches.empty() ? "New library" : "Factory library";
    if (hasFile())
        remember(path_);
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
    // A .spectral file is only ever read.
    return hasFile() && files::extensionOf(path_) != ".spectral" ? saveTo(path_) : saveAs();
}

bool LibraryFiles::saveAs()
{
    const QString name = (hasFile() ? pathToQt(path_.stem()) : "My sounds") + ".json";
    const auto path = chooseFileToSave(window_, "Save the library", "Libraries (*.json)", name);
    if (path && files::extensionOf(*path) == ".spectral") {
        context_.fail(
            "Timbrel reads .spectral files but does not write them. Choose a name that ends in .json.");
        return false;
    }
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
    path_ = path;
    remember(path);
    context_.document.markSaved();
    context_.say("Saved " + pathToQt(path));
    return true;
}

bool LibraryFiles::mayDropEdits()
{
    if (!context_.document.isModified())
        return true;
    const auto answer = ask(window_, title() + " has edits that are not saved.", {"Save", "Discard"});
    return answer == 1 || (answer == 0 && save());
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
    const QString name = orphan.origin.empty() ? "a library that had no file yet" : pathToQt(orphan.origin);
    const auto answer =
        ask(window_,
            QString("Timbrel ended with unsaved edits to %1 (%2).\n\nCancel keeps them for next time.")
                .arg(name, QLocale().toString(orphan.written, QLocale::ShortFormat)),
            {"Restore", "Discard"});
    if (answer == 0) {
        path_ = orphan.origin;
        untitled_ = "Restored library";
        context_.document.reset(std::move(library), true);
    }
    if (answer == 1 || (answer == 0 && autosave_.flush()))
        orphan.discard();
    return answer != 1;
}

} // namespace timbrel::editor
