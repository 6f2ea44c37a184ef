#pragma once

#include "editor/page/context.h"
#include "engine/files/library_file.h"

namespace timbrel::editor {

enum class ImportAnswer : std::uint8_t { Imported, Cancelled, OpenInstead };

/// Shows what another library has that the document lacks, adds what the user picks in one step, and says
/// what it did. `title` names the other library.
ImportAnswer offerImport(Context& context, QWidget* parent, const files::LoadedLibrary& other,
                         const QString& title, bool offersOpening);

} // namespace timbrel::editor
