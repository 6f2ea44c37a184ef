#pragma once

class QWidget;

namespace timbrel::editor {

class Context;

/// The four macros and the most used modulation sources, in one row that stays in view on every page.
QWidget* makeSourceStrip(Context& context);

} // namespace timbrel::editor
