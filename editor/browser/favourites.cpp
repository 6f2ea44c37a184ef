#include "editor/browser/favourites.h"

#include <QSettings>

#include <utility>

namespace timbrel::editor {
namespace {

constexpr char kFavouritesKey[] = "library/favourites";

} // namespace

Favourites::Favourites(Context& context) : context_(context)
{
    read();
    connect(&context.document, &Document::changed, this, &Favourites::followRename);
    followRename();
}

void Favourites::read()
{
    const QStringList names = context_.settings.value(kFavouritesKey).toStringList();
    names_ = {names.begin(), names.end()};
}

void Favourites::set(const QString& name, bool isFavourite)
{
    context_.settings.sync(); // Another running copy may have given stars too.
    read();
    if (isFavourite)
        names_.insert(name);
    else
        names_.remove(name);
    QStringList names = names_.values();
    names.sort();
    context_.settings.setValue(kFavouritesKey, names);
    emit changed();
}

void Favourites::followRename()
{
    const Patch& patch = context_.document.patch();
    const bool isSamePatch = std::exchange(selected_, patch.identity).isSameAs(patch.identity);
    const QString oldName = std::exchange(selectedName_, toQt(patch.name));
    if (!isSamePatch || oldName == selectedName_ || !names_.contains(oldName))
        return;
    set(selectedName_, true);
    // In a file, the old name may also be that of a patch in the user's library.
    if (context_.document.isHome())
        set(oldName, false);
}

} // namespace timbrel::editor
