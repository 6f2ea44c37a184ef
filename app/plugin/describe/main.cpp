// Writes the Turtle files of the LV2 bundle, from the parameter table and the factory library.

#include "app/plugin/shared/project.h"
#include "engine/files/library_file.h"

#include <fmt/format.h>

#include <cctype>
#include <cstdio>
#include <fstream>
#include <set>

namespace timbrel::plugin {
namespace {

constexpr std::string_view kPrefixes = R"(@prefix atom: <http://lv2plug.in/ns/ext/atom#> .
@prefix doap: <http://usefulinc.com/ns/doap#> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .
@prefix log: <http://lv2plug.in/ns/ext/log#> .
@prefix lv2: <http://lv2plug.in/ns/lv2core#> .
@prefix midi: <http://lv2plug.in/ns/ext/midi#> .
@prefix pprops: <http://lv2plug.in/ns/ext/port-props#> .
@prefix pset: <http://lv2plug.in/ns/ext/presets#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix state: <http://lv2plug.in/ns/ext/state#> .
@prefix time: <http://lv2plug.in/ns/ext/time#> .
@prefix ui: <http://lv2plug.in/ns/extensions/ui#> .
@prefix units: <http://lv2plug.in/ns/extensions/units#> .
@prefix urid: <http://lv2plug.in/ns/ext/urid#> .
@prefix work: <http://lv2plug.in/ns/ext/worker#> .
)";

constexpr std::string_view kManifest = R"(
<{0}> a lv2:Plugin ; lv2:binary <timbrel.so> ; rdfs:seeAlso <timbrel.ttl> .
<{1}> a ui:X11UI ; lv2:binary <timbrel_ui.so> ; rdfs:seeAlso <timbrel.ttl> .
)";

constexpr std::string_view kPlugin = R"(
<{2}> a rdf:Property ; rdfs:label "The whole sound" .

<{1}>
  lv2:requiredFeature ui:idleInterface , <http://lv2plug.in/ns/ext/instance-access> ;
  lv2:optionalFeature ui:parent , ui:resize , ui:touch ;
  lv2:extensionData ui:idleInterface , ui:resize .

<{0}> a lv2:InstrumentPlugin ;
  doap:name "Timbrel" ;
  lv2:project [
    a doap:Project ; doap:name "Timbrel" ; doap:maintainer [ a foaf:Person ; foaf:name "The Timbrel authors" ]
  ] ;
  doap:license <http://opensource.org/licenses/MIT> ;
  rdfs:comment "An additive synthesizer that plays recorded instruments as partials." ;
  lv2:minorVersion 2 ; lv2:microVersion 0 ;
  lv2:requiredFeature urid:map ;
  lv2:optionalFeature lv2:hardRTCapable , log:log , state:threadSafeRestore , work:schedule ;
  lv2:extensionData state:interface , work:interface ;
  ui:ui <{1}> ;
  lv2:port [
    a lv2:InputPort , atom:AtomPort ; lv2:index {3} ; lv2:symbol "events_in" ; lv2:name "MIDI in" ;
    atom:bufferType atom:Sequence ; atom:supports midi:MidiEvent , time:Position ; lv2:designation lv2:control
  ] , [
    a lv2:OutputPort , atom:AtomPort ; lv2:index {4} ; lv2:symbol "events_out" ; lv2:name "Notifications" ;
    atom:bufferType atom:Sequence ; lv2:designation lv2:control
  ] , [
    a lv2:OutputPort , lv2:AudioPort ; lv2:index {5} ; lv2:symbol "left" ; lv2:name "Left"
  ] , [
    a lv2:OutputPort , lv2:AudioPort ; lv2:index {6} ; lv2:symbol "right" ; lv2:name "Right"
  ] , [
    a lv2:OutputPort , lv2:ControlPort ; lv2:index {7} ; lv2:symbol "latency" ; lv2:name "Latency" ;
    lv2:designation lv2:latency ; lv2:portProperty lv2:reportsLatency , lv2:integer , pprops:notOnGUI ;
    lv2:minimum 0 ; lv2:maximum 8192 ; units:unit units:frame
  ])";

std::string literal(std::string_view text)
{
    std::string result = "\"";
    for (const char letter : text) {
        if (letter == '"' || letter == '\\' || letter == '\n')
            result += '\\';
        result += letter == '\n' ? 'n' : letter;
    }
    return result + '"';
}

std::string uriOf(std::string_view kind, std::string_view name)
{
    std::string uri = fmt::format("<{}#{}-", kPluginUri, kind);
    for (const unsigned char letter : name)
        uri += std::isalnum(letter) != 0 ? std::string(1, static_cast<char>(letter))
                                         : fmt::format("%{:02X}", letter);
    return uri + '>';
}

std::string_view turtleUnitOf(Unit unit)
{
    constexpr std::pair<Unit, std::string_view> kUnits[] = {{Unit::Decibels, "db"},
                                                            {Unit::Hertz, "hz"},
                                                            {Unit::Milliseconds, "ms"},
                                                            {Unit::Seconds, "s"},
                                                            {Unit::Octaves, "oct"}};
    for (const auto& [ours, theirs] : kUnits)
        if (ours == unit)
            return theirs;
    return "coef";
}

std::string pluginText()
{
    const auto index = [](Port port) { return static_cast<int>(port); };
    std::string text = fmt::format(kPlugin, kPluginUri, kUiUri, kStateUri, index(kEventsIn),
                                   index(kEventsOut), index(kLeftOut), index(kRightOut), index(kLatencyOut));
    int next = kFirstControl;
    for (const HostControl& control : kHostControls) {
        const ParamSpec& spec = specOf(control);
        text += fmt::format(
            " , [\n    a lv2:InputPort , lv2:ControlPort ; lv2:index {} ; lv2:symbol \"{}\" ; lv2:name "
            "\"{}\" ;\n"
            "    lv2:default {:f} ; lv2:minimum {:f} ; lv2:maximum {:f} ; units:unit units:{} ;{}\n"
            "    rdfs:comment {}\n  ]",
            next++, control.symbol, control.name, spec.initial, spec.range.low, spec.range.high,
            turtleUnitOf(spec.unit), spec.taper == &kLogTaper ? " lv2:portProperty pprops:logarithmic ;" : "",
            literal(spec.help));
    }
    return text + " .\n";
}

std::string presetText(const Library& library, const Patch& patch)
{
    const Project project{{soundOf(library, patch), EngineKind::Studio}};
    const auto values = controlValuesIn(project.setup);
    std::string text = fmt::format("\n{} a pset:Preset ; lv2:appliesTo <{}> ; rdfs:label {} ;\n",
                                   uriOf("preset", patch.name), kPluginUri, literal(patch.name));
    for (std::size_t i = 0; i < values.size(); ++i)
        text += fmt::format("  lv2:port [ lv2:symbol \"{}\" ; pset:value {:f} ] ;\n", kHostControls[i].symbol,
                            values[i].value_or(specOf(kHostControls[i]).initial));
    return text + fmt::format("  state:state [ <{}> {} ] .\n", kStateUri,
                              literal(toJson(project, FactorySounds::ByName)));
}

bool writeBundle(const std::filesystem::path& folder)
{
    const Library& library = files::factoryLibrary();
    std::string manifest = fmt::format(kManifest, kPluginUri, kUiUri);
    std::string presets;
    std::set<std::string> banks;
    for (const Patch& patch : library.patches) {
        if (banks.insert(patch.category).second)
            manifest += fmt::format("\n{} a pset:Bank ; rdfs:label {} .\n", uriOf("bank", patch.category),
                                    literal(patch.category));
        manifest += fmt::format("{} a pset:Preset ; lv2:appliesTo <{}> ; rdfs:label {} ;\n  pset:bank {} ; "
                                "rdfs:seeAlso <presets.ttl> .\n",
                                uriOf("preset", patch.name), kPluginUri, literal(patch.name),
                                uriOf("bank", patch.category));
        presets += presetText(library, patch);
    }
    const auto write = [&](const char* name, const std::string& text) {
        return !(std::ofstream(folder / name) << kPrefixes << text << std::flush).fail();
    };
    std::filesystem::create_directories(folder);
    return write("manifest.ttl", manifest) && write("timbrel.ttl", pluginText()) &&
           write("presets.ttl", presets);
}

} // namespace
} // namespace timbrel::plugin

int main(int argc, char** argv)
{
    try {
        if (argc == 2 && timbrel::plugin::writeBundle(argv[1]))
            return 0;
        std::fputs("Give the folder of the bundle, which must be writable.\n", stderr);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s\n", error.what());
    }
    return 1;
}
