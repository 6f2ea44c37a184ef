#include "editor/browser/item_rows.h"

#include "editor/document/qt_text.h"

#include <QHash>

#include <algorithm>
#include <iterator>

namespace timbrel::editor {

std::vector<ItemRow> rowsOf(const Document& document, ItemKind kind, const QSet<QString>& favourites)
{
    const Library& library = document.library();
    std::vector<ItemRow> rows;
    const auto add = [&](const auto& item, const std::vector<std::string>& reasonsForStudio) -> ItemRow& {
        const auto index = static_cast<int>(rows.size());
        return rows.emplace_back(ItemRow{.index = index,
                                         .name = toQt(item.name),
                                         .description = toQt(item.description),
                                         .fitsHardware = reasonsForStudio.empty(),
                                         .isMine = document.isHome() && !document.isFactory(kind, index)});
    };
    if (kind == ItemKind::Patch)
        for (const Patch& patch : library.patches) {
            ItemRow& row = add(patch, reasonsForStudio(patch));
            row.category = toQt(patch.category);
            row.author = toQt(patch.author);
            for (const std::string& tag : patch.tags)
                row.tags.append(toQt(tag));
            row.isFavourite = favourites.contains(row.name);
        }
    if (kind == ItemKind::Performance)
        for (const Performance& performance : library.performances)
            add(performance, reasonsForStudio(soundOf(library, performance)));
    if (kind == ItemKind::PatchSet)
        for (const PatchSet& set : library.patchSets)
            add(set, reasonsForStudio(soundOf(library, set)));
    return rows;
}

std::size_t listingDigestOf(const std::vector<Patch>& patches)
{
    std::size_t digest = 0;
    const auto add = [&digest](const std::string& text) {
        digest = 31 * digest + std::hash<std::string>()(text);
    };
    for (const Patch& patch : patches) {
        for (const std::string* text :
             {&patch.name, &patch.category, &patch.description, &patch.author, &patch.source})
            add(*text);
        std::ranges::for_each(patch.tags, add);
    }
    return digest;
}

bool RowFilter::passes(const ItemRow& row) const
{
    if ((hardware && !row.fitsHardware) || (mine && !row.isMine) || (favourites && !row.isFavourite) ||
        (!category.isEmpty() && row.category.compare(category, Qt::CaseInsensitive) != 0) ||
        (!tag.isEmpty() && !row.tags.contains(tag, Qt::CaseInsensitive)))
        return false;
    return std::ranges::all_of(words, [&row](const QString& word) {
        const auto isIn = [&word](const QString& text) { return text.contains(word, Qt::CaseInsensitive); };
        const auto begins = [&word](const QString& text) {
            return word.size() >= 3 && text.startsWith(word, Qt::CaseInsensitive);
        };
        return isIn(row.name) || isIn(row.category) || isIn(row.author) || isIn(row.description) ||
               std::ranges::any_of(row.tags, isIn) ||
               (row.isMine && word.compare("mine", Qt::CaseInsensitive) == 0) ||
               (row.isFavourite && (begins("favourites") || begins("favorites")));
    });
}

QString RowFilter::caption() const
{
    if (!category.isEmpty() || !tag.isEmpty())
        return category.isEmpty() ? tag : category;
    return favourites ? "Starred" : mine ? "Mine" : hardware ? "Hardware" : "All";
}

std::vector<ItemRow> groupedByCategory(std::vector<ItemRow> rows)
{
    if (std::ranges::all_of(rows, &QString::isEmpty, &ItemRow::category))
        return rows;
    std::vector<std::vector<ItemRow>> groups;
    QHash<QString, std::size_t> places;
    for (ItemRow& row : rows) {
        const QString heading = row.category.isEmpty() ? "No category" : row.category;
        const QString key = heading.toCaseFolded();
        if (!places.contains(key)) {
            places.insert(key, groups.size());
            groups.push_back({ItemRow{.name = heading}});
        }
        groups[places.value(key)].push_back(std::move(row));
    }
    rows.clear();
    for (std::vector<ItemRow>& group : groups)
        std::ranges::move(group, std::back_inserter(rows));
    return rows;
}

} // namespace timbrel::editor
