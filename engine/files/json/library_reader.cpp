#include "engine/files/json/library_reader.h"

#include "engine/files/json/factory_items.h"
#include "engine/files/json/object_reader.h"
#include "engine/files/json/partial_set_json.h"
#include "engine/files/json/studio_settings.h"
#include "engine/files/library_file.h"
#include "engine/model/error.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace timbrel::files {
namespace {

using Json = nlohmann::json;

Json parse(const std::string& text)
{
    if (text.find_first_not_of(" \t\r\n") == std::string::npos)
        throw Error("the file is empty");
    if (text[text.find_first_not_of(" \t\r\n")] != '{')
        throw Error("this is neither a Timbrel library nor a .spectral file");
    try {
        return Json::parse(text);
    } catch (const Json::exception& failure) {
        // Drop the parser's error code, and its copy of the text, which may be huge or not UTF-8.
        std::string cause = failure.what();
        cause.erase(0, cause.find("] ") + 2);
        if (constexpr std::string_view preamble = "parse error at "; cause.starts_with(preamble))
            cause.erase(0, preamble.size());
        cause = cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 200));
        throw Error(cause + (cause.find("UTF-8") == std::string::npos ? "" : "; save the file as UTF-8"));
    }
}

void checkFormat(ObjectReader& root)
{
    if (root.text("format") != kLibraryFormat)
        throw Error(
            fmt::format("this is not a Timbrel library: it lacks \"format\": \"{}\"", kLibraryFormat));
    const Json* version = root.take("version");
    if (version && version->is_number() && version->get<double>() > kLibraryVersion)
        throw NewerFormatError(
            fmt::format("this library is format version {}, and this Timbrel reads up to version {}: "
                        "open it with a newer Timbrel",
                        version->dump(), kLibraryVersion));
    if (!version || (*version != 1 && *version != kLibraryVersion))
        throw Error(fmt::format("\"version\" must be 1 or {}", kLibraryVersion));
}

/// Reads the entries of `key` that are named after the ids, each with its id in the reader's place.
template <typename Ids, typename Id, typename Read>
void readEach(ObjectReader& parent, const Ids& ids, std::optional<Id> Place::*member, const Read& read)
{
    for (const Id id : ids)
        parent.object(nameOf(id).key, [&](ObjectReader& in) {
            in.place.*member = id;
            read(in, id);
        });
}

void readEnvelopes(ObjectReader& item, Patch& patch)
{
    item.object("sections", [&](ObjectReader& sections) {
        readEach(sections, kSectionIds, &Place::section,
                 [&](ObjectReader& in, SectionId id) { in.parameters(patch.sections[id]); });
    });
    item.object("envelopes", [&](ObjectReader& envelopes) {
        readEach(envelopes, kEnvelopeIds, &Place::envelope, [&](ObjectReader& in, EnvelopeId id) {
            Envelope& envelope = patch.envelopes[id];
            in.parameters(envelope);
            readEach(in, kSectionIds, &Place::section, [&](ObjectReader& segment, SectionId section) {
                segment.parameters(envelope.segments[section]);
            });
        });
    });
    item.object("lfos", [&](ObjectReader& lfos) {
        readEach(lfos, kLfoIds, &Place::lfo,
                 [&](ObjectReader& in, LfoId id) { in.parameters(patch.lfos[id]); });
    });
}

void readInertWords(ObjectReader& in, InertWords& groups)
{
    static constexpr ParamSpec word{.label = "Inert word", .kind = ValueKind::Whole, .range = {0, 65535}};
    for (const std::string& key : in.keys()) {
        std::vector<std::uint16_t>& words = groups[key];
        for (const Json& json : in.list(key))
            words.push_back(static_cast<std::uint16_t>(in.valueOf(json, word).value_or(0)));
    }
}

void readItem(ObjectReader& item, Patch& patch, SourceCatalog sources)
{
    patch.category = item.text("category");
    patch.description = item.text("description");
    patch.author = item.text("author");
    patch.tags = item.texts("tags");
    patch.source = item.text("source", kWaveSetSource);
    patch.waveSet = item.text("waveSet");
    patch.bodyFilter = item.text("bodyFilter");
    patch.partialSet = item.text("partialSet");
    patch.morphPartialSet = item.text("morphPartialSet");
    item.object("settings", [&](ObjectReader& in) {
        if (const SourceSpec* source = findSource(sources, patch.source))
            for (const ParamSpec& spec : source->parameters)
                setSourceValue(patch, spec, in.value(spec).value_or(spec.initial));
    });
    item.parameters(patch);
    readEnvelopes(item, patch);
    readStudioSettings(item, patch);
    item.objects("modulation", [&](ObjectReader& in) {
        in.place.element = static_cast<int>(patch.modulation.size());
        ModRoute& route = patch.modulation.emplace_back();
        in.parameters(route);
        route.target = in.text("target");
    });
    item.object("inertWords", [&](ObjectReader& in) { readInertWords(in, patch.inertWords); });
}

void readSpectrum(ObjectReader& item, const Json& levels, Spectrum& spectrum)
{
    if (!levels.is_array() || levels.size() > spectrum.size())
        return item.fault(fmt::format("waveform {} must be a list of at most {} levels",
                                      *item.place.element + 1, spectrum.size()));
    for (std::size_t h = 0; h < levels.size(); ++h) {
        const double level = levels[h].is_number() ? levels[h].get<double>() : -1;
        if (level >= 0 && level <= 1)
            spectrum[h] = static_cast<float>(level);
        else
            item.valueOf(levels[h], kHarmonicLevelSpec, fmt::format("harmonic {} of ", h + 1));
    }
}

void readItem(ObjectReader& item, WaveSet& waveSet, SourceCatalog /*sources*/)
{
    item.parameters(waveSet);
    item.object("descriptions", [&](ObjectReader& in) {
        for (int index = 0; index < kWaveformCount; ++index)
            if (std::string text = in.text(std::to_string(index + 1)); !text.empty())
                waveSet.descriptions[index] = std::move(text);
    });
    int index = 0;
    for (const Json& levels : item.list("waveforms", kWaveformCount)) {
        item.place.element = index;
        readSpectrum(item, levels, waveSet.waveforms[index++]);
    }
}

void readItem(ObjectReader& item, BodyFilter& filter, SourceCatalog /*sources*/)
{
    item.parameters(filter);
    int band = 0;
    for (const Json& gain : item.list(kBandGainSpec.key, kBandCount)) {
        item.place.element = band;
        filter.gainsDb[band++] = item.valueOf(gain, kBandGainSpec).value_or(0);
    }
}

void readItem(ObjectReader& item, PartialSet& set, SourceCatalog /*sources*/)
{
    set.credit = item.text("credit");
    item.parameters(set);
    set.zones = readZones(item);
}

void readItem(ObjectReader& item, Performance& performance, SourceCatalog /*sources*/)
{
    performance.description = item.text("description");
    item.parameters(performance);
    int processor = 0;
    for (const Json& json : item.list(kProcessorChannelSpec.key, kProcessorCount)) {
        const auto channel =
            item.valueOf(json, kProcessorChannelSpec, fmt::format("processor {} ", processor + 1));
        performance.processorChannels[processor++] = static_cast<int>(channel.value_or(1)) - 1;
    }
    item.objects("parts", [&](ObjectReader& in) {
        in.place.element = static_cast<int>(performance.parts.size());
        in.parameters(performance.parts.emplace_back(Part{.patch = in.text("patch")}));
    });
}

void readItem(ObjectReader& item, PatchSet& patchSet, SourceCatalog /*sources*/)
{
    patchSet.description = item.text("description");
    item.parameters(patchSet);
    patchSet.patches = item.texts("patches");
    patchSet.performances = item.texts("performances");
}

template <typename Item>
void readItems(ObjectReader& root, ItemKind kind, std::vector<Item>& items, SourceCatalog sources)
{
    std::size_t index = 0;
    root.objects(nameOf(kind).key, [&](ObjectReader& in) {
        in.place = {kind, static_cast<int>(index)};
        in.setItem(describeItem(kind, index, ""));
        const std::size_t faultsBefore = in.faultCount();
        Item item{.name = in.text("name")};
        in.setItem(describeItem(kind, index++, item.name));
        readItem(in, item, sources);
        if (item.name.empty())
            in.fault("it has no name");
        if (in.faultCount() == faultsBefore)
            items.push_back(std::move(item));
    });
}

} // namespace

Library readLibrary(const std::string& text, SourceCatalog sources, Findings& warnings, Findings& faults)
{
    const Json json = parse(text);
    ObjectReader root(json, warnings, faults);
    checkFormat(root);
    Library library;
    readItems(root, ItemKind::Patch, library.patches, sources);
    readItems(root, ItemKind::WaveSet, library.waveSets, sources);
    readItems(root, ItemKind::BodyFilter, library.bodyFilters, sources);
    readItems(root, ItemKind::Performance, library.performances, sources);
    readItems(root, ItemKind::PatchSet, library.patchSets, sources);
    readItems(root, ItemKind::PartialSet, library.partialSets, sources);
    readFactoryItems(root, library);
    root.warnOfUnknownKeys();
    return library;
}

} // namespace timbrel::files
