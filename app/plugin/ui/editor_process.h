#pragma once

#include "app/plugin/shared/editor_socket.h"

#include <sys/types.h>

#include <filesystem>

namespace timbrel::plugin {

/// The editor, running in a window of ours and talking to an instance.
class EditorProcess {
public:
    /// Throws std::system_error.
    EditorProcess(const std::filesystem::path& bundle, unsigned long parentWindow, EditorSocket& instance);

    /// Asks it to end, and gives it a moment to hand over what it has.
    ~EditorProcess();

    EditorProcess(const EditorProcess&) = delete;
    EditorProcess& operator=(const EditorProcess&) = delete;

    bool hasEnded();

private:
    EditorSocket& instance_;
    pid_t process_ = 0;
};

} // namespace timbrel::plugin
