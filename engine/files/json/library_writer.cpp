#include "engine/files/json/json_text.h"
#include "engine/files/json/partial_set_json.h"
#include "engine/files/json/studio_settings.h"
#include "engine/files/library_file.h"
#include "engine/model/parameters.h"
#include "engine/studio/sources/registry.h"

namespace timbrel::files {
namespace json_text {
namespace {

template <typename Range, typename Write>
Entries each(const Range& range, const Write& write)
{
    Entries entries;
    entries.reserve(std::size(range));
    for (const auto& element : range)
        entries.push_back(write(element));
    return entries;
}

void addText(Entries& entries, std::string_view key, std::string_view text)
{
    if (!text.empty())
        entries.push_back(entry(key, inQuotes(text)));
}

template <typename Owner>
Entries withParameters(const Owner& owner, Entries entries = {})
{
    for (const Parameter<Owner>& parameter : parametersOf<Owner>()) {
        const ParamSpec& spec = parameter.spec;
        // Unused key scaling would treble the length of every envelope line.
        const bool isScaling = spec.unit == Unit::LevelPerSemitone || spec.unit == Unit::PercentPerSemitone;
        if (!(isScaling || spec.key == "transpose" || spec.key == "makeUpDb") || parameter.get(owner) != 0)
            entries.push_back(valueEntry(spec, parameter.get(owner)));
    }
    return entries;
}

template <typename Ids, typename Values>
Entries linesById(const Ids& ids, const Values& values, Entries entries = {})
{
    for (const auto id : ids)
        entries.push_back(entry(nameOf(id).key, objectInLine(withParameters(values[id]))));
    return entries;
}

std::string envelopesText(const Patch& patch)
{
    const PerEnvelope<Envelope> defaults = defaultEnvelopes();
    Entries entries;
    for (const EnvelopeId id : kEnvelopeIds)
        if (const Envelope& envelope = patch.envelopes[id];
            envelope != defaults[id] || id == EnvelopeId::Amplitude)
            entries.push_back(entry(nameOf(id).key, objectInLines(linesById(kSectionIds, envelope.segments,
                                                                            withParameters(envelope)))));
    return objectInLines(entries);
}

std::string routeText(const ModRoute& route)
{
    return objectInLine(withParameters(route, {entry("target", inQuotes(route.target))}));
}

std::string inertGroupEntry(const InertWords::value_type& group)
{
    return entry(group.first, listInLine(each(group.second, [](int word) { return std::to_string(word); })));
}

Entries entriesOf(const Patch& patch, Entries entries)
{
    addText(entries, "category", patch.category);
    addText(entries, "description", patch.description);
    addText(entries, "author", patch.author);
    if (!patch.tags.empty())
        entries.push_back(entry("tags", listInLine(each(patch.tags, inQuotes))));
    addText(entries, "source", patch.source);
    addText(entries, "waveSet", patch.waveSet);
    addText(entries, "bodyFilter", patch.bodyFilter);
    addText(entries, "partialSet", patch.partialSet);
    addText(entries, "morphPartialSet", patch.morphPartialSet);
    if (const SourceSpec* source = findSource(studio::sourceCatalog(), patch.source);
        source && !source->parameters.empty())
        entries.push_back(
            entry("settings", objectInLines(each(source->parameters, [&](const ParamSpec& spec) {
                      return valueEntry(spec, sourceValue(patch, spec));
                  }))));
    entries = withParameters(patch, std::move(entries));
    entries.push_back(entry("sections", objectInLines(linesById(kSectionIds, patch.sections))));
    entries.push_back(entry("envelopes", envelopesText(patch)));
    entries.push_back(entry("lfos", objectInLines(linesById(kLfoIds, patch.lfos))));
    writeStudioSettings(patch, entries);
    if (!patch.modulation.empty())
        entries.push_back(entry("modulation", listInLines(each(patch.modulation, routeText))));
    if (!patch.inertWords.empty())
        entries.push_back(entry("inertWords", objectInLines(each(patch.inertWords, inertGroupEntry))));
    return entries;
}

std::string spectrumText(std::span<const float> levels)
{
    while (!levels.empty() && levels.back() == 0)
        levels = levels.first(levels.size() - 1);
    return listInLine(each(levels, [](float level) { return number(level); }));
}

Entries entriesOf(const WaveSet& waveSet, Entries entries)
{
    entries = withParameters(waveSet, std::move(entries));
    entries.push_back(entry("waveforms", listInLines(each(waveSet.waveforms, spectrumText))));
    Entries descriptions;
    for (const auto& [index, text] : waveSet.descriptions)
        addText(descriptions, std::to_string(index + 1), text);
    if (!descriptions.empty())
        entries.push_back(entry("descriptions", objectInLines(descriptions)));
    return entries;
}

Entries entriesOf(const BodyFilter& filter, Entries entries)
{
    entries = withParameters(filter, std::move(entries));
    entries.push_back(
        entry(kBandGainSpec.key, listInLine(each(filter.gainsDb, [](double db) { return number(db); }))));
    return entries;
}

std::string zoneText(const PartialZones::Shared& zone)
{
    Entries entries;
    for (const Parameter<PartialZone>& parameter : parametersOf<PartialZone>())
        if (const double value = parameter.get(*zone); value != parameter.spec.initial || entries.size() < 2)
            entries.push_back(valueEntry(parameter.spec, value)); // The key and velocity are always there.
    for (std::string& data : zoneDataEntries(*zone))
        entries.push_back(std::move(data));
    return objectInLines(entries);
}

Entries entriesOf(const PartialSet& set, Entries entries)
{
    addText(entries, "credit", set.credit);
    entries = withParameters(set, std::move(entries));
    entries.push_back(entry("zones", listInLines(each(set.zones.all(), zoneText))));
    return entries;
}

Entries entriesOf(const Performance& performance, Entries entries)
{
    addText(entries, "description", performance.description);
    entries = withParameters(performance, std::move(entries));
    const auto channelText = [](int channel) { return std::to_string(channel + 1); };
    entries.push_back(
        entry(kProcessorChannelSpec.key, listInLine(each(performance.processorChannels, channelText))));
    const auto partText = [](const Part& part) {
        return objectInLine(withParameters(part, {entry("patch", inQuotes(part.patch))}));
    };
    entries.push_back(entry("parts", listInLines(each(performance.parts, partText))));
    return entries;
}

Entries entriesOf(const PatchSet& patchSet, Entries entries)
{
    addText(entries, "description", patchSet.description);
    entries = withParameters(patchSet, std::move(entries));
    entries.push_back(entry("patches", listInLines(each(patchSet.patches, inQuotes))));
    entries.push_back(entry("performances", listInLines(each(patchSet.performances, inQuotes))));
    return entries;
}

template <typename Item>
std::string itemsEntry(ItemKind kind, const std::vector<Item>& items)
{
    const auto itemText = [](const Item& item) {
        return objectInLines(entriesOf(item, {entry("name", inQuotes(item.name))}));
    };
    return entry(nameOf(kind).key, listInLines(each(items, itemText)));
}

} // namespace
} // namespace json_text

std::string libraryToJson(const Library& library)
{
    using namespace json_text;
    Entries entries{entry("format", inQuotes(kLibraryFormat)),
                    entry("version", std::to_string(kLibraryVersion)),
                    itemsEntry(ItemKind::Patch, library.patches),
                    itemsEntry(ItemKind::WaveSet, library.waveSets),
                    itemsEntry(ItemKind::BodyFilter, library.bodyFilters),
                    itemsEntry(ItemKind::Performance, library.performances),
                    itemsEntry(ItemKind::PatchSet, library.patchSets)};
    if (!library.partialSets.empty())
        entries.push_back(itemsEntry(ItemKind::PartialSet, library.partialSets));
    return objectInLines(entries) + '\n';
}

} // namespace timbrel::files
