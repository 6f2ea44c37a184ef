#include "editor/shell/run_editor.h"

#include "editor/shell/main_window.h"
#include "editor/shell/poll_timer.h"
#include "editor/shell/window_fit.h"
#include "editor/widgets/theme.h"

#include <QApplication>
#include <QSettings>
#include <QStandardPaths>

namespace timbrel::editor {
namespace {

std::filesystem::path ownFolderIn(QStandardPaths::StandardLocation location)
{
    return toPath(QStandardPaths::writableLocation(location)) / "timbrel";
}

} // namespace

std::filesystem::path settingsPath()
{
    return ownFolderIn(QStandardPaths::GenericConfigLocation) / "settings.ini";
}

std::filesystem::path dataFolder()
{
    return ownFolderIn(QStandardPaths::GenericDataLocation);
}

std::unique_ptr<QApplication> startApplication()
{
    return startZoomed(*openSettings(settingsPath()));
}

int runEditor(realtime::Synth& synth, DeviceHost& devices, HardwarePort* hardware,
              const std::filesystem::path& library, const DeviceOverrides& overrides)
{
    files::LoadedLibrary loaded;
    if (!library.empty())
        loaded = files::loadLibrary(library, files::BadItems::LeaveOut);
    theme::apply();
    QGuiApplication::setDesktopFileName("timbrel");
    const auto settings = openSettings(settingsPath());
    Context context(synth, *settings, hardware);
    MainWindow window(context, devices, overrides, dataFolder());
    const WindowOnScreen onScreen(window, *settings);
    if (library.empty())
        window.files().openOwn();
    else
        window.files().adopt(std::move(loaded), library);

    const PollTimer poll(context);
    QTimer::singleShot(0, &window, [&window] { window.files().offerRecovery(); });
    return QApplication::exec();
}

} // namespace timbrel::editor
