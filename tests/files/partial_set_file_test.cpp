#include "engine/files/library_file.h"
#include "engine/model/error.h"
#include "engine/model/library_edits.h"

#include <gmock/gmock.h>

#include <random>

namespace timbrel {
namespace {

using testing::HasSubstr;

PartialZone busyZone(int partials, int frames)
{
    std::mt19937 random(1);
    std::uniform_real_distribution<float> level(-90, 6);
    PartialZone zone{.held = true, .holdStartMs = 100, .holdEndMs = 300.123};
    for (int i = partials; i > 0; --i)
        zone.ratios.push_back(static_cast<float>(i) * 1.00123F);
    for (int i = 0; i < frames; ++i) {
        PartialFrame& frame =
            zone.frames.emplace_back(PartialFrame{.timeMs = 33.333F * static_cast<float>(i)});
        frame.levelsDb.resize(zone.ratios.size());
        std::ranges::generate(frame.levelsDb, [&] { return level(random); });
        std::ranges::generate(frame.noiseDb, [&] { return level(random); });
    }
    zone.pitchCents.assign(400, -12.3F);
    tidy(zone);
    return zone;
}

Library libraryWithZone(const PartialZone& zone)
{
    Library library;
    library.partialSets = {{.name = "Set", .credit = "Someone", .zones = PartialZones({zone})}};
    return library;
}

std::string zoneFault(const std::string& zone)
{
    try {
        files::libraryFromJson(R"({"format": "timbrel-library", "version": 1,
            "partialSets": [{"name": "Set", "zones": [)" +
                                   zone + "]}]}",
                               "file");
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

TEST(PartialSetFile, ReadsBackWhatWasWritten)
{
    for (const int partials : {0, 3, 100}) {
        const Library library = libraryWithZone(busyZone(partials, 20));
        const auto read = files::libraryFromJson(files::libraryToJson(library), "file");
        EXPECT_TRUE(read.library == library);
        EXPECT_TRUE(read.warnings.empty());
    }
}

TEST(PartialSetFile, ACompactZoneStaysUnder100Kilobytes)
{
    const PartialZone zone = busyZone(kCompactZoneLevels / kMaxZoneFrames, kMaxZoneFrames);
    EXPECT_LT(files::libraryToJson(libraryWithZone(zone)).size(), 100000U);
}

TEST(PartialSetFile, AFaultIsNamedWithItsPlace)
{
    EXPECT_EQ(zoneFault(R"({"ratios": [1, 2], "frames": [{"partials": [0]}]})"), "");
    EXPECT_THAT(zoneFault("{}"), HasSubstr(R"(partialSets[0] "Set": zone 1 has no frames)"));
    EXPECT_THAT(zoneFault(R"({"key": 128, "frames": [{}]})"), HasSubstr("zone 1 key"));
    EXPECT_THAT(zoneFault(R"({"ratios": [2, 1], "frames": [{}]})"), HasSubstr("ratio 2 is below the one"));
    EXPECT_THAT(zoneFault(R"({"ratios": [1, 0], "frames": [{}]})"),
                HasSubstr("\"ratios\" entry 2 of zone 1"));
    EXPECT_THAT(zoneFault(R"({"ratios": [1], "frames": [{"partials": [0, 0]}]})"),
                HasSubstr("has 2 entries"));
    EXPECT_THAT(zoneFault(R"({"frames": [{}, {"ms": 5, "noise": ["x"]}]})"), HasSubstr("frame 2 \"noise\""));
    EXPECT_THAT(zoneFault(R"({"frames": [{"ms": 5}, {"ms": 5}]})"), HasSubstr("frame 2 is no later"));
    EXPECT_THAT(zoneFault(R"({"holdStartMs": 5, "frames": [{}]})"), HasSubstr("hold ends before"));
}

TEST(PartialSetModel, AnEditCopiesOnlyItsZone)
{
    const PartialZones before({busyZone(2, 2), busyZone(3, 2)});
    PartialZones after = before;
    after.replace(1, busyZone(4, 2));
    EXPECT_EQ(&after[0], &before[0]);
    EXPECT_EQ(before[1].ratios.size(), 3U);
    EXPECT_FALSE(after == before);
}

TEST(PartialSetModel, ZonesLoadOnceAndOnlyWhenRead)
{
    int loads = 0;
    const auto load = [&] {
        ++loads;
        return PartialZones({busyZone(2, 2)});
    };
    const Instrument instrument{.patch = {.name = "A"},
                                .partialSet = {.name = "Set", .zones = PartialZones::onFirstUse(load)}};
    Library library;
    addInstrument(library, instrument);
    addInstrument(library, instrument);
    EXPECT_EQ(library.partialSets.size(), 1U);
    EXPECT_EQ(loads, 0);
    EXPECT_EQ(library.partialSets[0].zones.size() + instrument.partialSet.zones.size(), 2U);
    EXPECT_EQ(loads, 1);
}

TEST(PartialSetModel, ReferencesFollowEdits)
{
    Library library;
    addInstrument(library, {.patch = {.name = "A"}, .partialSet = {"One"}, .morphPartialSet = {"Two"}});
    renameItem(library, ItemKind::PartialSet, 1, "Other");
    EXPECT_EQ(library.patches[0].morphPartialSet, "Other");
    EXPECT_THROW(removeItem(library, ItemKind::PartialSet, 0), Error);
    removeItem(library, ItemKind::Patch, 0);
    EXPECT_TRUE(library.partialSets.empty());
}

} // namespace
} // namespace timbrel
