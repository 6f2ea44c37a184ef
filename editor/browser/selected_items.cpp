#include "editor/browser/selected_items.h"

#include "editor/page/dialogs.h"
#include "engine/files/library_file.h"
#include "engine/librarian/excerpt.h"
#include "engine/librarian/user_file.h"
#include "engine/model/counted.h"
#include "engine/model/library_edits.h"

namespace timbrel::editor {
namespace {

QString nameOfRows(const std::vector<ItemRow>& rows)
{
    return rows.size() == 1 ? rows.front().name
                            : QString("%1 and %2 more").arg(rows.front().name).arg(rows.size() - 1);
}

} // namespace

void askAndRename(Context& context, QWidget* parent, ItemKind kind, const ItemRow& row)
{
    const int index = row.index;
    if (const auto name = askForName(parent, QString(row.name)))
        context.document.edit("Rename", [&](Library& library) { renameItem(library, kind, index, *name); });
}

void askAndDelete(Context& context, QWidget* parent, ItemKind kind, std::vector<ItemRow> rows)
{
    Document& document = context.document;
    std::erase_if(rows, [&](const ItemRow& row) { return document.isFactory(kind, row.index); });
    if (rows.empty())
        return;
    QStringList users;
    for (const ItemRow& row : rows)
        for (const std::string& user : usersOf(document.library(), kind, row.name.toStdString()))
            users.append(toQt(user));
    users.removeDuplicates();
    const QString names = nameOfRows(rows);
    const bool isOne = rows.size() == 1;
    const QString question = names + (isOne ? " is" : " are") + " used by " + users.join(", ") + ".\n\n" +
                             (kind == ItemKind::Patch ? "Parts that play it fall silent. " : "") +
                             "In a PatchSet the later slots move up, so their program numbers change.";
    if (!users.isEmpty() && !ask(parent, question, {"Delete it anyway"}))
        return;
    document.edit("Delete", [&](Library& library) {
        for (; !rows.empty(); rows.pop_back())
            removeItem(library, kind, rows.back().index);
    });
    context.say("Deleted " + names + ". Undo brings " + (isOne ? "it" : "them") + " back.");
}

void askAndExport(Context& context, QWidget* parent, ItemKind kind, const std::vector<ItemRow>& rows)
{
    if (rows.empty())
        return;
    context.document.finishTyping();
    librarian::Picks picks;
    withItems(context.document.library(), kind, [&](const auto& items) {
        for (const ItemRow& row : rows)
            picks.of(kind).insert(items[row.index].name);
    });
    const Library excerpt = librarian::excerptOf(context.document.library(), std::move(picks));
    const auto path = chooseFileToSave(parent, "Export", "Libraries (*.json)", nameOfRows(rows) + ".json");
    if (!path)
        return;
    if (librarian::isUserFile(*path))
        return context.fail(pathToQt(*path) + " is your library itself. Choose another name.");
    if (context.attempt([&] { files::saveLibrary(*path, excerpt); }))
        context.say("Exported " + toQt(counted(excerpt.patches.size(), "patch", "patches")) + " to " +
                    pathToQt(*path));
}

} // namespace timbrel::editor
