#pragma once

#include "engine/analysis/analyse.h"

#include <QTreeWidget>

namespace timbrel::editor {

/// The analysed notes, from the lowest key up, each with its file, velocity and error.
class NoteList : public QTreeWidget {
public:
    NoteList();

    /// The same sound stays chosen, if it is still there.
    void list(std::shared_ptr<const analysis::Analysis> analysis);
    void showErrorsIn(EngineKind engine);

    /// Null while there is none.
    const analysis::NoteReport* chosen() const;

private:
    const analysis::NoteReport& noteOf(const QTreeWidgetItem& item) const;

    std::shared_ptr<const analysis::Analysis> analysis_;
};

} // namespace timbrel::editor
