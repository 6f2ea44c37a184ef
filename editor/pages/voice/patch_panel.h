#pragma once

class QWidget;

namespace timbrel::editor {

class Context;

/// The selected patch's name, and the words that describe it.
QWidget* makePatchPanel(Context& context);

} // namespace timbrel::editor
