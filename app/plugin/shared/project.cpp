#include "app/plugin/shared/project.h"

#include "engine/files/library_file.h"
#include "engine/instrument/controls.h"
#include "engine/model/error.h"
#include "engine/model/studio/studio_parameters.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

namespace timbrel::plugin {
namespace {

using Json = nlohmann::json;

constexpr std::string_view kStateFormat = "timbrel-plugin-state";
constexpr std::string_view kStateName = "the project's Timbrel state";

template <typename Item>
void addOnce(std::vector<Item>& items, const Item& item)
{
    if (!item.name.empty() && !findNamed(items, item.name))
        items.push_back(item);
}

Stage stageFrom(const Json& json)
{
    Stage stage;
    for (const Parameter<Stage>& parameter : parametersOf<Stage>()) {
        const double value = json.value(std::string(parameter.spec.key), parameter.spec.initial);
        if (const std::optional<std::string> fault = parameter.spec.faultOf(value))
            throw Error(fmt::format("{}: stage: {} {}", kStateName, parameter.spec.key, *fault));
        parameter.set(stage, value);
    }
    return stage;
}

Tuning tuningFrom(const Json& json)
{
    constexpr double kHighestHz = 1e6;
    const Tuning tuning{json.get<std::array<double, kMidiKeyCount>>()};
    if (std::ranges::min(tuning.keyHz) < 0 || std::ranges::max(tuning.keyHz) > kHighestHz)
        throw Error(fmt::format("{}: keyHz must lie from 0 to {} Hz", kStateName, kHighestHz));
    return tuning;
}

// Hosts keep state as Turtle, and serd 0.30 cannot read back a quote that is followed by a backslash. So the
// state has no backslashes: as in a URL, they are written %5C, and a per cent sign %25.

std::string withoutBackslashes(std::string_view json)
{
    std::string text;
    for (std::size_t i = 0; i < json.size(); ++i) {
        if (json[i] == '%')
            text += "%25";
        else if (json[i] != '\\')
            text += json[i];
        else if (const char escaped = json[++i]; escaped == '"' || escaped == '\\')
            text += escaped == '"' ? "%5Cu0022" : "%5Cu005C";
        else
            text.append("%5C") += escaped;
    }
    return text;
}

std::string withBackslashes(std::string_view text)
{
    std::string json;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::string_view code = text.substr(i, 3);
        json += code == "%5C" ? '\\' : text[i];
        i += code == "%5C" || code == "%25" ? 2 : 0;
    }
    return json;
}

/// The library is the last entry and has lines of its own, so it is cut out as text for its own reader.
constexpr std::string_view kLibraryEntry = ",\n\"library\": ";

Project readProject(std::string_view text)
{
    const std::size_t libraryAt = text.find(kLibraryEntry);
    const std::size_t end = text.rfind('}');
    const bool hasLibrary =
        libraryAt != std::string_view::npos && end != std::string_view::npos && end > libraryAt;
    const auto shallow = [](int depth, Json::parse_event_t, Json&) {
        if (depth > 64)
            throw Error(fmt::format("{} is nested too deeply", kStateName));
        return true;
    };
    const Json json =
        Json::parse(hasLibrary ? std::string(text.substr(0, libraryAt)) + '}' : std::string(text), shallow);
    if (json.value("format", "") != kStateFormat)
        throw Error(fmt::format("{} is damaged: it lacks \"format\": \"{}\"", kStateName, kStateFormat));
    if (const double version = json.at("version"); version != kStateVersion)
        throw Error(fmt::format(
            "{} is version {}, and this Timbrel reads up to version {}: open it with a newer Timbrel",
            kStateName, version, kStateVersion));
    const std::size_t from = libraryAt + kLibraryEntry.size();
    const Library library =
        files::libraryFromJson(
            hasLibrary ? std::string(text.substr(from, end - from)) : json.at("library").dump(), kStateName)
            .library;
    const bool isOnePatch = library.performances.empty() || library.patchSets.empty();
    if (isOnePatch && library.patches.empty())
        throw Error(fmt::format("{} holds no patch", kStateName));

    Project project;
    render::Setup& setup = project.setup;
    setup.sound = isOnePatch ? soundOf(library, library.patches.front())
                             : soundOf(library, library.patchSets.front(), json.value("performance", 1) - 1);
    const bool isModule = json.value("engine", "") == "module" && reasonsForStudio(setup.sound).empty();
    setup.engine = isModule ? EngineKind::Module : EngineKind::Studio;
    setup.stage = stageFrom(json.value("stage", Json::object()));
    if (json.contains("keyHz"))
        setup.tuning = tuningFrom(json.at("keyHz"));
    project.learned = json.value("learned", project.learned);
    project.ports = json.value("ports", project.ports);
    return project;
}

} // namespace

Library libraryOf(const Sound& sound)
{
    Library library;
    PatchSet set{.name = "Project", .performanceBank = sound.performanceBank, .patchBank = sound.patchBank};
    for (const Instrument& instrument : sound.instruments) {
        addOnce(library.patches, instrument.patch);
        addOnce(library.waveSets, instrument.waveSet);
        addOnce(library.bodyFilters, instrument.bodyFilter);
        addOnce(library.partialSets, instrument.partialSet);
        addOnce(library.partialSets, instrument.morphPartialSet);
        if (std::ssize(set.patches) < sound.slotCount)
            set.patches.push_back(instrument.patch.name);
    }
    for (const Performance& performance : sound.performances) {
        addOnce(library.performances, performance);
        set.performances.push_back(performance.name);
    }
    if (!sound.isSinglePatch())
        library.patchSets.push_back(std::move(set));
    return library;
}

std::string toJson(const Project& project, FactorySounds factorySounds)
{
    const render::Setup& setup = project.setup;
    nlohmann::ordered_json json{{"format", kStateFormat},
                                {"version", kStateVersion},
                                {"engine", setup.engine == EngineKind::Module ? "module" : "studio"}};
    if (!setup.sound.isSinglePatch())
        json["performance"] = setup.sound.performance + 1;
    for (const Parameter<Stage>& parameter : parametersOf<Stage>())
        if (parameter.get(setup.stage) != parameter.spec.initial)
            json["stage"][std::string(parameter.spec.key)] = parameter.get(setup.stage);
    if (setup.tuning != Tuning{})
        json["keyHz"] = setup.tuning.keyHz;
    for (const auto& [id, controller] : project.learned)
        json["learned"][id] = controller;
    for (const auto& [symbol, value] : project.ports)
        json["ports"][symbol] = value;

    std::string text = json.dump();
    text.pop_back();
    Library library = libraryOf(setup.sound);
    // A factory patch is named only if something refers to it.
    if (factorySounds == FactorySounds::ByName && setup.sound.isSinglePatch())
        library.patchSets.push_back({.name = "Project", .patches = {library.patches.at(0).name}});
    return withoutBackslashes(text.append(kLibraryEntry) +
                              (factorySounds == FactorySounds::InFull
                                   ? files::libraryToJson(library)
                                   : files::libraryToJson(library, files::FactoryItems::ByName)) +
                              '}');
}

Project projectFromJson(std::string_view text)
{
    try {
        return readProject(withBackslashes(text));
    } catch (const Json::exception& failure) {
        const std::string_view cause = failure.what();
        throw Error(fmt::format("{} is damaged: {}", kStateName,
                                cause.substr(0, cause.find("; last read")).substr(cause.find("] ") + 2)));
    }
}

Project firstProject()
{
    const Library& factory = files::factoryLibrary();
    return {{soundOf(factory, factory.patches.front()), EngineKind::Studio}};
}

PerHostControl<std::optional<float>> controlValuesIn(render::Setup setup)
{
    const instrument::Controlled in = instrument::controlledIn(setup);
    PerHostControl<std::optional<float>> values;
    for (std::size_t i = 0; i < values.size(); ++i)
        if (const auto control = instrument::findControl(kHostControls[i].id, in))
            values[i] = static_cast<float>(control->get());
    return values;
}

const ParamSpec& specOf(const HostControl& control)
{
    Patch patch;
    Stage stage;
    for (const EffectType type : kEffectTypes)
        addEffect(patch, type);
    return *instrument::findControl(control.id, {.patch = &patch, .stage = &stage}).value().spec;
}

} // namespace timbrel::plugin
