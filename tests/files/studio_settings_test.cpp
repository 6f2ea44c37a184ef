#include "engine/files/library_file.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/studio/sources/registry.h"
#include "tests/support/errors.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

namespace timbrel {
namespace {

Patch patchWithKeys(const std::string& keys)
{
    const std::string text =
        R"({"format": "timbrel-library", "version": 1, "patches": [{"name": "P", "source": "sieve", )" +
        keys + "}]}";
    return files::libraryFromJson(text, "test.json").library.patches.at(0);
}

TEST(StudioSettings, ReadsShortEntriesAndNumbersTheEffects)
{
    const Patch patch = patchWithKeys(R"("unison": {"voices": 7, "detuneCents": 20, "spread": 1},
        "filter": {"type": "lowpass24", "cutoffHz": 900, "resonance": 0},
        "effects": [{"type": "chorus"}, {"type": "delay", "timeMs": 250, "feedback": 0.5, "mix": 0.5},
                    {"type": "delay", "number": 1}],
        "modulation": [{"source": "modWheel", "target": "filterCutoff", "depth": 0.3},
                       {"source": "macro2", "target": "delay2Mix", "depth": 0.3}])");
    EXPECT_EQ(patch.unison, (Unison{7, 20, 1}));
    EXPECT_EQ(patch.filter, (Filter{FilterType::LowPass24, 900}));
    ASSERT_EQ(patch.effects.size(), 3U);
    EXPECT_EQ(patch.effects[0], defaultEffect(EffectType::Chorus));
    EXPECT_EQ(patch.effects[1].number, 2);
    EXPECT_EQ(patch.effects[1].values[DelayParam::Time], 250);
}

TEST(StudioSettings, EveryParameterHasAKeyOfItsOwnAndSurvivesAFile)
{
    for (const SourceSpec& source : studio::sourceCatalog()) {
        Patch patch{.name = "P"};
        for (const EffectType type : kEffectTypes)
            addEffect(patch, type);
        std::set<std::string> keys;
        for (const StudioParameter& parameter : studioParametersOf(patch, source))
            EXPECT_TRUE(keys.insert(parameter.key).second) << parameter.key;
    }
    Library library{.patches = {{.name = "P", .source = "sieve"}}};
    Patch& patch = library.patches[0];
    const SourceSpec& source = *findSource(studio::sourceCatalog(), patch.source);
    for (const EffectType type : kEffectTypes)
        addEffect(patch, type);
    patch.macros[2].name = "Air \"1\"";
    for (const StudioParameter& listed : studioParametersOf(patch, source)) {
        const StudioParameter parameter =
            findStudioParameter(patch, source, listed.key).value_or(StudioParameter{});
        ASSERT_EQ(parameter.spec, listed.spec) << listed.key;
        ASSERT_EQ(parameter.get(patch), parameter.spec->initial) << "another key reaches " << listed.key;
        const Range limits = parameter.spec->limits();
        const double other = parameter.spec->initial == limits.high ? limits.low : limits.high;
        parameter.set(patch, other);
        EXPECT_EQ(parameter.get(patch), other) << listed.key;
    }
    EXPECT_EQ(files::libraryFromJson(files::libraryToJson(library), "test.json").library, library);
}

TEST(StudioSettings, AnEffectKeepsItsKeysWhenOthersMoveOrGo)
{
    Patch patch = patchWithKeys(R"("effects": [{"type": "delay", "mix": 0.1}, {"type": "delay", "mix": 0.9}],
        "modulation": [{"source": "lfo1", "target": "delayMix"}, {"source": "lfo1", "target": "delay2Mix"}])");
    std::swap(patch.effects[0], patch.effects[1]);
    removeEffect(patch, 1);
    patch =
        files::libraryFromJson(files::libraryToJson({.patches = {patch}}), "test.json").library.patches.at(0);
    ASSERT_EQ(patch.modulation.size(), 1U);
    const auto target = findStudioParameter(patch, {}, patch.modulation[0].target);
    EXPECT_EQ(target ? target->get(patch) : 0, 0.9);
}

TEST(StudioSettings, AFaultIsRefusedWithItsPlace)
{
    const std::pair<const char*, const char*> cases[] = {
        {R"("filter": {"cutoffHz": 5})", "\"P\": filter cutoff 5 is below 20 Hz"},
        {R"("unison": {"voices": 17})", "unison voices 17 is above 16"},
        {R"("effects": [{"type": "reverb"}, {"type": "delay", "feedback": 2}])",
         "effect 2 feedback 2 is above"},
        {R"("effects": [{"type": "flanger"}])", "effect 1 type must be one of \"drive\""},
        {R"("effects": [{"mix": 1}])", "effect 1 has no \"type\""},
        {R"("effects": [{"type": "delay", "number": 2}, {"type": "delay", "number": 2}])",
         "two delay effects"},
        {R"("macros": [{}, {}, {}, {}, {}])", "5 macros"},
        {R"("modulation": [{"source": "lfo1", "target": "delayMix"}])", "route 1 aims at \"delayMix\""}};
    for (const auto& [keys, message] : cases)
        EXPECT_THAT(test::errorOf([text = keys] { patchWithKeys(text); }), testing::HasSubstr(message));
}

} // namespace
} // namespace timbrel
