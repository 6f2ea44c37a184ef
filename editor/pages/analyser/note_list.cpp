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

constexpr int kKeyColumn = 0;
constexpr int kFileColumn = 1;
constexpr int kVelocityColumn = 2;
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
    header()->setSectionResizeMode(kFileColumn, QHeaderView::Stretch);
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
        QTreeWidgetItem& row = addRow(index, toQt(analysis_->describe(note)));
        row.setText(kKeyColumn, toQt(keyName(note.key)));
        row.setText(kVelocityColumn, QString::number(note.velocity));
    }
    for (const analysis::KeylessSound& sound : analysis_->keyless) {
        QTreeWidgetItem& row =
            addRow(topLevelItemCount(), QString("The sound at %1 s %2. Give it a key to keep it.")
                                            .arg(sound.note.fromSeconds, 0, 'f', 2)
                                            .arg(toQt(sound.reason)));
        row.setText(kKeyColumn, "?");
        row.setText(kErrorColumn, "Left out");
        for (const int column : {kKeyColumn, kErrorColumn})
            row.setForeground(column, theme::kWarning);
    }
    for (int i = 0; i < topLevelItemCount(); ++i)
        if (i == 0 || placeOf(noteOf(*topLevelItem(i))) == before)
            setCurrentItem(topLevelItem(i));
    scrollToItem(currentItem());
}

/// The index counts through the notes, and on through the keyless sounds.
QTreeWidgetItem& NoteList::addRow(int index, const QString& tip)
{
    auto* row = new QTreeWidgetItem(this);
    row->setData(0, Qt::UserRole, index);
    row->setText(kFileColumn,
                 pathToQt(std::filesystem::path(analysis_->recordingOf(noteOf(*row)).name).filename()));
    for (int column = 0; column < columnCount(); ++column)
        row->setToolTip(column, plainTip(tip));
    return *row;
}

void NoteList::showErrorsIn(EngineKind engine)
{
    for (int i = 0; i < topLevelItemCount() && !keylessOf(*topLevelItem(i)); ++i) {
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

const analysis::KeylessSound* NoteList::chosenKeyless() const
{
    return currentItem() ? keylessOf(*currentItem()) : nullptr;
}

const analysis::KeylessSound* NoteList::keylessOf(const QTreeWidgetItem& item) const
{
    const auto index = item.data(0, Qt::UserRole).toInt() - std::ssize(analysis_->notes);
    return index < 0 ? nullptr : &analysis_->keyless[index];
}

const analysis::NoteReport& NoteList::noteOf(const QTreeWidgetItem& item) const
{
    const analysis::KeylessSound* keyless = keylessOf(item);
    return keyless ? keyless->note : analysis_->notes[item.data(0, Qt::UserRole).toInt()];
}

} // namespace timbrel::editor
