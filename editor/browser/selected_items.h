#pragma once

#include "editor/browser/item_rows.h"
#include "editor/page/context.h"

/// What the browser does to the rows that are selected. Each may ask the user first.
namespace timbrel::editor {

void askAndRename(Context& context, QWidget* parent, ItemKind kind, const ItemRow& row);

/// One step. The factory's are left alone.
void askAndDelete(Context& context, QWidget* parent, ItemKind kind, std::vector<ItemRow> rows);

/// Writes one file with these items, as they sound now, and all that they refer to.
void askAndExport(Context& context, QWidget* parent, ItemKind kind, const std::vector<ItemRow>& rows);

} // namespace timbrel::editor
