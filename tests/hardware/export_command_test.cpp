#include "app/hardware/last_sent.h"
#include "engine/files/library_file.h"
#include "tests/hardware/pty_module.h"
#include "tests/module/rig/random_patch.h"
#include "tests/support/paths.h"

#include <QProcess>
#include <gmock/gmock.h>

#include <csignal>

namespace timbrel::app {
namespace {

class ExportCommand : public testing::Test {
protected:
    void start(const QStringList& options, const QByteArray& typed = "")
    {
        files::saveLibrary(folder / "gig.json", library);
        program.setProcessChannelMode(QProcess::MergedChannels);
        program.start(TIMBREL_PROGRAM, QStringList{"export", (folder / "gig.json").c_str()} + options);
        program.write(typed);
        program.closeWriteChannel();
        ASSERT_TRUE(program.waitForStarted());
    }

    std::string output()
    {
        program.waitForFinished();
        return program.readAll().toStdString();
    }

    QStringList storeOptions(const char* waitScale) const
    {
        return {"--patchset", "gig", "--port", module.port().c_str(), "--wait-scale", waitScale};
    }

    Library library = test::smallLibrary();
    test::ScratchFolder folder;
    test::PtyModule module;
    QProcess program;
};

TEST_F(ExportCommand, WritesTheStreamToAFileWithoutAsking)
{
    start({"--patchset", "1", "-o", (folder / "gig.usb").c_str()});
    EXPECT_THAT(output(), testing::HasSubstr("warning: performances[0] \"Duo\": part 2 is a string"));
    EXPECT_EQ(test::bytesOf(folder / "gig.usb"),
              link::bytesOf(link::transferOf(soundOf(library, library.patchSets[0]))));
}

TEST_F(ExportCommand, StoresOnlyAfterAYes)
{
    for (const char* typed : {"", "\n", "no\n"}) {
        start(storeOptions("0"), typed);
        EXPECT_THAT(output(),
                    testing::AllOf(testing::HasSubstr("overwrites"), testing::HasSubstr("nothing was sent")));
        EXPECT_EQ(program.exitCode(), 1);
    }
    EXPECT_EQ(module.bytesTaken(), 0U);
    start(storeOptions("0"), "Y\n");
    EXPECT_THAT(output(), testing::HasSubstr("was sent to"));
    EXPECT_EQ(program.exitCode(), 0);
    module.finish();
    EXPECT_EQ(module.bytesTaken(), 84353U);
}

TEST_F(ExportCommand, SendsNothingOfASetThatIsRefused)
{
    library.performances[0].haasMs = 40;
    start(storeOptions("0") << "--yes");
    EXPECT_THAT(output(), testing::HasSubstr("Haas delay of 40"));
    EXPECT_EQ(program.exitCode(), 1);
    EXPECT_THAT(module.finish().received(), testing::IsEmpty());
}

TEST_F(ExportCommand, CtrlCRestartsTheSound)
{
    start(storeOptions("1") << "--yes");
    ASSERT_TRUE(test::eventually([&] { return module.bytesTaken() > 500; }));
    kill(static_cast<pid_t>(program.processId()), SIGINT);
    EXPECT_THAT(output(), testing::HasSubstr("Cancelled"));
    EXPECT_FALSE(module.finish().isStopped());
    EXPECT_TRUE(module.finish().isBetweenFrames());
}

} // namespace
} // namespace timbrel::app
