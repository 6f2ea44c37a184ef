#include "editor/session/autosave.h"

#include "engine/files/file_io.h"
#include "engine/files/library_file.h"
#include "engine/librarian/excerpt.h"

#include <QDir>
#include <QLockFile>
#include <QSettings>
#include <QUuid>

namespace timbrel::editor {
namespace {

constexpr int kAutosaveVersion = 2;
constexpr int kAutosaveDelayMs = 1000;

QString besideAutosave(std::filesystem::path file, const char* extension)
{
    return pathToQt(file.replace_extension(extension));
}

/// Null if a running program holds it.
std::shared_ptr<QLockFile> lockOfAutosave(const std::filesystem::path& file)
{
    auto lock = std::make_shared<QLockFile>(besideAutosave(file, ".lock"));
    lock->setStaleLockTime(0); // Stale only when its process has gone, however old it is.
    return lock->tryLock() ? lock : nullptr;
}

std::filesystem::path newAutosaveIn(const std::filesystem::path& folder)
{
    return folder / toPath(QUuid::createUuid().toString(QUuid::Id128) + ".json");
}

void writeAutosave(const Autosave::Orphan& autosave, const Library& library)
{
    QSettings note(besideAutosave(autosave.file, ".ini"), QSettings::IniFormat);
    note.setValue("version", kAutosaveVersion);
    note.setValue("library", pathToQt(autosave.origin.path));
    note.setValue("digest", autosave.origin.digest);
    note.setValue("own", autosave.isOfHome);
    note.setValue("kept", autosave.wasKept);
    note.sync();
    files::writeFileAtomically(autosave.file, autosave.isOfHome
                                                  ? files::libraryToJson(library, files::FactoryItems::ByName)
                                                  : files::libraryToJson(library));
}

} // namespace

void Autosave::Orphan::discard() const
{
    QFile::remove(pathToQt(file));
    QFile::remove(besideAutosave(file, ".ini"));
}

Autosave::Autosave(Context& context, const Comparison& comparison, std::filesystem::path folder,
                   const Origin& origin)
    : context_(context), comparison_(comparison), folder_(std::move(folder)), origin_(origin),
      file_(newAutosaveIn(folder_))
{
    soon_.setSingleShot(true);
    soon_.setInterval(kAutosaveDelayMs);
    connect(&soon_, &QTimer::timeout, this, [this] {
        if (writing_.valid() && writing_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
            return soon_.start();
        if (finish() && isStale_) {
            start();
            soon_.start();
        }
    });
    connect(&context.document, &Document::libraryChanged, this, [this] { isStale_ = true; });
    connect(&context.document, &Document::changed, this, &Autosave::follow);
}

Autosave::~Autosave()
{
    flush();
}

void Autosave::follow()
{
    if (!context_.document.isHome() && !context_.document.isModified()) {
        if (comparison_.patchesWithHiddenEdits().isEmpty())
            return abandon();
        isStale_ = true; // A save leaves those edits out, and changes the origin.
    }
    if (isStale_ && !soon_.isActive())
        soon_.start();
}

void Autosave::reconsider()
{
    isStale_ = true;
    follow();
}

std::optional<Library> Autosave::unsavedContent() const
{
    const Document& document = context_.document;
    librarian::Picks picks;
    if (document.isHome()) {
        for (int index = 0; const Patch& patch : document.library().patches) {
            const auto* entry = document.saved().find(patch.identity);
            const bool isUnwritten =
                !document.isFactory(ItemKind::Patch, index++) && entry && entry->saved != entry->stored;
            if (isUnwritten || document.isEdited(patch))
                picks.patches.insert(patch.name);
        }
        if (picks.patches.empty() && comparison_.patchesWithHiddenEdits().isEmpty())
            return std::nullopt;
    }
    Library library = document.library();
    comparison_.addHiddenEditsTo(library);
    if (!document.isHome())
        return library;
    for (std::size_t i = document.library().patches.size(); i < library.patches.size(); ++i)
        picks.patches.insert(library.patches[i].name);
    return librarian::excerptOf(library, std::move(picks));
}

void Autosave::start(bool isKept)
{
    // A host's project has the edits already.
    std::optional<Library> content = context_.synth.isHosted() ? std::nullopt : unsavedContent();
    if (!content)
        return abandon();
    QDir().mkpath(pathToQt(folder_));
    if (!lock_)
        lock_ = lockOfAutosave(file_);
    isStale_ = false;
    isWritten_ = true;
    const Orphan autosave{file_, origin_, {}, {}, context_.document.isHome(), isKept};
    writing_ = std::async(std::launch::async, writeAutosave, autosave, std::move(*content));
}

bool Autosave::keepForNextTime()
{
    finish();
    start(true);
    if (!finish())
        return false;
    isWritten_ = false;
    lock_.reset();
    file_ = newAutosaveIn(folder_);
    return true;
}

bool Autosave::finish()
{
    try {
        if (writing_.valid())
            writing_.get();
        return true;
    } catch (const std::runtime_error& error) {
        isStale_ = true;
        context_.say("The autosave failed, so save your edits yourself. " + QString::fromUtf8(error.what()));
        return false;
    }
}

bool Autosave::flush()
{
    finish();
    if (isStale_)
        start();
    return finish();
}

void Autosave::abandon()
{
    finish();
    isStale_ = false;
    if (std::exchange(isWritten_, false))
        Orphan{file_}.discard();
    lock_.reset();
}

std::vector<Autosave::Orphan> Autosave::orphans() const
{
    std::vector<Orphan> found;
    for (const QFileInfo& info : QDir(pathToQt(folder_)).entryInfoList({"*.json"}, QDir::Files, QDir::Time)) {
        const std::filesystem::path file = toPath(info.filePath());
        if (auto lock = lockOfAutosave(file)) {
            const QSettings note(besideAutosave(file, ".ini"), QSettings::IniFormat);
            const Origin origin{toPath(note.value("library").toString()), note.value("digest").toString()};
            found.push_back({file, origin, info.lastModified(), std::move(lock), note.value("own").toBool(),
                             note.value("kept").toBool()});
        }
    }
    return found;
}

} // namespace timbrel::editor
