#include "engine/files/file_io.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>

#if __has_include(<unistd.h>)
#include <unistd.h>
#endif

namespace timbrel::files {
namespace {

namespace fs = std::filesystem;

struct CloseFile {
    void operator()(std::FILE* file) const { std::fclose(file); }
};
using OpenFile = std::unique_ptr<std::FILE, CloseFile>;

OpenFile openFile(const fs::path& path, const char* mode)
{
    return OpenFile(std::fopen(path.string().c_str(), mode));
}

std::string lastFailure()
{
    return std::generic_category().message(errno);
}

/// Without this a power cut can leave the new name pointing at no data.
bool reachesDisk([[maybe_unused]] const fs::path& path)
{
#if __has_include(<unistd.h>)
    const OpenFile file = openFile(path, "rb");
    return file && (fsync(fileno(file.get())) == 0 || errno == EINVAL);
#else
    return true;
#endif
}

} // namespace

Error fileError(const fs::path& path, std::string_view cause)
{
    return Error(fmt::format("{}: {}", path.string(), cause));
}

std::string extensionOf(const fs::path& path)
{
    std::string extension = path.extension().string();
    for (char& c : extension)
        if (c >= 'A' && c <= 'Z')
            c = static_cast<char>(c - 'A' + 'a');
    return extension;
}

std::vector<std::uint8_t> readFile(const fs::path& path, std::size_t maxBytes, std::string_view what,
                                   const std::function<void(std::span<const std::uint8_t>)>& inspect)
{
    const auto tooLarge = [&] {
        return fileError(path, fmt::format("is larger than {} MB, the limit for {}",
                                           static_cast<double>(maxBytes) / kMegabyte, what));
    };
    std::error_code noSize;
    if (fs::is_directory(path, noSize))
        throw fileError(path, fmt::format("is a folder, not {}", what));
    const OpenFile file = openFile(path, "rb");
    if (!file)
        throw fileError(path, "cannot be read: " + lastFailure());
    const std::uintmax_t size = fs::file_size(path, noSize);
    if (!noSize && size > maxBytes)
        throw tooLarge();

    // A pipe has no size, so read until the end either way.
    constexpr std::size_t step = 65536;
    std::vector<std::uint8_t> bytes;
    bytes.reserve((noSize ? maxBytes : size) + step);
    for (std::size_t got = step; got == step;) {
        const std::size_t before = bytes.size();
        bytes.resize(before + step);
        got = std::fread(bytes.data() + before, 1, step, file.get());
        bytes.resize(before + got);
        if (bytes.size() > maxBytes)
            throw tooLarge();
        if (inspect && before < kMegabyte && bytes.size() >= kMegabyte)
            inspect(bytes);
    }
    if (std::ferror(file.get()))
        throw fileError(path, "cannot be read: " + lastFailure());
    return bytes;
}

PendingFile::PendingFile(fs::path target) : name_(target), target_(std::move(target))
{
    std::error_code ignored;
    const fs::file_status status = fs::status(target_, ignored);
    if (fs::is_directory(status))
        throw writeError("it is a folder");
    if (fs::exists(status) && !fs::is_regular_file(status))
        return;
    if (fs::exists(status)) {
        if (!openFile(target_, "r+b"))
            throw writeError(lastFailure());
        if (fs::path resolved = fs::canonical(target_, ignored); !resolved.empty())
            target_ = std::move(resolved);
    }
    const fs::path draft =
        target_.parent_path() / fmt::format(".timbrel-{:08x}.part", std::random_device{}());
    if (!openFile(draft, "wbx"))
        throw writeError(lastFailure());
    draft_ = draft;
    if (fs::exists(status))
        fs::permissions(draft_, status.permissions(), ignored);
}

PendingFile::~PendingFile()
{
    std::error_code ignored;
    if (!draft_.empty())
        fs::remove(draft_, ignored);
}

void PendingFile::commit()
{
    if (draft_.empty())
        return;
    if (!reachesDisk(draft_))
        throw writeError(lastFailure());
    std::error_code failure;
    fs::rename(draft_, target_, failure);
    if (failure)
        throw writeError(failure.message());
    draft_.clear();
}

Error PendingFile::writeError(std::string_view cause) const
{
    return fileError(name_, fmt::format("cannot be written: {}", cause));
}

void writeFileAtomically(const fs::path& path, std::string_view text)
{
    PendingFile pending(path);
    OpenFile file = openFile(pending.path(), "wb");
    if (!file || (!text.empty() && std::fwrite(text.data(), 1, text.size(), file.get()) != text.size()) ||
        std::fclose(file.release()) != 0)
        throw pending.writeError(lastFailure());
    pending.commit();
}

void writeFileAtomically(const fs::path& path, std::span<const std::uint8_t> bytes)
{
    writeFileAtomically(path, std::string_view(reinterpret_cast<const char*>(bytes.data()), bytes.size()));
}

} // namespace timbrel::files
