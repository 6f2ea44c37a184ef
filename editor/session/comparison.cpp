#include "editor/session/comparison.h"

#include <utility>

namespace timbrel::editor {
namespace {

constexpr char kSwitchLabel[] = "Switch A/B";

/// Puts a version of a WaveSet or filter back, under the name that the patch is to refer to. One that other
/// patches use too is left alone if it differs, and the version gets an item of its own.
template <typename Item>
std::string restoreItem(std::vector<Item>& items, Item item, const Library& library,
                        const std::string& patchName, std::string Patch::*reference)
{
    if (item.name.empty())
        return {};
    Item* existing = findNamed(items, item.name);
    const bool shared = std::ranges::any_of(library.patches, [&](const Patch& patch) {
        return patch.name != patchName && patch.*reference == item.name;
    });
    if (existing && (!shared || *existing == item))
        return (*existing = std::move(item)).name;
    item.name = uniqueName(items, item.name);
    return items.emplace_back(std::move(item)).name;
}

} // namespace

Comparison::Comparison(Document& document) : document_(document)
{
    connect(&document, &Document::wasReset, this, [this] { versions_.clear(); });
    connect(&document, &Document::changed, this, &Comparison::follow);
    follow();
}

void Comparison::follow()
{
    const Library& library = document_.library();
    const std::string& name = document_.patch().name;
    const auto [oldIndex, oldName] = std::exchange(followed_, {document_.selection().patch, name});
    const bool sameList = std::exchange(patchCount_, library.patches.size()) == library.patches.size();
    if (!findNamed(library.patches, oldName))
        if (auto node = versions_.extract(oldName); node && sameList && oldIndex == followed_.first) {
            node.key() = name; // It was renamed.
            versions_.insert(std::move(node));
        }
    const Instrument now = instrumentOf(library, document_.patch());
    Versions& versions = versions_.try_emplace(name, Versions{now, now}).first->second;
    const bool besideASwitch = document_.undoLabel() == kSwitchLabel || document_.redoLabel() == kSwitchLabel;
    if (besideASwitch && now == versions.other && now != versions.inUse) { // It was undone or redone.
        versions.other = versions.inUse;
        versions.onB = !versions.onB;
    }
    versions.inUse = now;
}

bool Comparison::isOnB() const
{
    const auto found = versions_.find(document_.patch().name);
    return found != versions_.end() && found->second.onB;
}

void Comparison::switchTo(bool b)
{
    if (b == isOnB())
        return;
    const std::string name = document_.patch().name;
    Versions& versions = versions_[name];
    Instrument next = std::exchange(versions.other, versions.inUse);
    versions.onB = b;
    document_.edit(kSwitchLabel, [&](Library& library) {
        next.patch.name = name;
        next.patch.waveSet = restoreItem(library.waveSets, next.waveSet, library, name, &Patch::waveSet);
        next.patch.bodyFilter =
            restoreItem(library.bodyFilters, next.bodyFilter, library, name, &Patch::bodyFilter);
        *findNamed(library.patches, name) = next.patch;
    });
}

} // namespace timbrel::editor
