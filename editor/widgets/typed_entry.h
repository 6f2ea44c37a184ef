#pragma once

#include "editor/document/document.h"
#include "engine/model/param_spec.h"

#include <QWidget>

#include <functional>

namespace timbrel::editor {

/// Opens a small field over `centre` of `widget`. It holds `firstKey`, or if that is empty `value`, selected.
/// Enter gives a valid value to `take`; text that is no value turns the field red, and Escape leaves.
/// Leaving in any other way, or a change of the selection, enters what was typed if it is a value.
void typeValue(Document& document, QWidget* widget, QPoint centre, const ParamSpec& spec, double value,
               const QString& firstKey, std::function<void(double)> take);

/// Whether the key is the first of a number.
bool startsNumber(const QKeyEvent& event);

} // namespace timbrel::editor
