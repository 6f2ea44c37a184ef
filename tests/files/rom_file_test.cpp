#include "engine/files/rom/rom_file.h"
#include "tests/module/rig/playing.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

namespace timbrel::files {
namespace {

std::string hexRecord(int address, int type, std::vector<int> bytes)
{
    bytes.insert(bytes.begin(), {static_cast<int>(bytes.size()), address >> 8, address, type});
    std::string line = ":";
    int sum = 0;
    for (const int byte : bytes) {
        line += fmt::format("{:02X}", byte & 255);
        sum += byte;
    }
    return line + fmt::format("{:02x}\r\n", -sum & 255);
}

/// Firmware that holds the test ROM where the real one holds its recordings.
std::string firmwareWithTestRom()
{
    const module::Rom& rom = test::testRom();
    std::string text;
    const auto add = [&](int address, std::span<const std::int16_t> words, std::size_t dataBytes) {
        const std::span<const std::byte> data = std::as_bytes(words);
        text += hexRecord(0, 4, {0, address >> 16});
        for (std::size_t at = 0; at < data.size(); address += 64) {
            std::vector<int> bytes(64);
            for (std::size_t i = 0; i < bytes.size() && at < data.size(); ++i)
                bytes[i] = i % 4 < dataBytes ? std::to_integer<int>(data[at++]) : 0;
            text += hexRecord(address, 0, bytes);
        }
    };
    add(0x2364, rom.excitation(false), 3);
    add(0x2A8C, rom.excitation(true), 3);
    int address = 0x10000;
    for (const int id : {1, 2, 3, 4, 5, 6, 8, 7})
        add(std::exchange(address, address + 0x4000), rom.transient(id), 2);
    add(address, rom.noise(), 2);
    return text + hexRecord(0, 1, {});
}

TEST(RomFile, ReadsAPlainRom)
{
    const test::ScratchFolder folder;
    const auto& words = test::testRom().words;
    EXPECT_TRUE(*loadRom(folder.write("rom.bin", {reinterpret_cast<const char*>(words.data()),
                                                  sizeof words})) == test::testRom());
    EXPECT_THAT(test::errorOf([&] { loadRom(folder.write("short.bin", "abc")); }),
                testing::HasSubstr("101030 bytes, not 3"));
}

TEST(RomFile, FindsEveryBlockInFirmwareButTakesOnlyTheOriginal)
{
    const test::ScratchFolder folder;
    const std::string firmware = firmwareWithTestRom();
    const auto errorFor = [&](const std::string& text) {
        return test::errorOf([&] { loadRom(folder.write("tp.hex", text)); });
    };
    EXPECT_TRUE(*romFromHex(firmware) == test::testRom());
    EXPECT_THAT(errorFor("\xEF\xBB\xBF" + firmware),
                testing::HasSubstr("tp.hex: it is not Tone Processor firmware 16"));
    EXPECT_THAT(errorFor(hexRecord(0, 0, {1, 2})), testing::HasSubstr("lacks the recordings"));
    EXPECT_THAT(errorFor(hexRecord(0, 0, {1}) + ":00000001FE"),
                testing::HasSubstr("line 2: its checksum is wrong"));
    EXPECT_THAT(errorFor(":10000000F0"), testing::HasSubstr("line 1: it is not as long as it says"));
}

} // namespace
} // namespace timbrel::files
