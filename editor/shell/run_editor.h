#pragma once

#include "editor/session/device_overrides.h"

#include <filesystem>

namespace timbrel::realtime {
class Synth;
}

namespace timbrel::editor {

class HardwarePort;

/// Opens the devices and the window, and runs the event loop of the QApplication that the caller has made.
/// `hardware` may be null, and an empty `library` is the factory's. Throws Error, before any window opens,
/// if the library cannot be read.
///
/// QCoreApplication::exit() ends it without a question: a recording is then finished, and unsaved edits are
/// in the autosave.
int runEditor(realtime::Synth& synth, DeviceHost& devices, HardwarePort* hardware,
              const std::filesystem::path& library, const DeviceOverrides& overrides);

} // namespace timbrel::editor
