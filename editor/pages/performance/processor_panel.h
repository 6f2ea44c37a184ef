#pragma once

class QWidget;

namespace timbrel::editor {

class Context;

/// Which channel each of the module's six processors serves, and how many voices that gives each part.
/// The Haas delay, which is also the module's alone, is here too.
QWidget* makeProcessorPanel(Context& context);

} // namespace timbrel::editor
