#include "editor/shell/main_window.h"

#include "editor/browser/library_browser.h"
#include "editor/dock/dock.h"
#include "editor/page/dialogs.h"
#include "editor/shell/auto_repeat_filter.h"
#include "editor/shell/header_bar.h"
#include "editor/shell/module_offer.h"
#include "editor/shell/page_stack.h"
#include "editor/shell/patch_notices.h"
#include "editor/shell/status_line.h"
#include "editor/widgets/panel.h"
#include "engine/files/file_io.h"

#include <QCloseEvent>
#include <QMenuBar>
#include <QMimeData>

#include <algorithm>

namespace timbrel::editor {
namespace {

constexpr int kSideWidth = 212;

std::vector<std::filesystem::path> localFilesIn(const QMimeData& data)
{
    std::vector<std::filesystem::path> paths;
    for (const QUrl& url : data.urls())
        if (url.isLocalFile())
            paths.push_back(toPath(url.toLocalFile()));
    return paths;
}

} // namespace

MainWindow::MainWindow(Context& context, DeviceHost& host, const DeviceOverrides& overrides,
                       const std::filesystem::path& dataFolder)
    : context_(context), failures_(connect(
                             &context, &Context::failed, this,
                             [this](const QString& text) { showMessage(this, text); }, Qt::QueuedConnection)),
      preferences_(context, host, overrides), comparison_(context.document),
      files_(context, comparison_, this, dataFolder), transport_(context, preferences_, this),
      keys_(context, this), browser_(new LibraryBrowser(context)), pages_(new PageStack(context))
{
    new AutoRepeatFilter(this);
    QMenuBar* menus = makeMenus();
    menus->setFixedSize(kSideWidth - 4, menus->sizeHint().height());
    browser_->setFixedWidth(kSideWidth);
    pages_->addBesideTabs(new PatchNotices(context));
    auto* header = new HeaderBar(context, menus, comparison_, transport_, files_,
                                 [this](int by) { browser_->step(by); });
    QLayout* all =
        column({header,
                {row({browser_, {pages_, 1}}), 11},
                {column({new Dock(context, keys_), new StatusLine(context, host, transport_)}, 4), 2}},
               theme::kGap);
    all->setContentsMargins(theme::kGap, theme::kGap, theme::kGap, 3);
    setLayout(all);
    setAcceptDrops(true);
    setFocusPolicy(Qt::ClickFocus);
    setFocus();
    connect(&context.document, &Document::changed, this, &MainWindow::showTitle);
    connect(&keys_, &ScreenKeys::panicked, &browser_->audition(), &Audition::stop);
    if (!context.synth.isHosted()) {
        whereabouts_.emplace(context, *pages_);
        connect(&files_, &LibraryFiles::ownOpened, &*whereabouts_, &Whereabouts::restore);
    }
    offerModuleBelow(header->findChild<QWidget*>("engine"));
    showTitle();
}

MainWindow::~MainWindow()
{
    // The widgets and tasks use this window's members, which would otherwise go first.
    context_.tasks.stop();
    whereabouts_.reset();
    hide();
    while (auto* child = findChild<QWidget*>(QString(), Qt::FindDirectChildrenOnly))
        delete child;
    disconnect(&context_.document, nullptr, this, nullptr);
}

void MainWindow::offerModuleBelow(QWidget* engineSwitch)
{
    auto* offer = new ModuleOffer(context_.document, this, engineSwitch);
    connect(&files_, &LibraryFiles::tookHardwareFile, offer, &ModuleOffer::offer);
    connect(pages_, &PageStack::pageShown, offer, [this, offer] {
        if (pages_->currentTitle() == "Hardware")
            offer->offerUnlessDeclined();
        else
            offer->hide();
    });
}

void MainWindow::showTitle()
{
    const Document& document = context_.document;
    const bool modified = document.isHome() ? document.isEdited(document.patch()) : document.isModified();
    const QString library = files_.title().replace("[*]", "[*][*]") + (modified ? " (modified)" : "");
    setWindowTitle(files_.hasFile() || modified ? library + " - Timbrel" : "Timbrel");
}

void MainWindow::closeEvent(QCloseEvent* event)
{
    const std::shared_ptr<Task> task = context_.tasks.current();
    const bool mayStop = !task || ask(this, task->title() + " has not finished.", {"Quit anyway"});
    event->setAccepted(mayStop && (context_.synth.isHosted() || files_.settleForQuit()));
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event)
{
    if (!localFilesIn(*event->mimeData()).empty())
        event->acceptProposedAction();
}

void MainWindow::dropEvent(QDropEvent* event)
{
    // Later, so that a question does not hold up the program that the files came from.
    if (const auto paths = localFilesIn(*event->mimeData()); !paths.empty()) {
        event->acceptProposedAction();
        QTimer::singleShot(0, this, [this, paths] { takeFiles(paths); });
    }
}

void MainWindow::takeFiles(const std::vector<std::filesystem::path>& paths)
{
    const QString extension = toQt(files::extensionOf(paths.front()));
    if (extension == ".json" || extension == ".spectral")
        std::ranges::for_each(paths, [this](const std::filesystem::path& path) { files_.importFile(path); });
    else if (QStringList{".mid", ".midi", ".smf", ".kar", ".rmi"}.contains(extension) &&
             !context_.synth.isHosted())
        transport_.playSong(paths.front());
    else if (!pages_->offerFiles(paths))
        context_.fail(pathToQt(paths.front()) +
                      ": Timbrel takes libraries, MIDI files, recordings and Scala tunings.");
}

} // namespace timbrel::editor
