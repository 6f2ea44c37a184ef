#include "engine/files/midi_file.h"
#include "engine/files/rom/crc32.h"
#include "engine/link/setup_stream.h"
#include "engine/module/wavetable.h"
#include "tests/module/rig/playing.h"
#include "tests/support/heap_watch.h"
#include "tests/support/paths.h"
#include "tests/support/sha256.h"

#include <gtest/gtest.h>
#include <hwy/targets.h>

#include <random>

namespace timbrel::module {
namespace {

test::Frames playCase(const std::string& usb, const std::string& song, std::size_t blockFrames)
{
    const auto module = std::make_unique<Module>(test::testRom());
    EXPECT_TRUE(link::feedSetupStream(test::bytesOf(test::sourcePath(usb)), usb, *module).empty());
    return test::playSong(*module, files::loadSong(test::sourcePath(song)).song, blockFrames);
}

void expectAllGoldenCases(std::size_t blockFrames)
{
    const auto cases = test::readTsv(test::sourcePath("tests/module/vectors/index.tsv"));
    ASSERT_EQ(cases.size(), 50U);
    for (const auto& golden : cases) {
        const std::string stem = "tests/module/vectors/" + golden.at("name");
        const test::Frames frames = playCase(stem + ".usb", stem + ".mid", blockFrames);
        EXPECT_EQ(std::to_string(frames.size()), golden.at("frames")) << stem;
        EXPECT_EQ(test::sha256(frames), golden.at("sha256")) << stem << " in blocks of " << blockFrames;
    }
}

template <typename Check>
void onEveryVectorTarget(const Check& check)
{
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        check();
    }
    hwy::SetSupportedTargetsForTest(0);
}

TEST(Golden, AllCasesMatchOnEveryVectorTarget)
{
    onEveryVectorTarget([] { expectAllGoldenCases(4096); });
}

TEST(Golden, AllCasesMatchAtAnyBlockSize)
{
    for (const std::size_t blockFrames : {1, 37, 128})
        expectAllGoldenCases(blockFrames);
}

TEST(Golden, TheSpeedWorkloadMatches)
{
    EXPECT_EQ(test::sha256(playCase("tests/bench/module-worst.usb", "tests/bench/held-24.mid", 512)),
              "16e5e814974fe224fe4e6a5210e03fb10cc54c45c006a45e42264a7e23aa0fa8");
}

TEST(Golden, TablesHaveTheFirmwaresChecksums)
{
    using files::crc32OfWords;
    const Tables& table = tables();
    EXPECT_EQ(crc32OfWords(table.sine), 0x155E2D18U);
    EXPECT_EQ(crc32OfWords(std::span(table.increment).subspan(kLowestNote)), 0x347E37B8U);
    EXPECT_EQ(crc32OfWords(std::span(table.stringLength).subspan(kLowestStringNote)), 0xC42A344FU);
    EXPECT_EQ(crc32OfWords(table.velocity), 0x4455B030U);
    EXPECT_EQ(crc32OfWords(table.edge), 0x304457B8U);
    EXPECT_EQ(crc32OfWords(table.bandLow), 0x65CDA1C0U);
    EXPECT_EQ(crc32OfWords(table.bandHigh), 0x6E950A08U);
    EXPECT_EQ(crc32OfWords(table.emphasis), 0x730E585AU);
    EXPECT_EQ(crc32OfWords(table.loudLow), 0x062E2C34U);
    EXPECT_EQ(crc32OfWords(table.loudHigh), 0x7E8A0714U);
    std::vector<int> limiter(4608);
    for (int i = 0; i < std::ssize(limiter); ++i)
        limiter[i] = limiterTable(i);
    EXPECT_EQ(crc32OfWords(limiter), 0x74E1D254U);
    EXPECT_EQ(crc32OfWords(test::testRom().words), 0x4F2FDBFCU);
}

TEST(Wavetable, IsThePlainSumOnEveryVectorTarget)
{
    std::mt19937 random(1);
    for (int round = 0; round < 12; ++round) {
        Amplitudes amplitudes;
        for (Word& amplitude : amplitudes)
            amplitude = std::array<Word, 5>{0, 65535, 32768, 32767,
                                            static_cast<Word>(random())}[std::min<int>(random() % 8, 4)];
        Wavetable expected;
        int peak = 0;
        for (int i = 0; i < kCyclePoints; ++i) {
            int sum = 0;
            for (int h = 0; h < kHarmonics; ++h)
                sum += mul(tables().sine[(h + 1) * i % kCyclePoints], amplitudes[h]);
            expected[i] = static_cast<SignedWord>(sum);
            peak = std::max(peak, std::abs(sum));
        }
        onEveryVectorTarget([&] {
            Wavetable built;
            buildWavetable(amplitudes, built);
            EXPECT_EQ(built, expected);
            EXPECT_EQ(unwrappedPeak(amplitudes), peak);
        });
    }
}

TEST(Golden, PlayingTouchesNoHeap)
{
    const std::string stem = "tests/module/vectors/48-everything";
    const auto module = std::make_unique<Module>(test::testRom());
    link::feedSetupStream(test::bytesOf(test::sourcePath(stem + ".usb")), stem, *module);
    const Song song = files::loadSong(test::sourcePath(stem + ".mid")).song;
    test::Frames block(200);
    EXPECT_EQ(test::heapCallsDuring([&] {
                  for (const SongEvent& event : song.events) {
                      test::sendMidi(*module, event.message);
                      module->render(block);
                  }
                  module->tones();
                  module->cutAllTones();
              }),
              0U);
}

} // namespace
} // namespace timbrel::module
