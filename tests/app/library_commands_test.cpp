#include "engine/files/library_file.h"
#include "engine/model/library_edits.h"
#include "tests/app/program_test.h"

#include <nlohmann/json.hpp>

namespace timbrel::test {
namespace {

using testing::HasSubstr;

class LibraryCommands : public ProgramTest {
protected:
    LibraryCommands()
    {
        addInstrument(library, newInstrument("Flûte\033[2J"));
        addInstrument(library, {{.name = "Glass", .category = "Pads", .source = "sieve"}});
        library.patchSets.push_back({.name = "Live", .patches = {library.patches[0].name}});
    }

    std::string saved() const { return folder.write("sounds.json", files::libraryToJson(library)); }

    Library library;
};

TEST_F(LibraryCommands, ListGivesJsonForProgramsAndPlainTextForPeople)
{
    EXPECT_EQ(nlohmann::json::parse(timbrel({"list", saved(), "--json"}).out), nlohmann::json::parse(R"({
        "patches": [{"name": "Flûte\u001b[2J", "source": "waveset", "category": "", "hardware": true},
                    {"name": "Glass", "source": "sieve", "category": "Pads", "hardware": false}],
        "patchSets": [{"name": "Live"}]})"));
    EXPECT_THAT(timbrel({"list", saved()}).out, HasSubstr("1  Flûte [2J"));
}

TEST_F(LibraryCommands, AMistypedOutputCostsNoFile)
{
    const std::string sounds = saved();
    const std::string before = textOf(sounds);
    const std::string take = folder.write("take.wav", "a recording");
    EXPECT_EQ(timbrel({"export", "--patch", "1", "-o", sounds}).exitCode, 2);
    EXPECT_EQ(timbrel({"convert", sounds, "-o", take}).exitCode, 2);
    EXPECT_EQ(timbrel({"analyse", "other.wav", "-o", take}).exitCode, 2);
    EXPECT_THAT(timbrel({"analyse", take, "-o", sounds}).err,
                HasSubstr("holds 2 patches, which would be lost"));
    EXPECT_EQ(textOf(sounds), before);
    EXPECT_EQ(textOf(take), "a recording");
}

TEST_F(LibraryCommands, AMistypedCommandIsNamed)
{
    const Outcome outcome = timbrel({"lsit", saved()});
    EXPECT_EQ(outcome.exitCode, 2);
    EXPECT_THAT(outcome.err, HasSubstr("`lsit` is neither a command nor a library"));
}

TEST_F(LibraryCommands, CheckExitsWith0ForWarningsAnd1ForErrors)
{
    library.patches[0].sections[SectionId::Release].lengthMs = 0;
    const Outcome warned = timbrel({"check", saved()});
    EXPECT_EQ(warned.exitCode, 0);
    EXPECT_THAT(warned.out, testing::AllOf(HasSubstr("warning"), HasSubstr("patches[0]")));
    library.patches[1].sections[SectionId::Release].lengthMs = -5;
    const Outcome failed = timbrel({"check", saved()});
    EXPECT_EQ(failed.exitCode, 1);
    EXPECT_THAT(failed.err, HasSubstr(R"(sounds.json: patches[1] "Glass": release time -5 is below 0 ms)"));
}

TEST_F(LibraryCommands, ConvertingOurOwnFileInPlaceChangesNoByte)
{
    EXPECT_EQ(timbrel({"convert", saved(), "-o", "sounds.json"}).exitCode, 0);
    EXPECT_EQ(textOf(folder / "sounds.json"), files::libraryToJson(library));
}

TEST_F(LibraryCommands, ConvertMergesAndTakesOutPatches)
{
    const std::string first = saved();
    Library other = library;
    other.patches[1].gainDb = -40;
    folder.write("other.json", files::libraryToJson(other));
    const Outcome merged = timbrel({"convert", first, "other.json", "other.json", "-o", "both.json"});
    EXPECT_THAT(merged.err, testing::AllOf(HasSubstr(R"("Glass" as "Glass 2")"), HasSubstr("Added nothing")));
    EXPECT_EQ(files::loadLibrary(folder / "both.json").library.patches.size(), library.patches.size() + 1);

    EXPECT_EQ(timbrel({"convert", "--patch", "glass 2", "both.json", "-o", "one.json"}).exitCode, 0);
    const Library one = files::loadLibrary(folder / "one.json").library;
    ASSERT_EQ(one.patches.size(), 1);
    EXPECT_EQ(one.patches[0].gainDb, -40);
    EXPECT_TRUE(one.waveSets.empty() && one.patchSets.empty());

    EXPECT_EQ(timbrel({"convert", "both.json", "--patch", "Glass", "-o", "both.json"}).exitCode, 1);
    EXPECT_EQ(timbrel({"convert", "both.json", "--patch", "Nothing", "-o", "x.json"}).exitCode, 1);
    EXPECT_EQ(timbrel({"convert", "-o", "x.json"}).exitCode, 2);
}

TEST_F(LibraryCommands, TheUsersOwnPatchesFollowTheFactorysAndTheirFileIsNotReplaced)
{
    environment.insert("XDG_DATA_HOME", QString::fromStdString(folder.path().string()));
    std::filesystem::create_directory(folder / "timbrel");
    const std::string own = folder.write("timbrel/library.json", files::libraryToJson(library));
    EXPECT_THAT(timbrel({"list"}).out,
                HasSubstr(std::to_string(files::factoryLibrary().patches.size() + 2) + "  Glass"));
    EXPECT_EQ(timbrel({"convert", "--patch", "glass", "-o", "one.json"}).exitCode, 0);
    EXPECT_TRUE(files::loadLibrary(folder / "one.json").library.patches.at(0) == library.patches[1]);
    EXPECT_EQ(timbrel({"convert", "one.json", "-o", own}).exitCode, 1);

    folder.write("timbrel/library.json", "{");
    const Outcome damaged = timbrel({"list"});
    EXPECT_EQ(damaged.exitCode, 0);
    EXPECT_THAT(damaged.err, HasSubstr("library.json"));
}

TEST_F(LibraryCommands, WithoutADisplayTheEditorSaysWhatElseThereIs)
{
    const Outcome outcome = timbrel({});
    EXPECT_EQ(outcome.exitCode, 1);
    EXPECT_THAT(outcome.err, HasSubstr("timbrel play"));
}

} // namespace
} // namespace timbrel::test
