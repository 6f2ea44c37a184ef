#pragma once

#include "editor/session/comparison.h"
#include "editor/session/transport.h"

#include <QWidget>

namespace timbrel::editor {

class LibraryFiles;

/// The top of the window: the menus, what is playing, saving, A/B, the transport, the engine and the volume.
class HeaderBar : public QWidget {
public:
    HeaderBar(Context& context, QWidget* menus, Comparison& comparison, Transport& transport,
              LibraryFiles& files, std::function<void(int by)> step);
};

} // namespace timbrel::editor
