#include "engine/files/audio_writer.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>
#include <sndfile.h>
#include <sys/resource.h>
#include <unistd.h>

#include <csignal>

namespace timbrel::files {
namespace {

namespace fs = std::filesystem;

class Saving : public testing::Test {
protected:
    std::ptrdiff_t fileCount() const { return std::distance(fs::directory_iterator(folder.path()), {}); }

    /// In a child process, which exits with 1 and prints the error if there is one.
    template <typename Prepare>
    [[noreturn]] void saveAfter(const Prepare& prepare) const
    {
        prepare();
        std::fputs(test::errorOf([&] { writeFileAtomically(path, std::string(100'000, 'x')); }).c_str(),
                   stderr);
        std::_Exit(1);
    }

    static void becomeUnprivileged()
    {
        constexpr uid_t nobody = 65534;
        if (geteuid() == 0 && setuid(nobody) != 0)
            std::abort();
    }

    static void limitFileSize(void (*onReachingIt)(int))
    {
        const rlimit limit{4096, 4096};
        std::signal(SIGXFSZ, onReachingIt);
        setrlimit(RLIMIT_FSIZE, &limit);
    }

    test::ScratchFolder folder;
    fs::path path = folder.write("sounds.json", "old");
};
using SavingDeathTest = Saving;

TEST_F(Saving, KeepsALinkAndThePermissions)
{
    fs::permissions(path, fs::perms::owner_read | fs::perms::owner_write);
    fs::create_symlink(path, folder / "link.json");
    writeFileAtomically(folder / "link.json", "new");
    EXPECT_TRUE(fs::is_symlink(folder / "link.json"));
    EXPECT_EQ(test::textOf(path), "new");
    EXPECT_EQ(fs::status(path).permissions(), fs::perms::owner_read | fs::perms::owner_write);
    EXPECT_EQ(fileCount(), 2);
}

TEST_F(SavingDeathTest, AFullDiskLeavesTheOldFileAndNothingElse)
{
    EXPECT_EXIT(saveAfter([] { limitFileSize(SIG_IGN); }), testing::ExitedWithCode(1),
                "sounds.json: cannot be written");
    EXPECT_EQ(test::textOf(path), "old");
    EXPECT_EQ(fileCount(), 1);
}

TEST_F(SavingDeathTest, AKillHalfwayLeavesTheOldFile)
{
    EXPECT_EXIT(saveAfter([] { limitFileSize([](int) { std::raise(SIGKILL); }); }),
                testing::KilledBySignal(SIGKILL), "");
    EXPECT_EQ(test::textOf(path), "old");
}

TEST_F(SavingDeathTest, AReadOnlyFolderOrFileIsRefused)
{
    constexpr auto writing = fs::perms::owner_write | fs::perms::group_write | fs::perms::others_write;
    for (const fs::path& locked : {folder.path(), path}) {
        fs::permissions(folder.path(), fs::perms::all);
        fs::permissions(path, fs::perms::all);
        fs::permissions(locked, writing, fs::perm_options::remove);
        EXPECT_EXIT(saveAfter(becomeUnprivileged), testing::ExitedWithCode(1),
                    "sounds.json: cannot be written: Permission denied");
        EXPECT_EQ(test::textOf(path), "old");
    }
}

TEST_F(Saving, UnfinishedAudioLeavesTheOldFile)
{
    AudioWriter(path, {}).write(std::vector<StereoFrame>(100));
    EXPECT_EQ(test::textOf(path), "old");
    EXPECT_EQ(fileCount(), 1);
}

TEST_F(Saving, AudioReadsBackInTheContainerThatItsNameAndSizeAskFor)
{
    struct Case {
        const char* name;
        std::optional<std::uint64_t> maxFrames;
        int container;
    };
    for (const Case& each : {Case{"a.wav", 2, SF_FORMAT_WAV},
                             {"a.FLAC", 2, SF_FORMAT_FLAC},
                             {"grows.wav", {}, SF_FORMAT_WAVEX}}) {
        AudioWriter writer(folder / each.name, {44100, SampleFormat::Int24, each.maxFrames});
        writer.write(std::vector<StereoFrame>{{0.5, -0.25}, {2, -2}});
        writer.finish();
        SF_INFO info{};
        SNDFILE* file = sf_open((folder / each.name).c_str(), SFM_READ, &info);
        std::vector<float> samples(4);
        EXPECT_EQ(sf_readf_float(file, samples.data(), 2), 2) << each.name;
        sf_close(file);
        EXPECT_EQ(info.format, each.container | SF_FORMAT_PCM_24);
        EXPECT_THAT(samples, testing::Pointwise(testing::FloatNear(1e-6F), {0.5F, -0.25F, 1.0F, -1.0F}));
    }
}

} // namespace
} // namespace timbrel::files
