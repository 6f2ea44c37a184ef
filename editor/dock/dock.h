#pragma once

#include "editor/dock/screen_keys.h"

#include <QWidget>

namespace timbrel::editor {

/// The strip below the pages: the keys, the wheels and the picture of the output.
class Dock : public QWidget {
public:
    Dock(Context& context, ScreenKeys& keys);
};

} // namespace timbrel::editor
