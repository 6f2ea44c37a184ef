#include "engine/files/recording/recording.h"

#include "engine/files/file_io.h"
#include "engine/files/recording/unfinished.h"
#include "engine/model/error.h"

#include <fmt/format.h>
#include <sndfile.hh>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>
#include <mutex>
#include <numeric>
#include <span>

namespace timbrel::files {
namespace {

constexpr int kLongestRecordingMinutes = 10;
constexpr int kSlowestRecordingHz = 1000;
constexpr int kFastestRecordingHz = 768'000;
constexpr sf_count_t kRecordingBlockFrames = 4096;

[[noreturn]] void refuseRecording(const std::filesystem::path& path, std::string_view cause)
{
    throw Error(fmt::format("{}: {}", path.string(), cause));
}

/// Bytes that libsndfile reads as it would a file.
struct MemoryFile {
    std::vector<std::uint8_t> bytes;
    sf_count_t position = 0;

    static MemoryFile& of(void* self) { return *static_cast<MemoryFile*>(self); }
    static sf_count_t length(void* self) { return std::ssize(of(self).bytes); }
    static sf_count_t tell(void* self) { return of(self).position; }

    static sf_count_t seek(sf_count_t offset, int whence, void* self)
    {
        const sf_count_t origin = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? tell(self) : length(self);
        return of(self).position = std::clamp<sf_count_t>(origin + offset, 0, length(self));
    }

    static sf_count_t read(void* into, sf_count_t wanted, void* self)
    {
        const sf_count_t count = std::min(wanted, length(self) - tell(self));
        std::copy_n(of(self).bytes.begin() + tell(self), count, static_cast<std::uint8_t*>(into));
        of(self).position += count;
        return count;
    }

    SndfileHandle open()
    {
        SF_VIRTUAL_IO calls{length, seek, read, nullptr, tell};
        return {calls, this};
    }
};

/// Phones and voice recorders write these, and libsndfile has no decoder for them.
bool needsConversion(const std::filesystem::path& path)
{
    constexpr std::array extensions{".m4a", ".mp4", ".aac", ".mov", ".wma", ".webm", ".3gp", ".amr"};
    if (std::ranges::count(extensions, extensionOf(path)) > 0)
        return true;
    std::string start(8, '\0');
    if (std::error_code error; std::filesystem::is_regular_file(path, error))
        std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
    return start.ends_with("ftyp");
}

std::string quotedForShell(const std::filesystem::path& path)
{
    std::string quoted = "'";
    for (const char each : path.string())
        quoted += each == '\'' ? std::string("'\\''") : std::string(1, each);
    return quoted + "'";
}

[[noreturn]] void refuseFormat(const std::filesystem::path& path)
{
    if (!needsConversion(path))
        refuseRecording(path, "this is not a WAV, FLAC, AIFF, Ogg or MP3 recording");
    std::filesystem::path converted = std::filesystem::path(path).replace_extension(".wav");
    if (converted == path)
        converted.replace_extension(".flac");
    refuseRecording(path,
                    fmt::format("m4a (AAC) and its like cannot be read; convert it to WAV or FLAC first, "
                                "in Audacity or with: ffmpeg -i {} {}",
                                quotedForShell(path), quotedForShell(converted)));
}

/// `mended` must outlive the handle.
SndfileHandle openRecording(const std::filesystem::path& path, MemoryFile& mended)
{
    std::error_code error;
    if (!std::filesystem::exists(path, error))
        refuseRecording(path, error ? error.message() : "there is no such file");
    if (std::filesystem::is_directory(path, error))
        refuseRecording(path, "this is a folder, not a recording");
    if (auto bytes = mendUnfinished(path))
        mended.bytes = std::move(*bytes);
    // libsndfile keeps the reason for a failed open in one global.
    static std::mutex opening;
    const std::scoped_lock lock(opening);
    SndfileHandle file = mended.bytes.empty() ? SndfileHandle(path.c_str()) : mended.open();
    if (file.error() == SF_ERR_UNRECOGNISED_FORMAT)
        refuseFormat(path);
    if (file.error() != SF_ERR_NO_ERROR)
        refuseRecording(path, fmt::format("the recording cannot be read ({})", file.strError()));
    if (file.samplerate() < kSlowestRecordingHz || file.samplerate() > kFastestRecordingHz)
        refuseRecording(path, fmt::format("{} Hz is not an audio sample rate", file.samplerate()));
    return file;
}

struct Mixdown {
    std::vector<float> samples;
    double mixEnergy = 0;
    double channelEnergy = 0; ///< The mean over the channels.
};

/// Reads to the end of the data, because the header of a streamed or cut file has the wrong length.
Mixdown readMixdown(SndfileHandle& file, int mixedChannels, const std::filesystem::path& path)
{
    const auto limit = static_cast<std::size_t>(file.samplerate()) * 60 * kLongestRecordingMinutes;
    const auto tooLong = fmt::format("longer than the limit of {} minutes", kLongestRecordingMinutes);
    if (file.frames() != SF_COUNT_MAX && static_cast<std::size_t>(file.frames()) > limit)
        refuseRecording(path, tooLong);
    Mixdown mix;
    std::vector<float> block(kRecordingBlockFrames * file.channels());
    for (sf_count_t count = 0; (count = file.readf(block.data(), kRecordingBlockFrames)) > 0;) {
        for (sf_count_t i = 0; i < count; ++i) {
            double mean = 0;
            for (const double sample : std::span(block).subspan(i * file.channels(), mixedChannels)) {
                mean += sample / mixedChannels;
                mix.channelEnergy += sample * sample / mixedChannels;
            }
            if (!(std::abs(mean) < 1e10))
                refuseRecording(
                    path, fmt::format("frame {} is damaged: it holds no usable number", mix.samples.size()));
            mix.mixEnergy += mean * mean;
            mix.samples.push_back(static_cast<float>(mean));
        }
        if (mix.samples.size() > limit)
            refuseRecording(path, tooLong);
    }
    return mix;
}

} // namespace

Recording loadRecording(const std::filesystem::path& path)
{
    MemoryFile mended;
    SndfileHandle file = openRecording(path, mended);
    Mixdown mix = readMixdown(file, file.channels(), path);
    // A microphone wired the wrong way round cancels the other one.
    if (mix.mixEnergy < 0.01 * mix.channelEnergy && file.seek(0, SEEK_SET) == 0)
        mix = readMixdown(file, 1, path);
    if (mix.samples.empty())
        refuseRecording(path, "the recording holds no audio");

    const double offset = std::accumulate(mix.samples.begin(), mix.samples.end(), 0.0) / mix.samples.size();
    for (float& sample : mix.samples)
        sample -= static_cast<float>(offset);
    return {path.string(), std::move(mix.samples), static_cast<double>(file.samplerate())};
}

bool isNamedAsRecording(const std::filesystem::path& path)
{
    constexpr std::array extensions{".wav",  ".wave", ".flac", ".aif", ".aiff", ".aifc", ".ogg", ".oga",
                                    ".opus", ".mp3",  ".caf",  ".w64", ".rf64", ".au",   ".m4a", ".aac"};
    return std::ranges::count(extensions, extensionOf(path)) > 0;
}

std::vector<std::filesystem::path> recordingsIn(const std::filesystem::path& folder)
{
    std::vector<std::filesystem::path> found;
    std::error_code error;
    // The walk below passes over what it may not read, which for the folder itself needs saying.
    if (const std::filesystem::directory_iterator probe(folder, error); error)
        refuseRecording(folder, fmt::format("the folder cannot be read ({})", error.message()));
    std::filesystem::recursive_directory_iterator entry(
        folder, std::filesystem::directory_options::skip_permission_denied, error);
    for (; !error && entry != std::filesystem::recursive_directory_iterator(); entry.increment(error)) {
        std::error_code unreadable;
        // macOS leaves a hidden "._" twin beside every file.
        if (entry->path().filename().string().starts_with('.'))
            entry.disable_recursion_pending();
        else if (isNamedAsRecording(entry->path()) && entry->is_regular_file(unreadable))
            found.push_back(entry->path());
    }
    if (error)
        refuseRecording(folder, fmt::format("the folder cannot be read ({})", error.message()));
    if (found.empty())
        refuseRecording(folder, "this folder holds no WAV, FLAC, AIFF, Ogg or MP3 recording");
    std::ranges::sort(found);
    return found;
}

} // namespace timbrel::files
