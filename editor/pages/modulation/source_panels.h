#pragma once

#include <cstddef>

class QWidget;

namespace timbrel::editor {

class Context;

QWidget* makeModLfoPanel(Context& context, std::size_t lfo);
QWidget* makeModEnvelopePanel(Context& context);
/// Each macro's knob and name.
QWidget* makeMacroPanel(Context& context);

} // namespace timbrel::editor
