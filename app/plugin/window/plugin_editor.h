#pragma once

#include <cstdint>
#include <functional>

namespace timbrel::plugin {

/// Runs the editor inside an X11 window, for the instance at the other end of kEditorSocket, until that goes
/// or `mustEnd` says so. Throws Error.
int runPluginEditor(std::uint32_t parentWindow, const std::function<bool()>& mustEnd);

} // namespace timbrel::plugin
