#include "editor/session/comparison.h"

#include "editor/document/qt_text.h"
#include "engine/model/library_edits.h"

#include <algorithm>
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

Instrument withoutNames(Instrument instrument)
{
    instrument.patch.name = instrument.patch.waveSet = instrument.patch.bodyFilter = "";
    instrument.waveSet.name = instrument.bodyFilter.name = "";
    return instrument;
}

} // namespace

void Comparison::Versions::swapSides()
{
    std::swap(inUse, other);
    onB = !onB;
}

bool Comparison::Versions::hidesEditsFrom(const Library& library) const
{
    const Instrument hidden = withoutNames(other);
    return hidden != withoutNames(first) && std::ranges::none_of(library.patches, [&](const Patch& patch) {
               return withoutNames(instrumentOf(library, patch)) == hidden;
           });
}

Comparison::Comparison(Document& document) : document_(document)
{
    connect(&document, &Document::wasReset, this, [this] { versions_.clear(); });
    connect(&document, &Document::retraced, this, [this](const QString& label) {
        // Undo and redo have selected the patch that was switched.
        if (const auto found = versions_.find(document_.patch().name);
            label == kSwitchLabel && found != versions_.end())
            found->second.swapSides();
    });
    connect(&document, &Document::changed, this, &Comparison::follow);
    follow();
}

void Comparison::follow()
{
    followNames();
    const Instrument now = instrumentOf(document_.library(), document_.patch());
    versions_.try_emplace(now.patch.name, Versions{now, now, now}).first->second.inUse = now;
}

void Comparison::followNames()
{
    const std::vector<Patch>& patches = document_.library().patches;
    if (std::ranges::equal(names_, patches, {}, {}, &Patch::name))
        return;
    for (std::size_t i = 0; i < names_.size(); ++i)
        if (versions_.contains(names_[i]) && !findNamed(patches, names_[i]))
            if (auto node = versions_.extract(names_[i]); names_.size() == patches.size()) {
                node.key() = patches[i].name; // It was renamed.
                versions_.insert(std::move(node));
            }
    names_.clear();
    for (const Patch& patch : patches)
        names_.push_back(patch.name);
}

QStringList Comparison::patchesWithHiddenEdits() const
{
    QStringList names;
    for (const auto& [name, versions] : versions_)
        if (versions.hidesEditsFrom(document_.library()))
            names.append(toQt(name));
    return names;
}

void Comparison::addHiddenEditsTo(Library& library) const
{
    for (const auto& [name, versions] : versions_)
        if (versions.hidesEditsFrom(library)) {
            Instrument copy = versions.other;
            copy.patch.name = name + (versions.onB ? " A" : " B");
            addInstrument(library, std::move(copy));
        }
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
    document_.finishTyping();
    const std::string name = document_.patch().name;
    Versions& versions = versions_[name];
    versions.swapSides();
    Instrument next = versions.inUse;
    document_.edit(kSwitchLabel, [&](Library& library) {
        next.patch.name = name;
        next.patch.waveSet = restoreItem(library.waveSets, next.waveSet, library, name, &Patch::waveSet);
        next.patch.bodyFilter =
            restoreItem(library.bodyFilters, next.bodyFilter, library, name, &Patch::bodyFilter);
        *findNamed(library.patches, name) = next.patch;
    });
}

} // namespace timbrel::editor
