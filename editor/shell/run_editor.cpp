#include "editor/shell/run_editor.h"

#include "editor/shell/main_window.h"
#include "editor/shell/poll_timer.h"
#include "editor/widgets/theme.h"

#include <QApplication>
#include <QScreen>
#include <QSettings>
#include <QStandardPaths>

namespace timbrel::editor {
namespace {

std::filesystem::path ownFolderIn(QStandardPaths::StandardLocation location)
{
    return toPath(QStandardPaths::writableLocation(location)) / "timbrel";
}

} // namespace

int runEditor(realtime::Synth& synth, DeviceHost& devices, HardwarePort* hardware,
              const std::filesystem::path& library, const DeviceOverrides& overrides)
{
    files::LoadedLibrary loaded =
        library.empty() ? files::LoadedLibrary{files::factoryLibrary()} : files::loadLibrary(library);
    theme::apply();
    QGuiApplication::setDesktopFileName("timbrel");
    const auto settings = openSettings(ownFolderIn(QStandardPaths::GenericConfigLocation) / "settings.ini");
    Context context(synth, *settings, hardware);
    MainWindow window(context, devices, overrides,
                      ownFolderIn(QStandardPaths::GenericDataLocation) / "autosave");
    if (!window.restoreGeometry(settings->value("window/geometry").toByteArray()))
        window.resize(QSize(1440, 860).boundedTo(window.screen()->availableSize()));
    window.show();
    window.files().adopt(std::move(loaded), library);

    const PollTimer poll(context);
    QTimer::singleShot(0, &window, [&window] { window.files().offerRecovery(); });
    const int exitCode = QApplication::exec();
    settings->setValue("window/geometry", window.saveGeometry());
    return exitCode;
}

} // namespace timbrel::editor
