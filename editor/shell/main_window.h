#pragma once

#include "editor/dock/screen_keys.h"
#include "editor/session/comparison.h"
#include "editor/session/library_files.h"
#include "editor/session/transport.h"
#include "editor/shell/whereabouts.h"

#include <QWidget>

class QMenuBar;

namespace timbrel::editor {

class HelpWindow;
class LibraryBrowser;
class PageStack;

class MainWindow : public QWidget {
public:
    /// `dataFolder` holds the user's library and the autosaves.
    MainWindow(Context& context, DeviceHost& host, const DeviceOverrides& overrides,
               const std::filesystem::path& dataFolder);
    ~MainWindow() override;

    LibraryFiles& files() { return files_; }
    PageStack& pages() { return *pages_; }

protected:
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    // In menus.cpp.
    QMenuBar* makeMenus();
    void addFileMenu(QMenuBar& bar);
    void addEditMenu(QMenuBar& bar);
    void addPlayMenu(QMenuBar& bar);
    void addHelpMenu(QMenuBar& bar);

    void offerModuleBelow(QWidget* engineSwitch);
    void showTitle();
    void takeFiles(const std::vector<std::filesystem::path>& paths);

    Context& context_;
    QMetaObject::Connection failures_; ///< Made first, so that a remembered ROM that has gone is reported.
    Preferences preferences_;
    Comparison comparison_;
    LibraryFiles files_;
    Transport transport_;
    ScreenKeys keys_;
    LibraryBrowser* browser_;
    PageStack* pages_;
    std::optional<Whereabouts> whereabouts_;
    HelpWindow* help_ = nullptr;
};

} // namespace timbrel::editor
