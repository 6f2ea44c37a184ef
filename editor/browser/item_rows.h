#pragma once

#include "editor/document/document.h"

#include <QSet>
#include <QStringList>

namespace timbrel::editor {

/// One line of the browser: an item, or the heading of a category.
struct ItemRow {
    static constexpr int kHeading = -1;

    int index = kHeading; ///< In the library's list.
    QString name;
    QString category{};
    QString description{};
    QString author{};
    QStringList tags{};
    bool fitsHardware = false;
    bool isMine = false; ///< The user's own, among the factory's.
    bool isFavourite = false;

    bool isHeading() const { return index == kHeading; }
    bool operator==(const ItemRow&) const = default;
};

/// In the library's order.
std::vector<ItemRow> rowsOf(const Document& document, ItemKind kind, const QSet<QString>& favourites);

/// Changes whenever the rows of these patches would, and is much quicker to find than they are.
std::size_t listingDigestOf(const std::vector<Patch>& patches);

/// Which rows are shown. An empty text or a false flag lets all through.
struct RowFilter {
    QStringList words{}; ///< All must occur, in any of a row's texts.
    QString category{};
    QString tag{};
    bool favourites = false;
    bool mine = false;
    bool hardware = false;

    bool passes(const ItemRow& row) const;
    /// For the button that sets it.
    QString caption() const;
};

/// Each category under a heading, in the order of their first rows.
std::vector<ItemRow> groupedByCategory(std::vector<ItemRow> rows);

} // namespace timbrel::editor
