#include "editor/pages/analyser/note_list.h"

#include "editor/document/qt_text.h"
#include "editor/widgets/theme.h"
#include "engine/model/midi.h"

#include <QHeaderView>
#include <QSignalBlocker>

#include <algorithm>
#include <numeric>

namespace timbrel::editor {
namespace {

constexpr int kErrorColumn = 3;

} // namespace

NoteList::NoteList()
{
    setObjectName("analysedNotes");
    setAccessibleName("Recorded notes");
    setHeaderLabels({"Key", "File", "Vel.", "Error"});
    setRootIsDecorated(false);
    setTextElideMode(Qt::ElideMiddle);
    // Letters play notes, and must not search the list.
    setFocusPolicy(Qt::TabFocus);
    setStyleSheet(
        QString(
            "QHeaderView, QHeaderView::section { background: %1; color: %2; border: none; padding: 0 2px; }"
            "QTreeView::item { padding: 3px; border: none; }")
            .arg(theme::kWell.name(), theme::kFaintText.name()));
    header()->setFont(theme::smallFont());
    header()->setStretchLastSection(false);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(1, QHeaderView::Stretch);
}

void NoteList::list(std::shared_ptr<const analysis::Analysis> analysis)
{
    const auto placeOf = [this](const analysis::NoteReport& note) {
        return std::pair(analysis_->recordingOf(note).name, note.fromSeconds);
    };
    const auto before = chosen() ? std::optional(placeOf(*chosen())) : std::nullopt;
    const QSignalBlocker quiet(this);
    clear();
    analysis_ = std::move(analysis);
    const std::vector<analysis::NoteReport>& notes = analysis_->notes;
    std::vector<int> order(notes.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](int i) { return std::tuple(notes[i].key, notes[i].velocity, i); });
    for (const int index : order) {
        const analysis::NoteReport& note = notes[index];
        const QString file = pathToQt(std::filesystem::path(analysis_->recordingOf(note).name).filename());
        auto* item = new QTreeWidgetItem(
            this, {toQt(keyName(note.key)), file, QString::number(note.velocity), QString()});
        item->setData(0, Qt::UserRole, index);
        for (int i = 0; i < item->columnCount(); ++i)
            item->setToolTip(i, plainTip(toQt(analysis_->describe(note))));
        if (topLevelItemCount() == 1 || placeOf(note) == before)
            setCurrentItem(item);
    }
    scrollToItem(currentItem());
}

void NoteList::showErrorsIn(EngineKind engine)
{
    for (int i = 0; i < topLevelItemCount(); ++i) {
        const analysis::NoteReport& note = noteOf(*topLevelItem(i));
        const double errorDb = engine == EngineKind::Module ? note.moduleErrorDb.value_or(note.studioErrorDb)
                                                            : note.studioErrorDb;
        topLevelItem(i)->setText(kErrorColumn, QString("%1 dB").arg(errorDb, 0, 'f', 1));
    }
}

const analysis::NoteReport* NoteList::chosen() const
{
    return currentItem() ? &noteOf(*currentItem()) : nullptr;
}

const analysis::NoteReport& NoteList::noteOf(const QTreeWidgetItem& item) const
{
    return analysis_->notes[item.data(0, Qt::UserRole).toInt()];
}

} // namespace timbrel::editor
