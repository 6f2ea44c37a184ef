#pragma once

#include "engine/model/param_spec.h"

#include <QWidget>

#include <functional>

namespace timbrel::editor {

/// Opens a small field over `centre` of `widget`, holding `text`, selected if `selected`. Enter gives a
/// valid value to `take`; text that is no value turns the field red, and Escape leaves.
void typeValue(QWidget* widget, QPoint centre, const ParamSpec& spec, const QString& text, bool selected,
               std::function<void(double)> take);

/// Whether the key is the first of a number.
bool startsNumber(const QKeyEvent& event);

} // namespace timbrel::editor
