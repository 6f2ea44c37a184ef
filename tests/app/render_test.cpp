#include "engine/files/library_file.h"
#include "tests/app/program_test.h"
#include "tests/support/measure.h"
#include "tests/support/midi_bytes.h"

#include <sndfile.h>

#include <csignal>

namespace timbrel::test {
namespace {

using testing::HasSubstr;

class RenderCommand : public ProgramTest {
protected:
    RenderCommand() { folder.write("a4 é 音.mid", midiFile({MidiTrack().add(0, {0x90, 69, 100}).end(480)})); }

    Outcome render(Arguments options, const std::string& output = "out.wav") const
    {
        options.insert(options.begin(), {"render", "a4 é 音.mid", "-o", output});
        return timbrel(options);
    }

    /// The left channel. It also fills in `info`.
    Signal read(const std::string& name = "out.wav")
    {
        info = {};
        SNDFILE* file = sf_open((folder / name).c_str(), SFM_READ, &info);
        EXPECT_NE(file, nullptr);
        std::vector<float> left;
        for (std::array<float, 2> frame{}; file && sf_readf_float(file, frame.data(), 1) == 1;)
            left.push_back(frame[0]);
        sf_close(file);
        return {left, static_cast<double>(info.samplerate)};
    }

    SF_INFO info{};
};

TEST_F(RenderCommand, TheDemoRendersWithNoDisplayOrSoundCard)
{
    const Outcome outcome = timbrel({"render", sourcePath("patches/demo.mid"), "-o", "out.wav"});
    EXPECT_EQ(outcome.exitCode, 0);
    EXPECT_EQ(outcome.err, "");
    const Signal demo = read();
    EXPECT_EQ(info.samplerate, 48000);
    EXPECT_EQ(info.format, SF_FORMAT_WAV | SF_FORMAT_PCM_24);
    EXPECT_GT(demo.peak(), 0.1);
    EXPECT_LT(demo.between(demo.seconds() - 0.05, demo.seconds()).peak(), 1e-4);
}

TEST_F(RenderCommand, TakesARateAFormatATailAndAPatchInAnyCase)
{
    ASSERT_EQ(render({"--patch", "sINE", "--rate", "96000", "--format", "s16", "--tail", "0.25", "--engine",
                      "studio"},
                     "out.flac")
                  .exitCode,
              0);
    EXPECT_NEAR(read("out.flac").between(0.1, 0.4).strongestHz(), 440, 0.01);
    EXPECT_EQ(info.format, SF_FORMAT_FLAC | SF_FORMAT_PCM_16);
    EXPECT_EQ(info.frames, 72000);
}

TEST_F(RenderCommand, ATuningChoosesStudioAndModuleSaysWhyNot)
{
    folder.write("fifths.scl", "one step is a fifth\n1\n3/2\n");
    folder.write("a.kbm", "0\n0\n127\n68\n68\n200\n0\n");
    ASSERT_EQ(render({"--patch", "Sine", "--tuning", "fifths.scl", "--keymap", "a.kbm"}).exitCode, 0);
    EXPECT_NEAR(read().between(0.1, 0.4).strongestHz(), 300, 0.01);
    const Outcome refused = render({"--tuning", "fifths.scl", "--engine", "module"});
    EXPECT_EQ(refused.exitCode, 1);
    EXPECT_THAT(refused.err, HasSubstr("no other tuning"));
}

TEST_F(RenderCommand, ADecimalCommaLocaleChangesNoByte)
{
    ASSERT_EQ(start("localedef", {"-i", "de_DE", "-f", "UTF-8", (folder / "de_DE.UTF-8").string()})->finish(),
              0);
    folder.write("scale.scl", "\n2\n150.5\n2/1\n");
    const auto runAll = [&] {
        EXPECT_EQ(timbrel({"convert", sourcePath("patches/factory.json"), "-o", "copy.json"}).exitCode, 0);
        const Outcome outcome =
            render({"--library", "copy.json", "--tuning", "scale.scl", "--reverb", "0.5", "--tail", "0.5"});
        return outcome.out + textOf(folder / "copy.json") + textOf(folder / "out.wav");
    };
    const std::string plain = runAll();
    environment.insert("LOCPATH", QString::fromStdString(folder.path().string()));
    environment.insert("LC_ALL", "de_DE.UTF-8");
    const auto locale = start("locale", {"decimal_point"});
    locale->finish();
    ASSERT_EQ(locale->out(), ",\n");
    EXPECT_TRUE(runAll() == plain);
}

TEST_F(RenderCommand, BadInputIsNamedAndKeepsTheOldOutput)
{
    folder.write("out.wav", "old");
    folder.write("text.txt", "not music");
    for (const Arguments& arguments :
         std::vector<Arguments>{{"render", "text.txt", "-o", "out.wav"},
                                {"render", "a4 é 音.mid", "-o", "out.wav", "--library", "text.txt"},
                                {"render", "a4 é 音.mid", "-o", "out.wav", "--rom", "text.txt"},
                                {"render", "a4 é 音.mid", "-o", "out.wav", "--setup", "text.txt"},
                                {"render", "a4 é 音.mid", "-o", "out.wav", "--patch", "text.txt"},
                                {"render", "a4 é 音.mid", "-o", "text.txt/out.wav"}}) {
        const Outcome outcome = timbrel(arguments);
        EXPECT_EQ(outcome.exitCode, 1) << outcome.err;
        EXPECT_THAT(outcome.err, HasSubstr("text.txt"));
        EXPECT_EQ(textOf(folder / "out.wav"), "old");
    }
}

TEST_F(RenderCommand, BadUsageExitsWith2)
{
    for (const Arguments& options : std::vector<Arguments>{{"--rate", "8000"},
                                                           {"--tail", "-1"},
                                                           {"--tail", "nan"},
                                                           {"--format", "s8"},
                                                           {"--reverb", "2"},
                                                           {"--patch", "1", "--patchset", "1"},
                                                           {"--performance", "2"},
                                                           {"--native", "--engine", "studio"},
                                                           {"--native", "--rate", "48000"},
                                                           {"--setup", "x", "--patch", "1"},
                                                           {"--loud"}}) {
        EXPECT_EQ(render(options).exitCode, 2) << options[0];
        EXPECT_FALSE(std::filesystem::exists(folder / "out.wav"));
    }
    EXPECT_EQ(timbrel({"render"}).exitCode, 2);
    EXPECT_EQ(timbrel({"rendr"}).exitCode, 2);
}

TEST_F(RenderCommand, AnInterruptLeavesNoFile)
{
    const auto fileCount = [&] {
        return std::distance(std::filesystem::directory_iterator(folder.path()), {});
    };
    const auto before = fileCount();
    const auto child = startTimbrel({"render", "a4 é 音.mid", "-o", "out.flac", "--tail", "20000"});
    ASSERT_TRUE(eventually([&] { return fileCount() > before; }));
    child->signal(SIGINT);
    EXPECT_EQ(child->finish(), -1);
    EXPECT_EQ(fileCount(), before);
}

} // namespace
} // namespace timbrel::test
