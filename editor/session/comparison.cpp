#include "editor/session/comparison.h"

#include "editor/document/qt_text.h"
#include "engine/librarian/versions.h"

#include <algorithm>
#include <utility>

namespace timbrel::editor {
namespace {

constexpr char kSwitchLabel[] = "Switch A/B";

} // namespace

void Comparison::Versions::swapSides()
{
    std::swap(inUse, other);
    onB = !onB;
}

Comparison::Comparison(Document& document) : document_(document)
{
    connect(&document, &Document::wasReset, this, [this] { versions_.clear(); });
    connect(&document, &Document::retraced, this, [this](const QString& label) {
        // Undo and redo have selected the patch that was switched.
        if (label == kSwitchLabel && placeOfVersions() < versions_.size())
            versions_[placeOfVersions()].swapSides();
    });
    connect(&document, &Document::changed, this, &Comparison::follow);
    follow();
}

std::size_t Comparison::placeOfVersions() const
{
    const auto found = std::ranges::find_if(versions_, [this](const Versions& versions) {
        return versions.patch.isSameAs(document_.patch().identity);
    });
    return static_cast<std::size_t>(found - versions_.begin());
}

void Comparison::follow()
{
    const Instrument now = instrumentOf(document_.library(), document_.patch());
    if (const std::size_t place = placeOfVersions(); place < versions_.size())
        versions_[place].inUse = now;
    else
        versions_.push_back({now.patch.identity, now, now, now});
}

const Patch* Comparison::hiderOf(const Versions& versions, const Library& library)
{
    if (librarian::isSameVersion(versions.other, versions.first))
        return nullptr;
    const std::optional<int> index = librarian::positionOf(library, versions.patch);
    const auto hasIt = [&](const Patch& patch) {
        return librarian::isAtVersion(library, patch, versions.other);
    };
    return index && std::ranges::none_of(library.patches, hasIt) ? &library.patches[*index] : nullptr;
}

QStringList Comparison::patchesWithHiddenEdits() const
{
    QStringList names;
    for (const Versions& versions : versions_)
        if (const Patch* patch = hiderOf(versions, document_.library()))
            names.append(toQt(patch->name));
    return names;
}

void Comparison::addHiddenEditsTo(Library& library) const
{
    for (const Versions& versions : versions_)
        if (const Patch* patch = hiderOf(versions, library))
            librarian::addIndependent(library, versions.other, patch->name + (versions.onB ? " A" : " B"));
}

bool Comparison::isOnB() const
{
    const std::size_t place = placeOfVersions();
    return place < versions_.size() && versions_[place].onB;
}

void Comparison::switchTo(bool b)
{
    document_.finishTyping();
    if (b == isOnB())
        return;
    Versions& versions = versions_[placeOfVersions()];
    versions.swapSides();
    const Instrument next = versions.inUse;
    document_.edit(kSwitchLabel, [&](Library& library) {
        librarian::restoreVersion(library, document_.selection().patch, next,
                                  librarian::Sharers::StayAsTheyAre, document_.factory());
    });
}

} // namespace timbrel::editor
