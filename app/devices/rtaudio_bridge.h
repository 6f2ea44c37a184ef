#pragma once

#include "engine/model/error.h"

#include <RtAudio.h>

#include <atomic>
#include <memory>
#include <numeric>

/// Everything that differs between RtAudio 5.2 and 6. Failures become Errors.
namespace timbrel::app::rtaudio {

/// An open stream's errors are reported on the audio thread, in 5.2 with no user data, so they are only
/// counted.
inline std::atomic<unsigned> errorCount = 0;

#if defined(RTAUDIO_VERSION_MAJOR) && RTAUDIO_VERSION_MAJOR >= 6

/// Warnings stay on: a failed write is only a warning, and a silenced one never reaches the callback.
inline std::unique_ptr<RtAudio> make(RtAudio::Api api)
{
    return std::make_unique<RtAudio>(api, [](RtAudioErrorType, const std::string&) {});
}

inline std::vector<unsigned> deviceIds(RtAudio& audio)
{
    return audio.getDeviceIds();
}

template <typename... Arguments>
void open(RtAudio& audio, Arguments... arguments)
{
    if (audio.openStream(arguments...) != RTAUDIO_NO_ERROR)
        throw Error(audio.getErrorText());
    audio.setErrorCallback([](RtAudioErrorType, const std::string&) { ++errorCount; });
}

inline void start(RtAudio& audio)
{
    if (audio.startStream() != RTAUDIO_NO_ERROR)
        throw Error(audio.getErrorText());
}

#else

inline std::unique_ptr<RtAudio> make(RtAudio::Api api)
{
    auto audio = std::make_unique<RtAudio>(api);
    audio->showWarnings(false);
    return audio;
}

inline std::vector<unsigned> deviceIds(RtAudio& audio)
{
    std::vector<unsigned> ids(audio.getDeviceCount());
    std::iota(ids.begin(), ids.end(), 0U);
    return ids;
}

template <typename... Arguments>
void open(RtAudio& audio, Arguments... arguments)
{
    try {
        audio.openStream(arguments..., [](RtAudioError::Type, const std::string&) { ++errorCount; });
    } catch (const RtAudioError& error) {
        throw Error(error.getMessage());
    }
}

/// With an error callback in place, 5.2 no longer throws.
inline void start(RtAudio& audio)
{
    audio.startStream();
    if (!audio.isStreamRunning())
        throw Error("the stream would not start");
}

#endif

} // namespace timbrel::app::rtaudio
