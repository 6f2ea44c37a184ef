#include "editor/session/own_library.h"

#include "editor/session/patch_versions.h"

#include <QApplication>

#include <span>

namespace timbrel::editor {
namespace {

constexpr int kWriteDelayMs = 400;
constexpr int kWatchIntervalMs = 2000;

} // namespace

OwnLibrary::OwnLibrary(Context& context, std::filesystem::path folder)
    : context_(context), document_(context.document), folder_(std::move(folder)), file_(folder_)
{
    // News can move patches in their list, which a drag or an open question would not expect.
    const auto isBusy = [this] {
        return document_.isInGesture() || QApplication::activeModalWidget() ||
               QApplication::activePopupWidget();
    };
    writeSoon_.setSingleShot(true);
    writeSoon_.setInterval(kWriteDelayMs);
    connect(&writeSoon_, &QTimer::timeout, this, [this, isBusy] {
        try {
            if (isBusy())
                writeSoon_.start();
            else
                write();
        } catch (const std::runtime_error& error) {
            context_.say("Your library could not be saved. " + QString::fromUtf8(error.what()));
        }
    });
    connect(&document_, &Document::libraryChanged, &writeSoon_, qOverload<>(&QTimer::start));
    connect(&watch_, &QTimer::timeout, this, [this, isBusy] {
        if (!isBusy())
            refresh();
    });
    watch_.start(kWatchIntervalMs);
}

OwnLibrary::~OwnLibrary()
{
    flush();
}

void OwnLibrary::open()
{
    file_ = librarian::UserFile(folder_);
    std::optional<files::LoadedLibrary> content;
    context_.attempt([&] { content = file_.readIfChanged(); });
    sounds_.emplace(document_.saved(), files::factoryLibrary());
    const auto complete = [this](Library& library, const librarian::Removals& removals) {
        sounds_->complete(library, removals);
    };
    document_.resetToHome({&files::factoryLibrary(), complete}, [&] { return sounds_->open(content); });
    if (content)
        tellOfDamage(*content);
}

void OwnLibrary::tellOfDamage(const files::LoadedLibrary& news)
{
    if (news.leftOut.empty())
        return;
    QString text = "Your library is open without what could not be read:\n";
    for (const std::string& fault : news.leftOut)
        text += '\n' + toQt(fault);
    context_.fail(text + "\n\nThe file is kept as it is, under another name if you save. File > Earlier "
                         "versions may have what is missing.");
}

void OwnLibrary::takeNews(const files::LoadedLibrary& news)
{
    document_.complete(); // Ends a step that is still open, so that its removals count.
    sounds_->takeNews(news, document_.library(), document_.sound(), document_.removals());
    document_.complete();
    tellOfDamage(news);
}

void OwnLibrary::refresh()
{
    try {
        if (const auto news = document_.isHome() ? file_.readIfChanged() : std::nullopt)
            takeNews(*news);
    } catch (const std::runtime_error& error) {
        context_.say(QString::fromUtf8(error.what()));
    }
}

void OwnLibrary::write()
{
    if (!document_.isHome() || !sounds_->differsFromFile(document_.library()))
        return;
    const auto damaged = file_.update([this](const std::optional<files::LoadedLibrary>& news) {
        if (news)
            takeNews(*news);
        return sounds_->fileContent(document_.library());
    });
    sounds_->markWritten(document_.library());
    if (damaged)
        context_.fail("Your library is saved. The damaged file is kept as " + pathToQt(*damaged) + '.');
    emit written();
}

bool OwnLibrary::flush()
{
    try {
        write();
        return true;
    } catch (const std::runtime_error& error) {
        context_.fail(QString::fromUtf8(error.what()) +
                      "\n\nYour sounds are still here. Export them to put them elsewhere.");
        return false;
    }
}

bool OwnLibrary::mayOverwrite(int index) const
{
    const auto* entry = document_.saved().find(document_.library().patches[index].identity);
    return !document_.isFactory(ItemKind::Patch, index) && !(entry && entry->saved && entry->isContested);
}

bool OwnLibrary::save(const std::vector<int>& indices)
{
    const librarian::SavedPatches before = document_.saved();
    for (const int index : indices)
        document_.saved().markSaved(document_.library(), document_.library().patches[index]);
    for (const Performance& performance : document_.sound().performances)
        sounds_->visitors.performances.erase(performance.name);
    if (document_.selection().playing == ItemKind::PatchSet)
        sounds_->visitors.patchSets.erase(document_.patchSet()->name);
    const bool isWritten = flush();
    if (!isWritten)
        for (const librarian::SavedPatches::Entry& old : before.entries())
            if (auto& entry = document_.saved().entryOf(old.identity); entry.saved != entry.stored)
                entry.saved = old.saved; // It goes on showing as edited.
    document_.complete();
    return isWritten;
}

void OwnLibrary::adoptSound(const Library& sound)
{
    const Library& library = document_.library();
    const std::size_t performanceCount = library.performances.size();
    const std::size_t patchSetCount = library.patchSets.size();
    const Selection selection = takeAsEdits(document_, sound, EditedNamesakes::Replace);
    if (document_.isHome()) {
        for (const Performance& performance : std::span(library.performances).subspan(performanceCount))
            sounds_->visitors.performances.insert(performance.name);
        for (const PatchSet& set : std::span(library.patchSets).subspan(patchSetCount))
            sounds_->visitors.patchSets.insert(set.name);
    }
    document_.select(selection);
}

} // namespace timbrel::editor
