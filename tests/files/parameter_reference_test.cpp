#include "engine/files/file_io.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/studio/sources/registry.h"
#include "tests/support/paths.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

namespace timbrel {
namespace {

std::string valueInFile(const ParamSpec& spec, double value)
{
    if (spec.kind == ValueKind::Switch)
        return value != 0 ? "true" : "false";
    return spec.kind == ValueKind::Choice ? std::string(spec.choices[static_cast<std::size_t>(value)].key)
                                          : fmt::format("{:.7g}", value);
}

std::string referenceRow(const ParamSpec& spec)
{
    std::string values =
        fmt::format("{:.7g} to {:.7g} {}", spec.range.low, spec.range.high, fileUnitOf(spec.unit));
    if (spec.kind == ValueKind::Switch || spec.kind == ValueKind::Choice) {
        values.clear();
        for (int value = 0; value <= static_cast<int>(spec.limits().high); ++value)
            values += (value == 0 ? "" : ", ") + valueInFile(spec, value);
    }
    values.erase(values.find_last_not_of(' ') + 1);
    const char* engines = spec.engines == Engines::Both     ? "both"
                          : spec.engines == Engines::Module ? "Module"
                                                            : "Studio";
    return fmt::format("| `{}`{} | {} | {} | {} | {} | {} |\n", spec.key, spec.modulatable ? " ~" : "",
                       spec.label, values, valueInFile(spec, spec.initial), engines, spec.help);
}

std::string referenceTable(std::string_view title, std::span<const ParamSpec> specs)
{
    std::string text = fmt::format(
        "\n## {}\n\n| Key | Control | Values | Default | Engines | Meaning |\n|---|---|---|---|---|---|\n",
        title);
    for (const ParamSpec& spec : specs)
        text += referenceRow(spec);
    return text;
}

template <typename Owner>
std::string referenceTable(std::string_view title, std::vector<ParamSpec> specs = {})
{
    for (const Parameter<Owner>& parameter : parametersOf<Owner>())
        specs.push_back(parameter.spec);
    return referenceTable(title, std::span(specs));
}

std::string parameterReference()
{
    std::string text =
        "# Parameters\n\n"
        "Every value in a [library](library-format.md), in the file's units. A key marked ~ can be "
        "modulated.\n"
        "The hardware does what the Module engine does. Sections and segments have\n"
        "[defaults of their own](library-format.md#items).\n\n"
        "This page is written from the parameter table by `TIMBREL_REWRITE_DOCS=1 ./run-tests -R files`.\n";
    text += referenceTable<Patch>("Patch") + referenceTable<Section>("Section") +
            referenceTable<Envelope>("Envelope") + referenceTable<Segment>("Segment") +
            referenceTable<Lfo>("LFO") + referenceTable<ModRoute>("Modulation route") +
            referenceTable<VoicePlacement>("`voice`") + referenceTable<Unison>("`unison`") +
            referenceTable<Filter>("`filter`") + referenceTable<Adsr>("`filterEnvelope` and `modEnvelope`") +
            referenceTable<ModLfo>("`lfo1` and `lfo2`") + referenceTable<Macro>("Each of `macros`") +
            referenceTable<Effect>("Each of `effects`");
    for (const EffectType type : kEffectTypes)
        text += referenceTable(fmt::format("The `{}` effect", nameOf(type).key), effectParameters(type));
    for (const SourceSpec& source : studio::sourceCatalog())
        if (!source.parameters.empty())
            text += referenceTable(fmt::format("Settings of the {} source", source.label), source.parameters);
    return text + referenceTable<WaveSet>("WaveSet", {kHarmonicLevelSpec}) +
           referenceTable<BodyFilter>("Body filter", {kBandGainSpec}) +
           referenceTable<PartialSet>("PartialSet") +
           referenceTable<PartialZone>("Zone", {kPartialRatioSpec, kPitchPointSpec}) +
           referenceTable<Performance>("Performance", {kProcessorChannelSpec}) +
           referenceTable<Part>("Part") + referenceTable<PatchSet>("PatchSet") +
           referenceTable<Stage>("Stage (kept in the editor's settings, not in a library)");
}

TEST(ParameterReference, MatchesTheTable)
{
    const std::filesystem::path page = test::sourcePath("docs/parameters.md");
    if (std::getenv("TIMBREL_REWRITE_DOCS"))
        files::writeFileAtomically(page, parameterReference());
    EXPECT_EQ(test::textOf(page), parameterReference()) << "run TIMBREL_REWRITE_DOCS=1 ./run-tests -R files";
}

} // namespace
} // namespace timbrel
