#include "editor/session/import_dialog.h"

#include "editor/widgets/panel.h"
#include "engine/librarian/excerpt.h"
#include "engine/librarian/import.h"
#include "engine/model/counted.h"
#include "engine/model/parameters.h"

#include <QDialog>
#include <QTreeWidget>

#include <algorithm>

namespace timbrel::editor {
namespace {

using librarian::Imported;

std::vector<Imported> importTo(Library& library, const Library& other, const Document& document)
{
    using librarian::OldFactoryItems;
    return librarian::importInto(library, other,
                                 document.isHome() ? OldFactoryItems::Skip : OldFactoryItems::KeepApart);
}

class ImportDialog : public QDialog {
public:
    ImportDialog(QWidget* parent, const files::LoadedLibrary& other, const std::vector<Imported>& plan,
                 const QString& title, bool offersOpening)
        : QDialog(parent), list_(new QTreeWidget),
          accept_(makeButton("Import", "Adds what is ticked, with the patches that it needs.",
                             [this] { accept(); }))
    {
        setWindowTitle("Import " + title);
        std::ranges::copy_if(plan, std::back_inserter(offered_),
                             [](const Imported& item) { return item.outcome != Imported::Outcome::Skipped; });
        fillList();
        const std::size_t skipped = plan.size() - offered_.size();
        QString intro = offered_.empty() ? title + " has nothing that you lack."
                                         : QString("%1 has %2 that you lack.")
                                               .arg(title, toQt(counted(offered_.size(), "sound", "sounds")));
        if (skipped > 0 && !offered_.empty())
            intro += QString(" You have the other %1 already.").arg(skipped);
        QStringList faults;
        for (const auto* lines : {&other.leftOut, &other.warnings})
            for (const std::string& line : *lines)
                faults.append((lines == &other.leftOut ? "Left out: " : "") + toQt(line));
        QLabel* warning =
            makeNote(faults.mid(0, 3).join('\n') + (faults.size() > 3 ? "\n…" : ""), theme::kWarning);
        warning->setToolTip(plainTip(faults.join('\n')));
        QPushButton* open =
            makeButton("Open the file instead", "Edits the file itself, apart from your library.",
                       [this] { done(kOpenInstead); });
        QPushButton* all = makeButton("All or none", "Ticks everything, or nothing.", [this] { tickAll(); });
        QLayout* layout =
            column({makeNote(intro, theme::kText),
                    warning,
                    {list_, 1},
                    row({all, open, kSpring, makeButton("Cancel", "Adds nothing.", [this] { reject(); }),
                         accept_})});
        layout->setContentsMargins(12, 12, 12, 12);
        setLayout(layout);
        warning->setVisible(!faults.isEmpty());
        open->setVisible(offersOpening);
        list_->setVisible(!offered_.empty());
        all->setVisible(offered_.size() > 1);
        accept_->setDefault(true);
        const auto enable = [this] {
            accept_->setEnabled(*QTreeWidgetItemIterator(list_, QTreeWidgetItemIterator::Checked) != nullptr);
        };
        connect(list_, &QTreeWidget::itemChanged, this, enable);
        enable();
        resize(620, offered_.empty() ? 0 : 400);
    }

    static constexpr int kOpenInstead = 2;

    librarian::Picks ticked() const
    {
        librarian::Picks picks;
        for (int place = 0; const Imported& item : offered_)
            if (list_->topLevelItem(place++)->checkState(0) == Qt::Checked)
                picks.of(item.kind).insert(item.name);
        return picks;
    }

private:
    void fillList()
    {
        list_->setAccessibleName("Sounds to import");
        list_->setColumnCount(3);
        list_->setHeaderHidden(true);
        list_->setRootIsDecorated(false);
        list_->setUniformRowHeights(true);
        for (const Imported& item : offered_) {
            const bool isApart = item.outcome == Imported::Outcome::KeptApart;
            auto* line = new QTreeWidgetItem(
                list_, {toQt(item.name), toQt(nameOf(item.kind).label),
                        isApart ? "differs from yours: added as " + toQt(item.nameHere) : "new"});
            line->setSizeHint(0, {0, 23});
            line->setCheckState(0, Qt::Checked);
            line->setForeground(1, theme::kDimText);
            line->setForeground(2, isApart ? theme::kWarning : theme::kDimText);
        }
        list_->setColumnWidth(0, 170);
        list_->setColumnWidth(1, 90);
    }

    void tickAll()
    {
        const bool ticks = !accept_->isEnabled();
        for (int place = 0; place < list_->topLevelItemCount(); ++place)
            list_->topLevelItem(place)->setCheckState(0, ticks ? Qt::Checked : Qt::Unchecked);
    }

    std::vector<Imported> offered_;
    QTreeWidget* list_;
    QPushButton* accept_;
};

} // namespace

ImportAnswer offerImport(Context& context, QWidget* parent, const files::LoadedLibrary& other,
                         const QString& title, bool offersOpening)
{
    Document& document = context.document;
    document.finishTyping();
    Library trial = document.library();
    const std::vector<Imported> plan = importTo(trial, other.library, document);
    ImportDialog dialog(parent, other, plan, title, offersOpening);
    if (const int answer = dialog.exec(); answer != QDialog::Accepted)
        return answer == ImportDialog::kOpenInstead ? ImportAnswer::OpenInstead : ImportAnswer::Cancelled;

    librarian::Picks picks = dialog.ticked();
    for (const Imported& item : plan)
        if (item.outcome == Imported::Outcome::Skipped && item.kind == ItemKind::Patch)
            picks.patches.insert(item.name); // So that the summary counts it.
    const auto firstNew = static_cast<int>(document.library().patches.size());
    std::vector<Imported> imported;
    document.edit("Import", [&](Library& library) {
        imported = importTo(library, librarian::excerptOf(other.library, picks), document);
    });
    if (firstNew < std::ssize(document.library().patches))
        document.play(ItemKind::Patch, firstNew);
    context.say(toQt(librarian::summaryOf(imported)));
    return ImportAnswer::Imported;
}

} // namespace timbrel::editor
