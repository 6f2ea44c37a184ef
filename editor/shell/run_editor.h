#pragma once

#include "editor/session/device_overrides.h"

#include <filesystem>
#include <memory>

class QApplication;

namespace timbrel::realtime {
class Synth;
}

namespace timbrel::editor {

class HardwarePort;

std::filesystem::path settingsPath();
/// Holds the user's library.
std::filesystem::path dataFolder();

/// At the user's zoom, or at less if the window would not fit the screen.
std::unique_ptr<QApplication> startApplication();

/// Opens the devices and the window, and runs the event loop of the QApplication that the caller has made.
/// `hardware` may be null, and an empty `library` is the user's own. Throws Error, before any window opens,
/// if the library cannot be read.
///
/// QCoreApplication::exit() ends it without a question: a recording is then finished, and unsaved edits are
/// in the autosave. After kReopenExitCode the caller starts a new application and calls it again.
int runEditor(realtime::Synth& synth, DeviceHost& devices, HardwarePort* hardware,
              const std::filesystem::path& library, const DeviceOverrides& overrides);

} // namespace timbrel::editor
