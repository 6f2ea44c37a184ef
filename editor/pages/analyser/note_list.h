#pragma once

#include "engine/analysis/analyse.h"

#include <QTreeWidget>

namespace timbrel::editor {

/// The analysed notes, from the lowest key up, each with its file, velocity and error. After them come the
/// sounds that were left out for want of a key.
class NoteList : public QTreeWidget {
public:
    NoteList();

    /// The same sound stays chosen, if it is still there.
    void list(std::shared_ptr<const analysis::Analysis> analysis);
    void showErrorsIn(EngineKind engine);

    /// Null while there is none.
    const analysis::NoteReport* chosen() const;
    /// Null unless the chosen sound was left out.
    const analysis::KeylessSound* chosenKeyless() const;

private:
    QTreeWidgetItem& addRow(int index, const QString& tip);
    const analysis::KeylessSound* keylessOf(const QTreeWidgetItem& item) const;
    const analysis::NoteReport& noteOf(const QTreeWidgetItem& item) const;

    std::shared_ptr<const analysis::Analysis> analysis_;
};

} // namespace timbrel::editor
