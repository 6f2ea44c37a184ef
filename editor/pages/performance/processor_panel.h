#pragma once

class QWidget;

namespace timbrel::editor {

class Context;

/// Which channel each of the module's six processors serves, and how many voices that gives each part.
QWidget* makeProcessorPanel(Context& context);

} // namespace timbrel::editor
