#include "engine/files/library_file.h"
#include "tests/app/program_test.h"
#include "tests/support/synthetic_note.h"

namespace timbrel::test {
namespace {

using testing::HasSubstr;

class AnalyseCommand : public ProgramTest {
protected:
    AnalyseCommand()
    {
        std::filesystem::create_directory(takes);
        writeRecording(takes + "/a=1.wav", SyntheticNote{.key = 57, .seconds = 0.3}.render(22050), 22050);
        writeRecording(takes + "/b.flac", SyntheticNote{.key = 64, .seconds = 0.3}.render(22050), 22050);
    }

    std::string takes = folder / "Reed";
    std::string output = folder / "out.json";
};

TEST_F(AnalyseCommand, MakesAWaveSetUnlessPartialsAreAskedFor)
{
    EXPECT_THAT(
        timbrel({"analyse", takes + "/b.flac", "-o", output}).out,
        testing::ContainsRegex("b.flac at 0.00 s: E4 .0 cents, held, velocity 100; error [0-9.]+ dB in "
                               "Studio, [0-9.]+ dB in Module"));
    EXPECT_TRUE(files::loadLibrary(output).library.patches.at(0).usesWaveSet());

    folder.write("Reed/memo.m4a", std::string(100, 'x'));
    const Outcome outcome = timbrel({"analyse", "--key-of", "a=1.wav=A2", "--velocity-of", "b.flac@0.00=33",
                                     takes, "--source", "partials", "-o", output});
    EXPECT_EQ(outcome.exitCode, 0);
    EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("memo.m4a"), HasSubstr("left out")));
    const Library library = files::loadLibrary(output).library;
    EXPECT_EQ(library.patches.at(0).name, "Reed");
    const PartialZones& zones = library.partialSets.at(0).zones;
    ASSERT_EQ(zones.size(), 2U);
    EXPECT_EQ(zones[0].key, 45);
    EXPECT_EQ(zones[1].velocity, 33);
}

TEST_F(AnalyseCommand, AMistakenOptionIsNamedAndWritesNothing)
{
    for (const auto& [flag, value] : {std::pair{"--source", "sieve"},
                                      {"--key-of", "b.flac"},
                                      {"--key-of", "b.flac=H9"},
                                      {"--velocity-of", "b.flac=0"},
                                      {"--partials", "16"},
                                      {"--note", "10"}}) {
        const Outcome outcome = timbrel({"analyse", takes, flag, value, "-o", output});
        EXPECT_EQ(outcome.exitCode, 2) << flag;
        EXPECT_THAT(outcome.err, HasSubstr(flag));
    }
    EXPECT_FALSE(std::filesystem::exists(output));
}

} // namespace
} // namespace timbrel::test
