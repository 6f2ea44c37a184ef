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

TEST(Recording, ABadFileIsRefusedByNameAndCause)
{
    const ScratchFolder folder;
    folder.write("text.wav", "This is a shopping list, and long enough for a header.");
    writeRecording(folder / "empty.wav", {}, 8000);
    writeRecording(folder / "nan.wav", {0, 0.5F, NAN}, 8000);
    writeRecording(folder / "long.aiff", std::vector<float>(600'001), 1000);
    for (const auto& [name, cause] : {std::pair{"missing.wav", "no such file"},
                                      {"text.wav", "not a WAV"},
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
