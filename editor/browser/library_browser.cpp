#include "editor/browser/library_browser.h"

#include "editor/browser/item_list.h"
#include "editor/browser/library_actions.h"
#include "editor/page/dialogs.h"
#include "editor/widgets/panel.h"
#include "engine/model/library_edits.h"
#include "engine/studio/sources/registry.h"

#include <QLineEdit>
#include <QMenu>
#include <QShortcut>
#include <QTabBar>

namespace timbrel::editor {
namespace {

constexpr std::array kBrowsedKinds{ItemKind::Patch, ItemKind::Performance, ItemKind::PatchSet};

} // namespace

LibraryBrowser::LibraryBrowser(Context& context)
    : context_(context), document_(context.document), tabs_(new QTabBar), search_(new QLineEdit),
      filter_(makeMenuButton("All", "Shows one category, or only what the hardware can play.",
                             [this](QMenu& menu) { fillFilterMenu(menu); })),
      list_(new ItemList)
{
    tabs_->setObjectName("libraryTabs");
    tabs_->setAccessibleName("Kind of item");
    tabs_->setDrawBase(false);
    tabs_->setUsesScrollButtons(false);
    tabs_->setFont(theme::smallFont());
    for (const char* title : {"Patches", "Performances", "PatchSets"})
        tabs_->addTab(title);
    search_->setObjectName("search");
    search_->setAccessibleName("Search the library");
    search_->setPlaceholderText("Search");
    search_->setToolTip(
        "Finds words in names, categories and descriptions. Enter plays the best match, and Escape leaves.");
    search_->setClearButtonEnabled(true);
    filter_->setMaximumWidth(100);
    setLayout(column({tabs_, row({{search_, 1}, filter_}, 4), {list_, 1}, makeActions()}, 6));
    setStyleSheet("QTabBar::tab { padding: 8px 4px; } QPushButton { padding: 4px 5px; }");

    connect(tabs_, &QTabBar::currentChanged, this, &LibraryBrowser::clearFilters);
    connect(search_, &QLineEdit::textChanged, this, &LibraryBrowser::refresh);
    connect(search_, &QLineEdit::returnPressed, this, [this] {
        const auto named = std::ranges::find_if(list_->rows(), [this](const ItemRow& row) {
            return row.name.startsWith(search_->text(), Qt::CaseInsensitive);
        });
        playRow(named == list_->rows().end() ? 0 : static_cast<int>(named - list_->rows().begin()));
        list_->setFocus();
    });
    const auto leaveSearch = [this] {
        search_->clear();
        list_->setFocus();
    };
    new QShortcut(Qt::Key_Escape, search_, leaveSearch, Qt::WidgetShortcut);
    connect(list_, &QListWidget::currentRowChanged, this, &LibraryBrowser::playRow);
    connect(list_, &QListWidget::pressed, this, [this](const QModelIndex& index) { playRow(index.row()); });
    connect(list_, &QListWidget::doubleClicked, this, &LibraryBrowser::rename);
    connect(&document_, &Document::wasReset, this, [this] {
        tabs_->setCurrentIndex(0);
        clearFilters();
    });
    connect(&document_, &Document::changed, this, &LibraryBrowser::follow);
    refresh();
}

QLayout* LibraryBrowser::makeActions()
{
    QBoxLayout* buttons = row({makeMenuButton("New", "Adds a patch, performance or PatchSet.",
                                              [this](QMenu& menu) { fillNewMenu(menu); })},
                              4);
    const auto add = [&](const QString& caption, const QString& tip, const QKeySequence& key,
                         const std::function<void()>& action) {
        itemButtons_.append(makeButton(caption, tip, action));
        buttons->addWidget(itemButtons_.last());
        QAction* item = list_->addAction(caption, key, itemButtons_.last(), &QPushButton::click);
        item->setShortcutContext(Qt::WidgetShortcut);
    };
    add("Copy", "Duplicates the selected item.", Qt::CTRL | Qt::Key_D,
        [this] { duplicateSelected(document_, kind()); });
    add("Rename", "Renames the selected item.", Qt::Key_F2, [this] { rename(); });
    add("Delete", "Deletes the selected item. Undo brings it back.", QKeySequence::Delete,
        [this] { remove(); });
    return buttons;
}

void LibraryBrowser::focusSearch()
{
    search_->setFocus();
    search_->selectAll();
}

ItemKind LibraryBrowser::kind() const
{
    return kBrowsedKinds[tabs_->currentIndex()];
}

void LibraryBrowser::fillFilterMenu(QMenu& menu)
{
    const auto offer = [&](const QString& caption, bool checked, const std::function<void()>& change) {
        QAction* action = menu.addAction(plainCaption(caption), this, [this, change] {
            change();
            refresh();
        });
        action->setCheckable(true);
        action->setChecked(checked);
    };
    offer("Only what the hardware can play", hardwareOnly_, [this] { hardwareOnly_ = !hardwareOnly_; });
    menu.addSeparator();
    QStringList categories{QString()};
    for (const ItemRow& row : rowsOf(document_.library(), kind()))
        categories.append(row.category);
    categories.removeDuplicates();
    categories.sort(Qt::CaseInsensitive);
    for (const QString& category : categories)
        offer(category.isEmpty() ? "All categories" : category, category == category_,
              [this, category] { category_ = category; });
}

void LibraryBrowser::fillNewMenu(QMenu& menu)
{
    const auto offer = [&](const QString& caption, const std::function<void()>& add) {
        menu.addAction(caption, this, [this, add] {
            add();
            tabs_->setCurrentIndex(
                static_cast<int>(std::ranges::find(kBrowsedKinds, playing_) - kBrowsedKinds.begin()));
            clearFilters();
            playRow(list_->currentRow());
        });
    };
    for (const SourceSpec& source : studio::sourceCatalog())
        offer(toQt(source.label) + " patch", [this, key = source.key] { addPatch(document_, key); });
    menu.addSeparator();
    offer("Performance", [this] { addPerformance(document_); });
    offer("PatchSet", [this] { addPatchSet(document_); });
}

void LibraryBrowser::clearFilters()
{
    category_.clear();
    hardwareOnly_ = false;
    search_->clear();
    refresh();
}

void LibraryBrowser::follow()
{
    const ItemKind now = document_.selection().playing;
    const ItemKind before = std::exchange(playing_, now);
    // A list that has been emptied stays in view, or the next click on Delete would take a patch.
    const bool emptied = withItems(document_.library(), before, [](auto& items) { return items.empty(); });
    if (now != before && !emptied)
        tabs_->setCurrentIndex(
            static_cast<int>(std::ranges::find(kBrowsedKinds, now) - kBrowsedKinds.begin()));
    refresh();
}

void LibraryBrowser::refresh()
{
    const QStringList words = search_->text().split(' ', Qt::SkipEmptyParts);
    std::vector<ItemRow> rows = rowsOf(document_.library(), kind());
    std::erase_if(rows, [&](const ItemRow& row) {
        const auto lacks = [&row](const QString& word) {
            return !(row.name + ' ' + row.category + ' ' + row.description)
                        .contains(word, Qt::CaseInsensitive);
        };
        return (hardwareOnly_ && !row.fitsHardware) || (!category_.isEmpty() && row.category != category_) ||
               std::any_of(words.begin(), words.end(), lacks);
    });
    list_->showRows(std::move(rows), document_.selection().indexIn(kind()),
                    document_.selection().playing == kind());
    filter_->setText(menuCaption(!category_.isEmpty() ? category_ : hardwareOnly_ ? "Hardware" : "All"));
    for (QPushButton* button : itemButtons_)
        button->setEnabled(list_->currentRow() >= 0);
}

void LibraryBrowser::playRow(int place)
{
    const ItemRow* row = elementAt(list_->rows(), place);
    if (!row)
        return;
    const int index = row->index;
    document_.play(kind(), index);
    if (kind() != ItemKind::Patch) {
        selectAPatchThatPlays(document_);
        context_.reveal({kind(), index});
        list_->setFocus();
    }
}

void LibraryBrowser::rename()
{
    const ItemRow row = list_->rows()[list_->currentRow()];
    const ItemKind renamed = kind();
    if (const auto name = askForName(this, row.name))
        document_.edit("Rename", [&](Library& library) { renameItem(library, renamed, row.index, *name); });
}

void LibraryBrowser::remove()
{
    const ItemRow row = list_->rows()[list_->currentRow()];
    const ItemKind removed = kind();
    QStringList users;
    for (const std::string& user : usersOf(document_.library(), removed, row.name.toStdString()))
        users.append(toQt(user));
    const QString question = row.name + " is used by " + users.join(", ") + ".\n\n" +
                             (removed == ItemKind::Patch ? "Parts that play it fall silent. " : "") +
                             "In a PatchSet the later slots move up, so their program numbers change.";
    if (!users.isEmpty() && !ask(this, question, {"Delete it anyway"}))
        return;
    document_.edit("Delete", [&](Library& library) { removeItem(library, removed, row.index); });
    context_.say("Deleted " + row.name + ". Undo brings it back.");
}

} // namespace timbrel::editor
