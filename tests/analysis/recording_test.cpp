#include "engine/files/file_io.h"
#include "tests/analysis/analysis_support.h"
#include "tests/support/measure.h"
#include "tests/support/paths.h"

#include <cmath>

namespace timbrel::test {
namespace {

std::vector<float> stereoOf(const std::vector<float>& mono, float leftGain, float rightGain)
{
    std::vector<float> frames;
    for (const float sample : mono)
        frames.insert(frames.end(), {leftGain * sample, rightGain * sample});
    return frames;
}

const SyntheticNote kPlainA{.key = 69, .harmonics = {1}, .gain = 0.5, .seconds = 0.3};

double levelOfA(const files::Recording& recording)
{
    return Signal(recording.samples, recording.rateHz).between(0.05, 0.25).amplitudeAt(440);
}

TEST(Recording, EveryFormatAndRateIsMixedToMono)
{
    const ScratchFolder folder;
    for (const auto& [name, rateHz] :
         {std::pair{"a.wav", 192'000}, {"a.flac", 44100}, {"a.aiff", 8000}, {"ä b.ogg", 48000}}) {
        writeRecording(folder / name, stereoOf(kPlainA.render(rateHz), 1, 0.2F), rateHz, 2);
        const files::Recording recording = files::loadRecording(folder / name);
        EXPECT_EQ(recording.rateHz, rateHz);
        EXPECT_NEAR(levelOfA(recording), 0.3, 0.01) << name;
    }
}

TEST(Recording, ChannelsInOppositePhaseDoNotCancel)
{
    const ScratchFolder folder;
    writeRecording(folder / "a.wav", stereoOf(kPlainA.render(8000), 1, -1), 8000, 2);
    EXPECT_NEAR(levelOfA(files::loadRecording(folder / "a.wav")), 0.5, 0.01);
}

TEST(Recording, AFileCutShortGivesWhatItHolds)
{
    const ScratchFolder folder;
    writeRecording(folder / "a.wav", kPlainA.render(8000), 8000);
    std::filesystem::resize_file(folder / "a.wav", 10'000);
    EXPECT_NEAR(levelOfA(files::loadRecording(folder / "a.wav")), 0.5, 0.01);
}

std::string bytesOf(const std::filesystem::path& path)
{
    const auto bytes = files::readFile(path, files::kMegabyte, "a test");
    return {bytes.begin(), bytes.end()};
}

TEST(Recording, SizesThatWereNeverFilledInOrAreStaleLoseNothing)
{
    const ScratchFolder folder;
    const std::vector<float> samples = kPlainA.render(8000);
    for (const auto& [name, chunk] : {std::pair{"a.wav", "data"}, {"a.aiff", "SSND"}})
        for (const std::string& size :
             {std::string(4, '\0'), std::string(4, '\xFF'),
              name[2] == 'w' ? std::string("\0\1\0\0", 4) : std::string("\0\0\1\0", 4)}) {
            writeRecording(folder / name, samples, 8000);
            std::string bytes = bytesOf(folder / name);
            bytes.replace(4, 4, size).replace(bytes.find(chunk) + 4, 4, size);
            folder.write(name, bytes);
            const files::Recording recording = files::loadRecording(folder / name);
            EXPECT_EQ(recording.samples.size(), samples.size()) << name;
            EXPECT_NEAR(levelOfA(recording), 0.5, 0.01) << name;
        }
}

TEST(Recording, TagsAfterTheAudioAreNotAudio)
{
    const ScratchFolder folder;
    const std::vector<float> samples = kPlainA.render(8000);
    for (const std::string& tag : {std::string("smpl\4\0\0\0abcd", 12), "TAG" + std::string(125, 'x')}) {
        writeRecording(folder / "a.wav", samples, 8000);
        folder.write("a.wav", bytesOf(folder / "a.wav") + tag);
        EXPECT_EQ(files::loadRecording(folder / "a.wav").samples.size(), samples.size());
    }
}

TEST(Recording, AFolderGivesItsRecordingsInOrder)
{
    const ScratchFolder folder;
    EXPECT_NE(refusalBy([&] { files::recordingsIn(folder / ""); }).find("holds no WAV"), std::string::npos);
    std::filesystem::create_directory(folder / "soft");
    for (const char* name : {"b.WAV", "a.mp3", "._a.mp3", "notes.txt", "soft/c.flac"})
        folder.write(name, "");
    EXPECT_EQ(files::recordingsIn(folder / ""),
              (std::vector{folder / "a.mp3", folder / "b.WAV", folder / "soft/c.flac"}));
}

TEST(Recording, ABadFileIsRefusedByNameAndCause)
{
    const ScratchFolder folder;
    folder.write("text.wav", "This is a shopping list, and long enough for a header.");
    folder.write("memo.m4a", std::string("\0\0\0\x1C"
                                         "ftypM4A ",
                                         12) +
                                 std::string(100, '\0'));
    writeRecording(folder / "empty.wav", {}, 8000);
    writeRecording(folder / "nan.wav", {0, 0.5F, NAN}, 8000);
    writeRecording(folder / "long.aiff", std::vector<float>(600'001), 1000);
    for (const auto& [name, cause] : {std::pair{"missing.wav", "no such file"},
                                      {"text.wav", "not a WAV"},
                                      {"memo.m4a", "ffmpeg -i"},
                                      {"empty.wav", "no audio"},
                                      {"nan.wav", "frame 2 is damaged"},
                                      {"long.aiff", "10 minutes"},
                                      {".", "folder"}}) {
        const auto path = folder / name;
        const std::string refusal = refusalBy([&] { files::loadRecording(path); });
        EXPECT_TRUE(refusal.starts_with(path.string())) << refusal;
        EXPECT_NE(refusal.find(cause), std::string::npos) << refusal;
    }
}

} // namespace
} // namespace timbrel::test
