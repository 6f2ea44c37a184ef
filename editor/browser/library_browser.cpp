#include "editor/browser/library_browser.h"

#include "editor/browser/item_list.h"
#include "editor/browser/library_actions.h"
#include "editor/browser/selected_items.h"
#include "editor/widgets/panel.h"
#include "engine/model/library_edits.h"
#include "engine/studio/sources/registry.h"

#include <QLineEdit>
#include <QMenu>
#include <QShortcut>
#include <QTabBar>

#include <algorithm>
#include <utility>

namespace timbrel::editor {
namespace {

constexpr std::array kBrowsedKinds{ItemKind::Patch, ItemKind::Performance, ItemKind::PatchSet};

QStringList sortedOnce(QStringList texts)
{
    texts.removeAll(QString());
    texts.sort(Qt::CaseInsensitive);
    const auto isAlike = [](const QString& a, const QString& b) {
        return a.compare(b, Qt::CaseInsensitive) == 0;
    };
    texts.erase(std::unique(texts.begin(), texts.end(), isAlike), texts.end());
    return texts;
}

} // namespace

LibraryBrowser::LibraryBrowser(Context& context)
    : context_(context), document_(context.document), favourites_(context), audition_(context),
      tabs_(new QTabBar), search_(new QLineEdit),
      filterButton_(makeMenuButton("All", "Shows only your favourites, your own sounds, a category or a tag.",
                                   [this](QMenu& menu) { fillFilterMenu(menu); })),
      list_(new ItemList([this](const ItemRow& row) {
          const Patch* patch = elementAt(document_.library().patches, row.index);
          return kind() == ItemKind::Patch && patch && document_.isEdited(*patch);
      }))
{
    tabs_->setObjectName("libraryTabs");
    tabs_->setAccessibleName("Kind of item");
    tabs_->setDrawBase(false);
    tabs_->setUsesScrollButtons(false);
    tabs_->setFont(theme::smallFont());
    for (const char* title : {"Patches", "Performances", "PatchSets"})
        tabs_->addTab(title);
    setUpSearch();
    filterButton_->setMaximumWidth(76);
    QPushButton* audition =
        makeButton("Audition", "Plays a short phrase that suits this sound (Space in the list).",
                   [this] { toggleAudition(); });
    audition->setFixedWidth(26);
    audition->setCheckable(true);
    const auto showAudition = [this, audition] {
        audition->setText(audition_.isPlaying() ? "■" : "▶");
        audition->setChecked(audition_.isPlaying());
    };
    connect(&audition_, &Audition::changed, audition, showAudition);
    showAudition();
    setLayout(column({tabs_, row({{search_, 1}, filterButton_, audition}, 4), {list_, 1}, makeActions()}, 6));
    setStyleSheet("QTabBar::tab { padding: 8px 4px; } QPushButton { padding: 4px 5px; }");

    connect(tabs_, &QTabBar::currentChanged, this, &LibraryBrowser::clearFilters);
    connect(list_, &ItemList::chosen, this, &LibraryBrowser::play);
    connect(list_, &ItemList::starred, this,
            [this](const QString& name) { favourites_.set(name, !favourites_.names().contains(name)); });
    connect(list_, &ItemList::doubleClicked, itemButtons_[1], &QPushButton::click);
    connect(&favourites_, &Favourites::changed, this, &LibraryBrowser::readRows);
    connect(&document_, &Document::wasReset, this, [this] {
        showKind(ItemKind::Patch);
        clearFilters();
    });
    connect(&document_, &Document::libraryChanged, this, [this] {
        if (kind() != ItemKind::Patch || listingDigest_ != listingDigestOf(document_.library().patches))
            readRows();
    });
    connect(&document_, &Document::changed, this, &LibraryBrowser::follow);
    readRows();
}

void LibraryBrowser::setUpSearch()
{
    search_->setObjectName("search");
    search_->setAccessibleName("Search the library");
    search_->setPlaceholderText("Search");
    search_->setToolTip(
        "Finds words in names, categories, tags, authors and descriptions, and knows \"favourite\" "
        "and \"mine\". Enter plays the best match, and Escape leaves.");
    search_->setClearButtonEnabled(true);
    connect(search_, &QLineEdit::textChanged, this, &LibraryBrowser::showRows);
    connect(search_, &QLineEdit::returnPressed, this, [this] {
        const auto rank = [wanted = search_->text().trimmed()](const ItemRow& row) {
            if (row.isHeading())
                return 0;
            return 1 + (row.name.contains(wanted, Qt::CaseInsensitive) ? 1 : 0) +
                   (row.name.startsWith(wanted, Qt::CaseInsensitive) ? 1 : 0) +
                   (row.name.compare(wanted, Qt::CaseInsensitive) == 0 ? 1 : 0);
        };
        if (!list_->rows().empty())
            play(std::ranges::max_element(list_->rows(), {}, rank)->index);
        list_->setFocus();
    });
    const auto leaveSearch = [this] {
        search_->clear();
        list_->setFocus();
    };
    new QShortcut(Qt::Key_Escape, search_, leaveSearch, Qt::WidgetShortcut);
}

QLayout* LibraryBrowser::makeActions()
{
    const auto offer = [this](const QString& caption, const QKeySequence& key,
                              const std::function<void()>& action) {
        list_->addAction(caption, key, this, action)->setShortcutContext(Qt::WidgetShortcut);
    };
    offer("Audition", Qt::Key_Space, [this] { toggleAudition(); });
    offer("Star or unstar", Qt::CTRL | Qt::SHIFT | Qt::Key_F, [this] {
        for (const ItemRow& row : kind() == ItemKind::Patch ? list_->selectedItems() : std::vector<ItemRow>())
            favourites_.set(row.name, !row.isFavourite);
    });
    offer("Export…", {}, [this] { exportSelected(); });
    QBoxLayout* buttons = row({makeMenuButton("New", "Adds a patch, performance or PatchSet.",
                                              [this](QMenu& menu) { fillNewMenu(menu); })},
                              4);
    const auto add = [&](const QString& caption, const QString& tip, const QKeySequence& key,
                         const std::function<void()>& action) {
        QPushButton* button = makeButton(caption, tip, action);
        itemButtons_.append(button);
        buttons->addWidget(button);
        offer(caption, key, [button] { button->click(); });
    };
    add("Copy", "Duplicates the selected item.", Qt::CTRL | Qt::Key_D,
        [this] { duplicateSelected(document_, kind()); });
    add("Rename", "Renames the selected item. One of the factory's becomes a copy of your own.", Qt::Key_F2,
        [this] {
            if (const ItemRow* current = list_->currentItem())
                askAndRename(context_, this, kind(), *current);
        });
    add("Delete", "Deletes what is selected, unless it is the factory's. Undo brings it back.",
        QKeySequence::Delete, [this] { askAndDelete(context_, this, kind(), list_->selectedItems()); });
    return buttons;
}

void LibraryBrowser::focusSearch()
{
    search_->setFocus();
    search_->selectAll();
}

void LibraryBrowser::step(int by)
{
    showKind(document_.selection().playing);
    const std::vector<ItemRow>& rows = list_->rows();
    for (int place = list_->currentItem() ? list_->currentIndex().row() + by : 0; elementAt(rows, place);
         place += list_->currentItem() ? by : 1)
        if (!rows[place].isHeading())
            return play(rows[place].index);
}

void LibraryBrowser::exportSelected()
{
    if (list_->selectedItems().empty())
        clearFilters();
    askAndExport(context_, this, kind(), list_->selectedItems());
}

void LibraryBrowser::toggleAudition()
{
    if (audition_.isPlaying())
        audition_.stop();
    else
        audition_.start();
}

ItemKind LibraryBrowser::kind() const
{
    return kBrowsedKinds[tabs_->currentIndex()];
}

void LibraryBrowser::showKind(ItemKind kind)
{
    tabs_->setCurrentIndex(static_cast<int>(std::ranges::find(kBrowsedKinds, kind) - kBrowsedKinds.begin()));
}

void LibraryBrowser::fillFilterMenu(QMenu& menu)
{
    const auto offer = [this]<typename Value>(QMenu& in, const QString& caption, Value RowFilter::*member,
                                              const Value& value) {
        QAction* action = in.addAction(plainCaption(caption), this, [this, member, value] {
            filter_.*member = filter_.*member == value ? Value() : value;
            showRows();
        });
        action->setCheckable(true);
        action->setChecked(filter_.*member == value);
    };
    menu.addAction("Show all", this, &LibraryBrowser::clearFilters);
    menu.addSeparator();
    if (kind() == ItemKind::Patch)
        offer(menu, "Favourites", &RowFilter::favourites, true);
    if (document_.isHome())
        offer(menu, "Mine", &RowFilter::mine, true);
    offer(menu, "Only what the hardware can play", &RowFilter::hardware, true);
    QStringList categories;
    QStringList tags;
    for (const ItemRow& row : allRows_) {
        categories.append(row.category);
        tags.append(row.tags);
    }
    QMenu* tagMenu = tags.isEmpty() ? nullptr : menu.addMenu("Tags");
    for (const QString& tag : sortedOnce(tags))
        offer(*tagMenu, tag, &RowFilter::tag, tag);
    menu.addSeparator();
    for (const QString& category : sortedOnce(categories))
        offer(menu, category, &RowFilter::category, category);
}

void LibraryBrowser::fillNewMenu(QMenu& menu)
{
    const auto offer = [&](const QString& caption, const std::function<void()>& add) {
        menu.addAction(caption, this, [this, add] {
            add();
            showKind(playing_);
            clearFilters();
            play(document_.selection().indexIn(playing_));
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
    filter_ = {};
    readRows();
    search_->clear();
}

void LibraryBrowser::follow()
{
    const ItemKind now = document_.selection().playing;
    const ItemKind before = std::exchange(playing_, now);
    // A list that has been emptied stays in view, or the next click on Delete would take a patch.
    const bool emptied = withItems(document_.library(), before, [](auto& items) { return items.empty(); });
    if (now != before && !emptied)
        showKind(now);
    showCurrent();
}

void LibraryBrowser::readRows()
{
    listingDigest_ = listingDigestOf(document_.library().patches);
    allRows_ = rowsOf(document_, kind(), favourites_.names());
    showRows();
}

void LibraryBrowser::showRows()
{
    filter_.words = search_->text().split(' ', Qt::SkipEmptyParts);
    std::vector<ItemRow> rows;
    std::ranges::copy_if(allRows_, std::back_inserter(rows),
                         [this](const ItemRow& row) { return filter_.passes(row); });
    list_->showRows(groupedByCategory(std::move(rows)), kind() == ItemKind::Patch);
    filterButton_->setText(
        menuCaption(filterButton_->fontMetrics().elidedText(filter_.caption(), Qt::ElideRight, 54)));
    showCurrent();
}

void LibraryBrowser::showCurrent()
{
    list_->showCurrent(document_.selection().indexIn(kind()), document_.selection().playing == kind());
    const ItemRow* current = list_->currentItem();
    for (QPushButton* button : itemButtons_)
        button->setEnabled(current &&
                           !(button == itemButtons_.last() && document_.isFactory(kind(), current->index)));
}

void LibraryBrowser::play(int index)
{
    document_.play(kind(), index);
    if (kind() != ItemKind::Patch) {
        selectAPatchThatPlays(document_);
        context_.reveal({kind(), index});
        list_->setFocus();
    }
}

} // namespace timbrel::editor
