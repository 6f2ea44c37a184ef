#include "engine/files/scala/tuning_file.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace timbrel::test {
namespace {

std::filesystem::path tuningFile(const std::string& name)
{
    return sharedPath("data/tunings/" + name);
}

Tuning tuningOf(std::string_view scale, std::string_view map = {})
{
    const ScratchFolder folder;
    return files::loadTuning(folder.write("a.scl", scale),
                             map.empty() ? std::nullopt : std::optional(folder.write("a.kbm", map)));
}

template <typename Load>
void expectRefusal(const Load& load, std::string_view words)
{
    const std::string error = errorOf(load);
    EXPECT_NE(error.find(words), std::string::npos) << error << "\nlacks: " << words;
}

TEST(Scala, AgreesWithThePublishedTestFiles)
{
    SKIP_WITHOUT_SHARED("data/tunings");
    constexpr std::array kKeys{48, 60, 61, 62, 69, 72};
    const std::vector<std::tuple<std::string, std::string, std::array<double, 6>>> cases{
        {"12-intune-nodesc.scl", "", {130.813, 261.626, 277.183, 293.665, 440.000, 523.251}},
        {"6-exact.scl", "", {65.406, 261.626, 305.230, 348.834, 784.877, 1046.502}},
        {"31edo_dos_lineends.scl", "", {200.056, 261.626, 267.541, 273.591, 319.945, 342.143}},
        {"marvel12.scl", "", {130.813, 261.626, 279.714, 293.837, 448.203, 523.251}},
        {"ED3-17.scl", "", {120.473, 261.626, 279.091, 297.723, 468.030, 568.161}},
        {"carlos-alpha.scl", "", {152.362, 261.626, 273.683, 286.295, 392.449, 449.245}},
        {"12-shuffled.scl", "", {130.813, 261.626, 293.665, 277.183, 466.164, 523.251}},
        {"marvel12.scl", "mapping-a440-constant.kbm", {128.419, 256.837, 274.594, 288.459, 440.000, 513.674}},
        {"31edo_dos_lineends.scl",
         "empty-note69.kbm",
         {282.628, 369.609, 377.966, 386.513, 452.000, 483.360}},
        {"12-intune-nodesc.scl",
         "mapping-whitekeys-c261.kbm",
         {130.813, 261.626, 0, 277.183, 349.228, 523.251}},
    };
    for (const auto& [scale, map, frequencies] : cases) {
        const Tuning tuning =
            files::loadTuning(tuningFile(scale), map.empty() ? std::nullopt : std::optional(tuningFile(map)));
        for (std::size_t i = 0; i < kKeys.size(); ++i)
            EXPECT_NEAR(tuning.keyHz[kKeys[i]], frequencies[i], 0.001)
                << scale << ' ' << map << ' ' << kKeys[i];
    }
    expectRefusal([] { files::loadTuning(tuningFile("missingnote.scl")); },
                  "missingnote.scl: the scale announces 17 pitches and lists 16");
    expectRefusal([] { files::loadTuning(tuningFile("badnote.scl")); }, "is not a pitch: write pitch 7");
}

TEST(Scala, ReadsAScaleHoweverItWasTyped)
{
    using namespace std::string_view_literals;
    for (const std::string_view text :
         {"Fifths\n2\n3/2\n2/1\n"sv,
          "\xEF\xBB\xBF! a.scl\r\n\r\n 2 pitches\r\n!\r\n\r\n\t3 / 2 G\r\n2\r\n\x1A"sv,
          "Caf\xE9\r2\r701.955001 cents\r1200.!octave"sv, "x\n2\n\xC2\xA0+701.955001c\n2/1 ! C\nremarks"sv,
          "\xFF\xFE\n\0002\0\n\0003\0/\0002\0\n\0002\0"sv}) {
        const Tuning tuning = tuningOf(text);
        EXPECT_NEAR(tuning.keyHz[61] / keyToHz(60), 1.5, 1e-8) << text;
        EXPECT_NEAR(tuning.keyHz[57] / keyToHz(60), 0.375, 1e-8) << text;
    }
}

TEST(Scala, RefusesWhatItCouldOnlyMisread)
{
    for (const std::string pitch :
         {"701,955", "3/0", "-3/2", "0", "3:2", "7\\12", "1.5/1", "3/", "inf", "1.2.3"})
        expectRefusal([&] { tuningOf("x\n1\n" + pitch); }, "a.scl: line 3: \"" + pitch + "\" is not a pitch");
    expectRefusal([] { tuningOf(""); }, "the file ends before the number of pitches");
    expectRefusal([] { tuningOf("x\n0\n"); }, "line 2: \"0\" is not the number of pitches");
    expectRefusal([] { tuningOf("x\n1\n2", "0\n0\n127\n60\n69\n440,0\n0"); }, "a.kbm: line 6");
    expectRefusal([] { tuningOf("x\n1\n2", "2\n0\n127\n60\n61\n440\n1\n0\nx"); },
                  "reference key, 61, silent");
}

TEST(Scala, AMapMayEndEarlyAndRetunePartOfTheKeyboard)
{
    const Tuning tuning = tuningOf("x\n2\n3/2\n2", "3\n57\n64\n60\n60\n200\n0\n0\n1\n");
    const std::array expected{keyToHz(56), 100.0, 150.0, 0.0, 200.0, 300.0, 0.0, 400.0, 600.0, keyToHz(65)};
    for (std::size_t i = 0; i < expected.size(); ++i)
        EXPECT_NEAR(tuning.keyHz[56 + i], expected[i], 1e-9) << i;
}

TEST(Scala, KeysFarOutOfHearingStaySilent)
{
    const Tuning tuning = tuningOf("x\n1\n99999999.0");
    EXPECT_EQ(std::ranges::count(tuning.keyHz, 0), kMidiKeyCount - 1);
}

} // namespace
} // namespace timbrel::test
