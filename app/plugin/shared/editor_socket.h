#pragma once

#include "app/plugin/shared/names.h"

#include <optional>

namespace timbrel::plugin {

/// An instance as the UI library sees it, through the host's instance access. For the host's UI thread.
class EditorSocket {
public:
    /// Talks to an editor through this socket, and closes it in the end. -1 only lets go of the last one.
    virtual void attach(int socket) = 0;

    /// What the editor has done to the host's controls since the last call.
    virtual PerHostControl<std::optional<float>> takeMovedControls() = 0;

protected:
    ~EditorSocket() = default;
};

} // namespace timbrel::plugin
