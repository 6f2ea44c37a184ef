#include "engine/librarian/own_sounds.h"
#include "engine/librarian/user_file.h"
#include "tests/librarian/libraries.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>
#include <sys/wait.h>
#include <unistd.h>

namespace timbrel::librarian {
namespace {

namespace fs = std::filesystem;
using testing::HasSubstr;

class UsersFile : public testing::Test {
protected:
    void write(const Library& library)
    {
        file.update([&](const auto& /*news*/) { return library; });
    }

    test::ScratchFolder folder;
    UserFile file{folder.path()};
};

/// As an editor does it.
void addPatchesOneByOne(const fs::path& folder, const std::string& name, int count)
{
    const Library noFactory;
    UserFile file(folder);
    SavedPatches saved;
    OwnSounds sounds(saved, noFactory);
    Library library = sounds.open(file.readIfChanged());
    for (int i = 0; i < count; ++i) {
        addInstrument(library,
                      {{.name = "Same", .description = name + std::to_string(i), .source = "sieve"}});
        saved.noticeNew(library);
        file.update([&](const std::optional<files::LoadedLibrary>& news) {
            if (news)
                sounds.takeNews(*news, library, {}, {});
            sounds.complete(library, {});
            return sounds.fileContent(library);
        });
        sounds.markWritten(library);
    }
}

TEST_F(UsersFile, ProcessesThatSaveAtOnceUnderOneNameLoseNothing)
{
    constexpr int count = 6;
    std::vector<pid_t> children;
    for (const char* name : {"a", "b", "c", "d"}) {
        children.push_back(fork());
        if (children.back() == 0) {
            addPatchesOneByOne(folder.path(), name, count);
            _exit(0);
        }
    }
    for (const pid_t child : children) {
        int status = -1;
        waitpid(child, &status, 0);
        EXPECT_EQ(status, 0);
    }
    const Library library = files::loadLibrary(file.path()).library;
    std::set<std::string> descriptions;
    for (const Patch& patch : library.patches)
        descriptions.insert(patch.description);
    EXPECT_EQ(descriptions.size(), count * children.size());
    EXPECT_EQ(library.patches.size(), descriptions.size());
}

TEST_F(UsersFile, KeepsTheLastFiveVersionsAndOneOfEachOfFiveEarlierDays)
{
    const auto noon =
        std::chrono::floor<std::chrono::days>(fs::file_time_type::clock::now()) + std::chrono::hours(12);
    for (int save = 0; save < 27; ++save) {
        write(test::libraryWith({"Flute"}, -save));
        fs::last_write_time(file.path(), noon + std::chrono::days(save / 3 - 9) + std::chrono::minutes(save));
    }
    std::vector<double> gains;
    for (const EarlierVersion& version : file.earlierVersions())
        gains.push_back(-files::loadLibrary(version.path).library.patches[0].gainDb);
    EXPECT_THAT(gains, testing::ElementsAre(25, 24, 23, 22, 21, 20, 17, 14, 11, 8));
}

TEST_F(UsersFile, AFileCutShortGivesWayToTheLastVersionAndIsKept)
{
    write(test::libraryWith({"Old"}));
    write(test::libraryWith({"Old", "New"}));
    const std::string cut = test::textOf(file.path()).substr(0, 900);
    folder.write("library.json", cut);
    const auto news = file.readIfChanged();
    ASSERT_TRUE(news);
    EXPECT_TRUE(news->library == test::libraryWith({"Old"}));
    EXPECT_THAT(news->leftOut, testing::ElementsAre(HasSubstr("library-1.json is used instead")));
    EXPECT_FALSE(file.readIfChanged());
    write(news->library);
    EXPECT_EQ(test::textOf(folder / "library-damaged.json"), cut);
}

TEST_F(UsersFile, AFileOfANewerTimbrelIsNeverReplaced)
{
    const std::string newer = R"({"format": "timbrel-library", "version": 99})";
    folder.write("library.json", newer);
    EXPECT_THROW(file.readIfChanged(), files::NewerFormatError);
    EXPECT_THAT(test::errorOf([&] { write({}); }), HasSubstr("newer Timbrel"));
    EXPECT_EQ(test::textOf(file.path()), newer);
}

TEST_F(UsersFile, OnlyNamesTheFactoryItemsThatItNeeds)
{
    const Library& factory = files::factoryLibrary();
    SavedPatches saved;
    OwnSounds sounds(saved, factory);
    Library library = sounds.open(std::nullopt);
    library.performances.push_back({.name = "Mine", .parts = {{"Violin"}}});
    findNamed(library.patches, "Violin")->gainDb = 3;
    write(sounds.fileContent(library));
    EXPECT_LT(fs::file_size(file.path()), 1000);
    const Library alone = files::loadLibrary(file.path()).library;
    EXPECT_TRUE(soundOf(alone, alone.performances.at(0)) == soundOf(factory, library.performances.back()));
}

TEST_F(UsersFile, APatchWhoseNameALaterFactoryTookIsKeptBesideIt)
{
    Library own = test::libraryWith({"Violin"});
    own.performances = {{.name = "Solo of mine", .parts = {{"Violin"}}}};
    SavedPatches saved;
    const Library library = OwnSounds(saved, files::factoryLibrary()).open(files::LoadedLibrary{own});
    EXPECT_EQ(library.patches.back().name, "Violin (mine)");
    EXPECT_EQ(library.performances.back().parts[0].patch, "Violin (mine)");
    EXPECT_EQ(instrumentOf(library, library.patches.back()).waveSet.waveforms, own.waveSets[0].waveforms);
}

} // namespace
} // namespace timbrel::librarian
