#include "editor/browser/library_browser.h"
#include "editor/page/dialogs.h"
#include "editor/session/patch_versions.h"
#include "editor/session/settings_dialog.h"
#include "editor/shell/help_window.h"
#include "editor/shell/main_window.h"
#include "editor/shell/page_stack.h"
#include "editor/shell/window_fit.h"

#include <QFileInfo>
#include <QMenuBar>

namespace timbrel::editor {

QMenuBar* MainWindow::makeMenus()
{
    auto* bar = new QMenuBar;
    addFileMenu(*bar);
    addEditMenu(*bar);
    addPlayMenu(*bar);
    addHelpMenu(*bar);
    for (int page = 0; page < 9; ++page)
        addAction({}, QKeySequence(QString("Ctrl+%1").arg(page + 1)), this,
                  [this, page] { pages_->showPage(pages_->titles().value(page)); });
    return bar;
}

void MainWindow::addFileMenu(QMenuBar& bar)
{
    QMenu& menu = *bar.addMenu("&File");
    QAction* own = menu.addAction("&My library", this, [this] { files_.openOwn(); });
    menu.addAction("&New library", QKeySequence::New, this, [this] { files_.startEmpty(); });
    menu.addAction("&Open…", QKeySequence::Open, this, [this] { files_.chooseAndOpen(); });
    QMenu* recent = menu.addMenu("Open &recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] {
        recent->clear();
        for (const std::filesystem::path& path : files_.recent())
            recent->addAction(plainCaption(pathToQt(path)), this, [this, path] { files_.open(path); });
    });
    menu.addSeparator();
    menu.addAction("&Import…", Qt::CTRL | Qt::Key_I, this, [this] { files_.chooseAndImport(); });
    menu.addAction("E&xport the selected…", Qt::CTRL | Qt::SHIFT | Qt::Key_E, this,
                   [this] { browser_->exportSelected(); });
    QMenu* earlier = menu.addMenu("&Earlier versions");
    connect(&menu, &QMenu::aboutToShow, this, [this, own, recent, earlier] {
        own->setEnabled(!context_.document.isHome());
        recent->setEnabled(!files_.recent().empty());
        earlier->clear();
        for (const librarian::EarlierVersion& version : files_.own().earlierVersions()) {
            const QString when =
                QFileInfo(pathToQt(version.path)).lastModified().toString("d MMMM yyyy, hh:mm:ss");
            earlier->addAction(when, this, [this, version, when] {
                files_.importFile(version.path, "The version of " + when);
            });
        }
        earlier->setEnabled(!earlier->isEmpty());
    });
    menu.addSeparator();
    menu.addAction("&Save", QKeySequence::Save, this, [this] { files_.save(); });
    menu.addAction("Save as ne&w…", Qt::CTRL | Qt::ALT | Qt::Key_S, this, [this] { files_.saveAsNew(); });
    menu.addAction("Re&vert the patch", this, [this] { revertPatch(context_.document); });
    menu.addAction("Save the library &as…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, this,
                   [this] { files_.saveAs(); });
    menu.addSeparator();
    QMenu* zoom = menu.addMenu("&Zoom");
    connect(zoom, &QMenu::aboutToShow, this, [this, zoom] { fillZoomMenu(*zoom, *this, context_.settings); });
    if (context_.synth.isHosted())
        return;
    menu.addAction("Se&ttings…", Qt::CTRL | Qt::Key_Comma, this,
                   [this] { SettingsDialog(context_, preferences_, this).exec(); });
    menu.addAction("&Quit", Qt::CTRL | Qt::Key_Q, this, &QWidget::close);
}

void MainWindow::addEditMenu(QMenuBar& bar)
{
    Document& document = context_.document;
    QMenu& menu = *bar.addMenu("&Edit");
    QAction* undo = menu.addAction("&Undo", QKeySequence::Undo, &document, &Document::undo);
    QAction* redo = menu.addAction("&Redo", &document, &Document::redo);
    redo->setShortcuts({Qt::CTRL | Qt::SHIFT | Qt::Key_Z, Qt::CTRL | Qt::Key_Y});
    const auto showHistory = [&document, undo, redo] {
        undo->setText("&Undo " + plainCaption(document.undoLabel()));
        undo->setEnabled(!document.undoLabel().isEmpty());
        redo->setText("&Redo " + plainCaption(document.redoLabel()));
        redo->setEnabled(!document.redoLabel().isEmpty());
    };
    connect(&document, &Document::changed, undo, showHistory);
    showHistory();
    menu.addSeparator();
    menu.addAction("Switch A/&B", Qt::CTRL | Qt::Key_B, this,
                   [this] { comparison_.switchTo(!comparison_.isOnB()); });
    menu.addAction("&Find in the library", QKeySequence::Find, this, [this] { browser_->focusSearch(); });
}

void MainWindow::addPlayMenu(QMenuBar& bar)
{
    QMenu& menu = *bar.addMenu("&Play");
    menu.addAction("P&revious sound", Qt::CTRL | Qt::Key_Up, this, [this] { browser_->step(-1); });
    menu.addAction("&Next sound", Qt::CTRL | Qt::Key_Down, this, [this] { browser_->step(1); });
    menu.addAction("&Audition", this, [this] { browser_->toggleAudition(); });
    menu.addAction("&Panic", Qt::CTRL | Qt::Key_Period, this, [this] { keys_.panic(); });
    if (context_.synth.isHosted())
        return;
    menu.addSeparator();
    menu.addAction("&Loop a MIDI file…", Qt::CTRL | Qt::Key_L, this,
                   [this] { transport_.chooseAndPlaySong(); });
    menu.addAction("Start or stop the &song", Qt::CTRL | Qt::Key_P, this,
                   [this] { transport_.toggleSong(); });
    QAction* generalMidi =
        menu.addAction("&General MIDI songs", this, [this](bool on) { transport_.useGeneralMidi(on); });
    generalMidi->setCheckable(true);
    generalMidi->setChecked(transport_.usesGeneralMidi());
    menu.addAction("Start or stop re&cording", Qt::CTRL | Qt::Key_R, this,
                   [this] { transport_.toggleRecording(); });
    menu.addAction("Render a &MIDI file…", Qt::CTRL | Qt::Key_E, this,
                   [this] { transport_.chooseAndRender(); });
}

void MainWindow::addHelpMenu(QMenuBar& bar)
{
    const auto opener = [this](const QString& page) {
        return [this, page] {
            if (!help_)
                help_ = new HelpWindow(this);
            help_->open(page);
        };
    };
    QMenu& menu = *bar.addMenu("&Help");
    menu.addAction("The &editor", Qt::Key_F1, this, opener("editor.md"));
    menu.addAction("Your &first patch", this, opener("first-patch.md"));
    menu.addAction("Your &library", this, opener("library.md"));
    menu.addAction("&About Timbrel", this, [this] {
        showMessage(this, "Timbrel " TIMBREL_VERSION
                          "\n\nAn additive synthesizer that plays any recorded instrument as partials, on "
                          "its own or in a DAW as an LV2 plug-in.\n\nIt also emulates Jeremy Leach's "
                          "Spectral Sound Module. It is an independent project, under the MIT licence.");
    });
}

} // namespace timbrel::editor
