#include "engine/files/library_file.h"
#include "engine/link/hardware_warnings.h"
#include "engine/model/sound.h"
#include "tests/support/paths.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

namespace timbrel::test {
namespace {

TEST(FactoryContent, FillsEveryCategoryAndSaysHowToPlay)
{
    const Library& library = files::factoryLibrary();
    EXPECT_GE(library.patches.size(), 170U);
    EXPECT_GE(std::ranges::count_if(library.patches, &Patch::usesWaveSet), 50);
    for (const Patch& patch : library.patches)
        EXPECT_GT(patch.description.size(), 20U) << patch.name;
    for (const std::string_view category : {"Keys", "Organs", "Strings", "Winds", "Brass", "Plucked",
                                            "Mallets", "Basses", "Leads", "Pads", "Chip", "Textures"})
        EXPECT_GE(std::ranges::count(library.patches, category, &Patch::category), 4) << category;
}

TEST(FactoryContent, IsInCanonicalFormAndGivesNoWarning)
{
    const auto path = sourcePath("patches/factory.json");
    const auto [library, warnings, leftOut] = files::loadLibrary(path);
    EXPECT_TRUE(warnings.empty());
    EXPECT_TRUE(files::libraryToJson(library) == textOf(path)) << "run patches/make.py";
    for (const Problem& problem : link::hardwareWarnings(library))
        ADD_FAILURE() << describe(library, problem);
}

TEST(FactoryContent, TheModWheelDoesSomethingOnEveryModulePatch)
{
    const Library& library = files::factoryLibrary();
    const auto followsWheel = [](const Lfo& lfo) {
        return lfo.enabled && lfo.depthSource == Controller::ModWheel;
    };
    for (const Patch& patch : library.patches) {
        if (!patch.usesWaveSet() || patch.category == "Reference")
            continue;
        EXPECT_TRUE(std::ranges::any_of(patch.lfos, followsWheel) ||
                    instrumentOf(library, patch).waveSet.intensitySource == Controller::ModWheel)
            << patch.name;
    }
}

TEST(FactoryContent, TwoPatchSetsEachFillAModule)
{
    const Library& library = files::factoryLibrary();
    ASSERT_EQ(library.patchSets.size(), 2U);
    for (const PatchSet& set : library.patchSets) {
        const Sound sound = soundOf(library, set);
        EXPECT_EQ(std::ssize(std::set(set.patches.begin(), set.patches.end())), kModuleSlotCount);
        EXPECT_EQ(std::ssize(sound.instruments), kModuleSlotCount)
            << "a performance names a patch outside the set";
        EXPECT_EQ(std::ssize(sound.performances), kModulePerformanceCount);
        EXPECT_TRUE(reasonsForStudio(sound).empty());
    }
    for (const Performance& performance : library.performances)
        EXPECT_EQ(performance.description.find("keyboard routing") != std::string::npos,
                  performance.keyboardRouting)
            << performance.name;
}

TEST(FactoryContent, EnsemblesWarnOfTheFirmwaresFaults)
{
    int ensembles = 0;
    for (const Performance& performance : files::factoryLibrary().performances)
        if (performance.parts.size() > 2) {
            ++ensembles;
            EXPECT_NE(performance.description.find("All Notes Off"), std::string::npos) << performance.name;
            EXPECT_NE(performance.description.find("wheel and bend"), std::string::npos) << performance.name;
        }
    EXPECT_GE(ensembles, 4);
}

} // namespace
} // namespace timbrel::test
