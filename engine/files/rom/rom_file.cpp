#include "engine/files/rom/rom_file.h"

#include "engine/files/file_io.h"
#include "engine/files/rom/crc32.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <optional>

namespace timbrel::files {
namespace {

using module::Rom;

constexpr std::uint32_t kOriginalRomCrc = 0x6E174D9F;
constexpr std::string_view kBlanks = " \t\r\n\x1A";
constexpr std::string_view kWantedFirmware = "use Spectral_ToneProcessorV16_BINARY.hex";

/// The part of the flash memory that holds the recordings. A byte that no record set is empty.
using Flash = std::vector<std::optional<std::uint8_t>>;
constexpr std::size_t kFlashBytes = 0x40000;

/// Count, address, type, data and checksum.
std::vector<std::uint8_t> hexRecordOf(std::string_view line)
{
    if (!line.starts_with(':') || line.size() % 2 == 0)
        throw Error("it is not an Intel HEX record");
    std::vector<std::uint8_t> record(line.size() / 2);
    for (std::size_t i = 0; i < record.size(); ++i)
        if (const char* digits = &line[1 + 2 * i];
            std::from_chars(digits, digits + 2, record[i], 16).ptr != digits + 2)
            throw Error("it holds something other than hexadecimal digits");
    if (record.size() < 5 || record.size() != record[0] + 5U)
        throw Error("it is not as long as it says");
    if (std::accumulate(record.begin(), record.end(), 0U) % 256 != 0)
        throw Error("its checksum is wrong");
    return record;
}

Flash flashOf(std::string_view text)
{
    enum RecordType { Data = 0, End = 1, UpperAddress = 4 };
    Flash flash(kFlashBytes);
    std::size_t upper = 0;
    for (std::size_t at = text.find_first_not_of(kBlanks); at < text.size();
         at = text.find_first_not_of(kBlanks, at)) {
        const std::string_view line = text.substr(at, text.find_first_of(kBlanks, at) - at);
        std::vector<std::uint8_t> record;
        try {
            record = hexRecordOf(line);
        } catch (const Error& error) {
            throw Error(
                fmt::format("line {}: {}", 1 + std::ranges::count(text.substr(0, at), '\n'), error.what()));
        }
        at += line.size();
        if (record[3] == End)
            break;
        if (record[3] == UpperAddress && record[0] == 2)
            upper = (256U * record[4] + record[5]) << 16;
        const std::size_t address = upper + 256U * record[1] + record[2];
        for (std::size_t i = 0; record[3] == Data && i < record[0] && address + i < flash.size(); ++i)
            flash[address + i] = record[4 + i];
    }
    return flash;
}

} // namespace

std::unique_ptr<Rom> romFromHex(std::string_view text)
{
    const Flash flash = flashOf(text);
    auto rom = std::make_unique<Rom>();
    auto next = rom->words.begin();
    // Each flash word takes four bytes of the file, of which two hold data, or three if it is packed.
    const auto copyBlock = [&](std::size_t address, std::size_t words, std::size_t dataBytes) {
        const auto byteAt = [&](std::size_t j) {
            const std::optional<std::uint8_t> byte = flash[address + 4 * (j / dataBytes) + j % dataBytes];
            if (!byte)
                throw Error(fmt::format("it lacks the recordings, so it is cut short or another firmware: {}",
                                        kWantedFirmware));
            return *byte;
        };
        for (std::size_t i = 0; i < words; ++i)
            *next++ = static_cast<std::int16_t>(byteAt(2 * i) + 256 * byteAt(2 * i + 1));
    };
    copyBlock(0x30000, Rom::kNoiseWords, 2);
    for (const std::size_t address : {0x10000, 0x14000, 0x18000, 0x1C000, 0x20000, 0x24000, 0x2C000, 0x28000})
        copyBlock(address, Rom::kTransientWords, 2);
    for (const std::size_t address : {0x2364, 0x2A8C})
        copyBlock(address, Rom::kExcitationWords, 3);
    return rom;
}

std::shared_ptr<const Rom> loadRom(const std::filesystem::path& path)
{
    const std::vector<std::uint8_t> bytes = readFile(path, 16 * kMegabyte, "a sample ROM or firmware");
    if (bytes.size() == 2 * Rom::kWords && extensionOf(path) != ".hex") {
        auto rom = std::make_shared<Rom>();
        for (std::size_t i = 0; i < Rom::kWords; ++i)
            rom->words[i] = static_cast<std::int16_t>(bytes[2 * i] + 256 * bytes[2 * i + 1]);
        return rom;
    }
    const std::string text = decodeText(bytes);
    if (const std::size_t first = text.find_first_not_of(kBlanks);
        first == std::string::npos || text[first] != ':')
        throw fileError(
            path,
            fmt::format("it is neither firmware in Intel HEX nor a ROM file, which has {} bytes, not {}",
                        2 * Rom::kWords, bytes.size()));
    try {
        std::shared_ptr<const Rom> rom = romFromHex(text);
        if (crc32OfWords(rom->words) != kOriginalRomCrc)
            throw Error(fmt::format("it is not Tone Processor firmware 16: {}", kWantedFirmware));
        return rom;
    } catch (const Error& error) {
        throw fileError(path, error.what());
    }
}

} // namespace timbrel::files
