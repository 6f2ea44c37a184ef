#pragma once

#include "engine/model/error.h"

#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace timbrel::files {

inline constexpr std::size_t kMegabyte = std::size_t{1} << 20;

/// An Error whose text is "path: cause".
Error fileError(const std::filesystem::path& path, std::string_view cause);

/// The extension in lower case, with its dot.
std::string extensionOf(const std::filesystem::path& path);

/// Throws Error if the file cannot be read or is too large for `what`, such as "a MIDI file". `inspect`
/// sees the first megabyte of a longer file, and can throw to spare reading the rest.
std::vector<std::uint8_t> readFile(const std::filesystem::path& path, std::size_t maxBytes,
                                   std::string_view what,
                                   const std::function<void(std::span<const std::uint8_t>)>& inspect = {});

/// UTF-8 without a byte-order mark, from UTF-8, UTF-16 or UTF-32. Other bytes pass through.
std::string decodeText(std::span<const std::uint8_t> bytes);

/// A file that replaces its target only when it is complete. Until commit() the target is untouched, and
/// without it nothing is left behind. A target such as a pipe, which cannot be replaced, is written to.
class PendingFile {
public:
    explicit PendingFile(std::filesystem::path target);
    ~PendingFile();
    PendingFile(const PendingFile&) = delete;
    PendingFile& operator=(const PendingFile&) = delete;

    /// Where to write.
    const std::filesystem::path& path() const { return draft_.empty() ? target_ : draft_; }
    void commit();

    /// An Error that names the target, not the draft.
    Error writeError(std::string_view cause) const;

private:
    std::filesystem::path name_;
    std::filesystem::path target_; ///< With links followed, so that saving keeps them.
    std::filesystem::path draft_;
};

void writeFileAtomically(const std::filesystem::path& path, std::string_view text);
void writeFileAtomically(const std::filesystem::path& path, std::span<const std::uint8_t> bytes);

} // namespace timbrel::files
