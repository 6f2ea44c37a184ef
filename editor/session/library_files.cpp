#include "editor/session/library_files.h"

#include "editor/page/dialogs.h"
#include "editor/session/details_dialog.h"
#include "editor/session/import_dialog.h"
#include "engine/files/file_io.h"
#include "engine/librarian/versions.h"

#include <QCryptographicHash>
#include <QFileInfo>
#include <QSettings>

#include <utility>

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

bool isSameFile(const std::filesystem::path& one, const std::filesystem::path& other)
{
    std::error_code missing;
    return one == other || std::filesystem::equivalent(one, other, missing);
}

bool isHardwareFile(const std::filesystem::path& path)
{
    return files::extensionOf(path) == ".spectral";
}

} // namespace

LibraryFiles::LibraryFiles(Context& context, Comparison& comparison, QWidget* window,
                           const std::filesystem::path& dataFolder)
    : context_(context), document_(context.document), comparison_(comparison), window_(window),
      ownFile_(librarian::UserFile(dataFolder).path()),
      autosave_(context, comparison, dataFolder / "autosave", origin_), own_(context, dataFolder)
{
    rememberFolderIn(context.settings);
    connect(&own_, &OwnLibrary::written, &autosave_, &Autosave::reconsider);
    connect(&document_, &Document::forked, this, [this](ItemKind kind, const QString& original) {
        context_.say(QString("%1 stays as the factory made it. This %2 is now one of your own.")
                         .arg(original, toQt(nameOf(kind).label)));
    });
}

QString LibraryFiles::title() const
{
    return document_.isHome() ? "My library" : hasFile() ? pathToQt(origin_.path.filename()) : untitled_;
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
    if (isSameFile(path, ownFile_))
        return openOwn();
    origin_ = path.empty() ? Origin{} : Origin{std::filesystem::absolute(path), digestOfFile(path)};
    untitled_ = "New library";
    if (hasFile())
        remember(origin_.path);
    damaged_.clear();
    if (!loaded.leftOut.empty()) {
        // Without an origin, neither Save nor a restored autosave can lead back to the file.
        damaged_ = std::exchange(origin_, {}).path;
        untitled_ = pathToQt(path.stem()) + " (repaired)";
    }
    document_.reset(std::move(loaded.library));
    QStringList lines;
    for (const auto* messages : {&loaded.leftOut, &loaded.warnings})
        for (const std::string& message : *messages)
            lines.append(toQt(message));
    if (!loaded.leftOut.empty())
        showMessage(window_,
                    pathToQt(path.filename()) +
                        " is open without what could not be read. The file stays as it is: "
                        "Save asks for another name.\n\n" +
                        lines.mid(0, std::ssize(loaded.leftOut)).mid(0, 5).join('\n'),
                    lines.size() > 1 ? lines.join('\n') : "");
    else if (!lines.isEmpty())
        showMessage(window_, title() + " is open, with warnings.\n\n" + lines.first(),
                    lines.size() > 1 ? lines.join('\n') : "");
    if (isHardwareFile(path))
        emit tookHardwareFile();
}

void LibraryFiles::startEmpty()
{
    if (mayDropEdits())
        adopt({}, {});
}

void LibraryFiles::openOwn()
{
    if (document_.isHome() || !mayDropEdits())
        return;
    origin_ = {};
    damaged_.clear();
    own_.open();
    emit ownOpened();
}

void LibraryFiles::open(const std::filesystem::path& path)
{
    if (isSameFile(path, ownFile_))
        return openOwn();
    // The question comes first: its answer may save to this very file.
    if (mayDropEdits())
        context_.attempt([&] { adopt(files::loadLibrary(path, files::BadItems::LeaveOut), path); });
}

void LibraryFiles::chooseAndOpen()
{
    if (const auto path = chooseFileToOpen(window_, "Open a library", kLibraryFilter))
        open(*path);
}

void LibraryFiles::chooseAndImport()
{
    for (const std::filesystem::path& path : chooseFilesToOpen(window_, "Import from", kLibraryFilter))
        importFile(path);
}

void LibraryFiles::importFile(const std::filesystem::path& path, const QString& title)
{
    context_.attempt([&] {
        const ImportAnswer answer =
            offerImport(context_, window_, files::loadLibrary(path, files::BadItems::LeaveOut),
                        title.isEmpty() ? pathToQt(path.filename()) : title, title.isEmpty());
        if (answer == ImportAnswer::OpenInstead)
            open(path);
        else if (answer == ImportAnswer::Imported && isHardwareFile(path))
            emit tookHardwareFile();
    });
}

bool LibraryFiles::save()
{
    document_.finishTyping();
    if (!document_.isHome())
        return saveFile();
    own_.refresh();
    const int index = document_.selection().patch;
    const QString name = toQt(document_.patch().name);
    if (!own_.mayOverwrite(index)) {
        // A performance or PatchSet is saved as it changes, and is what the user means here.
        if (document_.selection().playing == ItemKind::Patch || document_.isEdited(document_.patch()))
            return saveAsNew();
        if (!own_.save({}))
            return false;
        context_.say("Your library is saved.");
        return true;
    }
    if (!own_.save({index}))
        return false;
    context_.say("Saved " + name + " in your library.");
    return true;
}

bool LibraryFiles::saveAsNew()
{
    document_.finishTyping();
    const Patch patch = document_.patch();
    const int selected = document_.selection().patch;
    const QString reason =
        toQt(patch.name) + (document_.isFactory(ItemKind::Patch, selected) ? " stays as the factory made it."
                            : document_.isHome() && !own_.mayOverwrite(selected)
                                ? " has been saved in another window, and stays so."
                            : document_.saved().savedVersionOf(patch) ? " stays as it was last saved."
                                                                      : " is not saved yet.");
    const std::optional<PatchDetails> details = askForNewPatch(context_, window_, patch, reason);
    // A program change may have come in while the dialog was open.
    const std::optional<int> index = librarian::positionOf(document_.library(), patch.identity);
    if (!details || !index)
        return false;
    const int made = moveEditsToNewPatch(document_, *index, *details);
    document_.play(ItemKind::Patch, made);
    if (!document_.isHome())
        return saveFile();
    if (!own_.save({made}))
        return false;
    context_.say("Saved " + toQt(details->name) + " in your library.");
    return true;
}

bool LibraryFiles::saveFile()
{
    // A .spectral file is only ever read.
    if (!hasFile() || isHardwareFile(origin_.path))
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
    document_.finishTyping();
    const QString stem = hasFile()          ? pathToQt(origin_.path.stem())
                         : damaged_.empty() ? "My sounds"
                                            : untitled_;
    const auto path = chooseFileToSave(window_, "Save the library", "Libraries (*.json)", stem + ".json");
    if (path && (isSameFile(*path, damaged_) || isSameFile(*path, ownFile_))) {
        context_.fail(pathToQt(*path) + " holds sounds that this would lose. Choose another name.");
        return false;
    }
    return path && saveTo(*path);
}

bool LibraryFiles::saveTo(const std::filesystem::path& path)
{
    try {
        files::saveLibrary(path, document_.library());
    } catch (const std::runtime_error& error) {
        autosave_.flush();
        context_.fail(QString::fromUtf8(error.what()) +
                      "\n\nYour edits are still here. Use Save As to put them elsewhere.");
        return false;
    }
    remember(path);
    if (document_.isHome()) {
        context_.say("Saved a copy of the whole library as " + pathToQt(path));
        return true;
    }
    origin_ = {path, digestOfFile(path)};
    document_.markSaved();
    const QString hidden = comparison_.patchesWithHiddenEdits().join(", ");
    context_.say("Saved " + pathToQt(path) +
                 (hidden.isEmpty() ? "" : ", without the other A/B version of " + hidden));
    return true;
}

} // namespace timbrel::editor
