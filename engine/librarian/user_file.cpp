#include "engine/librarian/user_file.h"

#include "engine/files/file_io.h"
#include "engine/files/file_lock.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace timbrel::librarian {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kRecentVersions = 5;
constexpr std::size_t kDailyVersions = 5;
constexpr std::string_view kVersionPrefix = "library-";

/// The number in "library-12.json", or 0 for a file that is not ours.
long serialOf(const fs::path& path)
{
    const std::string stem = path.stem().string();
    const bool isOurs = path.extension() == ".json" && stem.starts_with(kVersionPrefix) && stem.size() < 18 &&
                        stem.find_first_not_of("0123456789", kVersionPrefix.size()) == std::string::npos;
    return isOurs ? std::strtol(stem.c_str() + kVersionPrefix.size(), nullptr, 10) : 0;
}

void copyWithItsTime(const fs::path& from, const fs::path& to)
{
    std::error_code failure;
    fs::create_directories(to.parent_path(), failure);
    if (!fs::copy_file(from, to, failure)) {
        const std::string cause = failure.message();
        fs::remove(to, failure);
        throw files::fileError(to, "cannot be written: " + cause);
    }
    fs::last_write_time(to, fs::last_write_time(from, failure), failure);
}

void thinOut(const std::vector<EarlierVersion>& newestFirst)
{
    const auto dayOf = [](const EarlierVersion& version) {
        return std::chrono::floor<std::chrono::days>(version.saved);
    };
    std::size_t days = 0;
    for (std::size_t i = kRecentVersions; i < newestFirst.size(); ++i)
        if (dayOf(newestFirst[i]) == dayOf(newestFirst[i - 1]) || ++days > kDailyVersions) {
            std::error_code ignored;
            fs::remove(newestFirst[i].path, ignored);
        }
}

} // namespace

fs::path userDataFolder()
{
    if (const char* data = std::getenv("XDG_DATA_HOME"); data && fs::path(data).is_absolute())
        return fs::path(data) / "timbrel";
    const char* home = std::getenv("HOME");
    return home && *home ? fs::path(home) / ".local/share/timbrel" : fs::path();
}

bool isUserFile(const fs::path& path)
{
    std::error_code missing;
    return fs::equivalent(path, UserFile(userDataFolder()).path(), missing);
}

UserFile::UserFile(fs::path folder) : folder_(std::move(folder)) {}

std::optional<files::LoadedLibrary> UserFile::readIfChanged()
{
    std::error_code ignored;
    const std::pair stamp(fs::last_write_time(path(), ignored), fs::file_size(path(), ignored));
    return std::exchange(stamp_, stamp) == stamp ? std::nullopt : read();
}

std::optional<files::LoadedLibrary> UserFile::read()
{
    if (std::error_code ignored; fs::status(path(), ignored).type() == fs::file_type::not_found) {
        digest_.reset();
        return std::nullopt;
    }
    const std::vector<std::uint8_t> bytes = files::readFile(path(), files::kMaxLibraryBytes, "a library");
    const std::size_t digest =
        std::hash<std::string_view>()({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
    if (digest == digest_)
        return std::nullopt;
    files::LoadedLibrary loaded;
    try {
        loaded = files::libraryFromJson(files::decodeText(bytes), path().string(), files::BadItems::LeaveOut);
    } catch (const files::NewerFormatError&) {
        throw;
    } catch (const Error& error) {
        loaded = fallBack(error.what());
    }
    digest_ = digest;
    isDamaged_ = !loaded.leftOut.empty();
    return loaded;
}

files::LoadedLibrary UserFile::fallBack(const std::string& fault) const
{
    for (const EarlierVersion& version : earlierVersions()) {
        try {
            return {
                .library = files::loadLibrary(version.path).library,
                .leftOut = {fault + "; the earlier version " + version.path.string() + " is used instead"}};
        } catch (const Error&) {
            continue;
        }
    }
    return {.library = {}, .leftOut = {fault}};
}

std::optional<fs::path> UserFile::update(const Compose& compose)
{
    std::error_code ignored;
    fs::create_directories(folder_, ignored);
    const files::FileLock lock(folder_ / "library.lock");
    // The file's time is too coarse to be trusted here, so the text is compared.
    const Library library = compose(read());
    files::requireValid(library, path().string() + " was not saved");
    const std::string text = files::libraryToJson(library, files::FactoryItems::ByName);
    const std::size_t digest = std::hash<std::string>()(text);
    if (digest == digest_)
        return std::nullopt;
    if (text.size() > files::kMaxLibraryBytes)
        throw files::fileError(path(),
                               "would be too large to open again. Export some sounds and delete them");

    std::optional<fs::path> damaged;
    if (digest_ && isDamaged_)
        damaged = keepAsDamaged();
    else if (digest_)
        keepAsEarlierVersion();
    files::writeFileAtomically(path(), text);
    digest_ = digest;
    isDamaged_ = false;
    thinOut(earlierVersions());
    return damaged;
}

std::vector<EarlierVersion> UserFile::earlierVersions() const
{
    std::vector<EarlierVersion> versions;
    std::error_code ignored;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder_ / "earlier", ignored))
        if (serialOf(entry.path()) > 0)
            versions.push_back({entry.path(), entry.last_write_time(ignored)});
    std::ranges::sort(versions, std::greater(),
                      [](const EarlierVersion& version) { return serialOf(version.path); });
    return versions;
}

void UserFile::keepAsEarlierVersion() const
{
    const std::vector<EarlierVersion> versions = earlierVersions();
    std::error_code ignored;
    // A write that keeps failing must not crowd out the real versions with copies of one.
    if (!versions.empty() && versions.front().saved == fs::last_write_time(path(), ignored) &&
        fs::file_size(versions.front().path, ignored) == fs::file_size(path(), ignored))
        return;
    const long serial = versions.empty() ? 1 : serialOf(versions.front().path) + 1;
    copyWithItsTime(path(), folder_ / "earlier" / fmt::format("{}{}.json", kVersionPrefix, serial));
}

fs::path UserFile::keepAsDamaged() const
{
    fs::path kept = folder_ / "library-damaged.json";
    std::error_code ignored;
    for (int number = 2; fs::exists(kept, ignored); ++number)
        kept = folder_ / fmt::format("library-damaged-{}.json", number);
    copyWithItsTime(path(), kept);
    return kept;
}

} // namespace timbrel::librarian
