#include "engine/files/recording/recording.h"

#include "engine/model/error.h"

#include <fmt/format.h>
#include <sndfile.hh>

#include <algorithm>
#include <cmath>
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

SndfileHandle openRecording(const std::filesystem::path& path)
{
    std::error_code error;
    if (!std::filesystem::exists(path, error))
        refuseRecording(path, error ? error.message() : "there is no such file");
    if (std::filesystem::is_directory(path, error))
        refuseRecording(path, "this is a folder, not a recording");
    SndfileHandle file(path.c_str());
    if (file.error() == SF_ERR_UNRECOGNISED_FORMAT)
        refuseRecording(path, "this is not a WAV, FLAC, AIFF or Ogg recording");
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
    SndfileHandle file = openRecording(path);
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

} // namespace timbrel::files
