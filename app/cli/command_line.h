#pragma once

namespace timbrel::app {

/// Returns the exit code: 0 for success, 1 for bad input or a failed device, 2 for bad usage.
int runCommandLine(int argc, char** argv);

} // namespace timbrel::app
