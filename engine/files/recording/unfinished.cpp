#include "engine/files/recording/unfinished.h"

#include "engine/files/file_io.h"

#include <algorithm>
#include <fstream>
#include <string>

namespace timbrel::files {
namespace {

constexpr std::size_t kLargestUnfinishedBytes = 2000 * kMegabyte;
constexpr std::uint64_t kRiffChunkHeaderBytes = 8;
constexpr int kMostChunksBeforeAudio = 1000;

/// WAV and AIFF are both a run of chunks, each with a name and a size.
class ChunkFile {
public:
    ChunkFile(const std::filesystem::path& path, std::uint64_t size)
        : stream_(path, std::ios::binary), size_(size), form_(nameAt(0))
    {
    }

    bool isKnown() const { return form_ == "RIFF" || isRf64() || isBigEndian(); }
    bool isRf64() const { return form_ == "RF64"; }
    bool isAiff() const { return form_ == "FORM"; }
    bool isBigEndian() const { return isAiff() || form_ == "RIFX"; }

    std::string nameAt(std::uint64_t offset)
    {
        std::string name(4, '\0');
        stream_.clear();
        stream_.seekg(static_cast<std::streamoff>(offset)).read(name.data(), std::ssize(name));
        return name;
    }

    std::uint64_t numberAt(std::uint64_t offset)
    {
        std::string bytes = nameAt(offset);
        if (!isBigEndian())
            std::ranges::reverse(bytes);
        std::uint64_t number = 0;
        for (const char byte : bytes)
            number = number << 8 | static_cast<std::uint8_t>(byte);
        return number;
    }

    /// Where the first chunk of that name starts.
    std::optional<std::uint64_t> find(std::string_view name)
    {
        std::uint64_t offset = 12;
        for (int i = 0; i < kMostChunksBeforeAudio && offset + kRiffChunkHeaderBytes <= size_; ++i) {
            if (nameAt(offset) == name)
                return offset;
            const std::uint64_t length = numberAt(offset + 4);
            offset += kRiffChunkHeaderBytes + length + length % 2;
        }
        return {};
    }

    /// Whether the file ends here, or goes on with a chunk or a tag rather than with more audio.
    bool endsAudio(std::uint64_t offset)
    {
        if (offset + kRiffChunkHeaderBytes > size_)
            return true;
        const std::string name = nameAt(offset);
        const bool isText = std::ranges::all_of(name, [](char each) { return each >= ' ' && each <= '~'; });
        return name.starts_with("ID3") || name.starts_with("TAG") || name == "APET" || name == "LIST" ||
               (isText && offset + kRiffChunkHeaderBytes + numberAt(offset + 4) <= size_);
    }

private:
    std::ifstream stream_;
    std::uint64_t size_;
    std::string form_;
};

} // namespace

std::optional<std::vector<std::uint8_t>> mendUnfinished(const std::filesystem::path& path)
{
    std::error_code notRegular;
    const std::uint64_t size = std::filesystem::file_size(path, notRegular);
    if (notRegular || size > kLargestUnfinishedBytes)
        return {};
    ChunkFile file(path, size);
    // No chunk can start at 0.
    const std::uint64_t audio = file.isKnown() ? file.find(file.isAiff() ? "SSND" : "data").value_or(0) : 0;
    const std::uint64_t wideSizes = file.isRf64() ? file.find("ds64").value_or(0) : 0;
    if (audio == 0 || (file.isRf64() && (wideSizes == 0 || wideSizes + 24 > size)))
        return {};
    const std::uint64_t formSizeAt = file.isRf64() ? wideSizes + 8 : 4;
    const std::uint64_t audioSizeAt = file.isRf64() ? wideSizes + 16 : audio + 4;
    const std::uint64_t start = audio + kRiffChunkHeaderBytes;
    const std::uint64_t end = start + file.numberAt(audioSizeAt);
    // Not every writer pads a chunk of odd length.
    if (file.endsAudio(end) || file.endsAudio(end + end % 2))
        return {};

    std::vector<std::uint8_t> bytes = readFile(path, kLargestUnfinishedBytes, "a recording");
    if (bytes.size() < size)
        return {};
    for (const auto& [offset, value] : {std::pair{formSizeAt, size - 8}, {audioSizeAt, size - start}})
        for (int i = 0; i < 4; ++i)
            bytes[offset + (file.isBigEndian() ? 3 - i : i)] = static_cast<std::uint8_t>(value >> (8 * i));
    return bytes;
}

} // namespace timbrel::files
