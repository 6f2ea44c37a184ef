#include "app/commands/commands.h"
#include "app/commands/display.h"
#include "app/commands/terminal.h"
#include "app/devices/live_devices.h"
#include "app/gamepad/gamepads.h"
#include "app/hardware/serial_hardware.h"
#include "app/plugin/window/plugin_editor.h"
#include "editor/shell/run_editor.h"
#include "editor/shell/window_fit.h"

#include <QApplication>
#include <QMessageBox>
#include <QTimer>

namespace timbrel::app {
namespace {

int openWindow(const WindowOptions& options)
{
    const std::unique_ptr<QApplication> application = editor::startApplication();
    catchInterrupts();
    realtime::Synth synth;
    LiveDevices devices(synth);
    SerialHardware hardware;

    QTimer interruptWatch;
    QObject::connect(&interruptWatch, &QTimer::timeout, [] {
        if (wasInterrupted())
            QCoreApplication::exit();
    });
    interruptWatch.start(100);

    Gamepads gamepads([&](const Gesture& gesture) { synth.send(gesture); });
    QTimer gamepadWatch;
    QObject::connect(&gamepadWatch, &QTimer::timeout, [&] {
        gamepads.poll();
        gamepadWatch.start(gamepads.pollInterval());
    });
    gamepadWatch.start(0);

    const DeviceOptions& wanted = options.devices;
    try {
        return editor::runEditor(
            synth, devices, &hardware, options.library,
            {wanted.audioApi, wanted.audioDevice, wanted.midiInput, wanted.bufferFrames, wanted.rateHz});
    } catch (const Error& error) {
        if (options.fromDesktop) {
            QMessageBox box(QMessageBox::Critical, "Timbrel", error.what());
            box.setTextFormat(Qt::PlainText);
            box.exec();
        }
        throw;
    }
}

} // namespace

int runWindow(const WindowOptions& options)
{
    if (options.pluginWindow != 0) {
        catchInterrupts();
        return plugin::runPluginEditor(options.pluginWindow, wasInterrupted);
    }
    if (!options.library.empty() && options.library.find_first_of("./") == std::string::npos &&
        !std::filesystem::exists(options.library))
        throw UsageError("\"" + options.library + "\" is neither a command nor a file");
    explainMissingDisplay();
    int exitCode = editor::kReopenExitCode;
    while (exitCode == editor::kReopenExitCode)
        exitCode = openWindow(options);
    return exitCode;
}

} // namespace timbrel::app
