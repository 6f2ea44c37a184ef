#pragma once

// A stand-in for the part of RtAudio 6 that Timbrel uses, with ALSA as its only API. As in version 6, nothing
// throws, and device ids are not indices. A device opens at the nearest rate that it has. A failed write is a
// warning, after which the stream runs on, and a warning that is not shown reaches no callback.

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <utility>
#include <vector>

#define RTAUDIO_VERSION_MAJOR 6

enum RtAudioErrorType { RTAUDIO_NO_ERROR, RTAUDIO_WARNING, RTAUDIO_SYSTEM_ERROR };
using RtAudioStreamStatus = unsigned;
using RtAudioCallback = std::function<int(void*, void*, unsigned, double, RtAudioStreamStatus, void*)>;
using RtAudioErrorCallback = std::function<void(RtAudioErrorType, const std::string&)>;
inline constexpr unsigned RTAUDIO_FLOAT32 = 0x10;
inline constexpr unsigned RTAUDIO_NONINTERLEAVED = 0x1;
inline constexpr unsigned RTAUDIO_SCHEDULE_REALTIME = 0x8;
inline constexpr unsigned RTAUDIO_OUTPUT_UNDERFLOW = 0x2;

class RtAudio {
public:
    enum Api { UNSPECIFIED, LINUX_ALSA };
    struct DeviceInfo {
        std::string name;
        unsigned outputChannels = 2;
        bool isDefaultOutput = false;
        unsigned preferredSampleRate = 44100; ///< The only one that it has.
    };
    struct StreamParameters {
        unsigned deviceId = 0;
        unsigned nChannels = 0;
    };
    struct StreamOptions {
        unsigned flags = 0;
        unsigned numberOfBuffers = 0;
        std::string streamName;
        int priority = 0;
    };

    // What a test sets up and looks at.
    static inline std::map<unsigned, DeviceInfo> devices;
    static inline bool devicesAreBusy = false;
    static inline RtAudio* running = nullptr;

    /// The left channel of the next buffer.
    std::vector<float> pull()
    {
        std::vector<float> buffer(channels_ * frames_);
        callback_(buffer.data(), nullptr, frames_, 0, std::exchange(status_, 0), userData_);
        if (devices.contains(deviceId_))
            latency_ = 2L * frames_;
        else
            warn("audio write error, No such device");
        buffer.resize(frames_);
        return buffer;
    }

    void runDry()
    {
        status_ = RTAUDIO_OUTPUT_UNDERFLOW;
        warn("audio write error, underrun");
    }

    void unplug() { devices.erase(deviceId_); }

    RtAudio(Api /*api*/, RtAudioErrorCallback&& onError) : onError_(std::move(onError)) {}

    static Api getCompiledApiByName(const std::string& name)
    {
        return name == "alsa" ? LINUX_ALSA : UNSPECIFIED;
    }
    void showWarnings(bool show) { showsWarnings_ = show; }
    void setErrorCallback(RtAudioErrorCallback onError) { onError_ = std::move(onError); }
    unsigned getStreamSampleRate() const { return rate_; }
    long getStreamLatency() const { return latency_; }
    DeviceInfo getDeviceInfo(unsigned id) { return devices.at(id); }
    std::string getErrorText() { return "Device or resource busy"; }
    bool isStreamOpen() const { return deviceId_ != 0; }

    std::vector<unsigned> getDeviceIds()
    {
        for (int i = 0; i < 20; ++i)
            warn("snd_pcm_open error for a device that is busy");
        std::vector<unsigned> ids(devices.size());
        std::ranges::transform(devices, ids.begin(), [](const auto& entry) { return entry.first; });
        return ids;
    }

    RtAudioErrorType openStream(StreamParameters* output, StreamParameters* /*input*/, unsigned /*format*/,
                                unsigned /*rate*/, unsigned* frames, RtAudioCallback callback, void* userData,
                                StreamOptions* /*options*/)
    {
        if (devicesAreBusy || !devices.contains(output->deviceId) ||
            output->nChannels > devices.at(output->deviceId).outputChannels)
            return RTAUDIO_SYSTEM_ERROR;
        deviceId_ = output->deviceId;
        channels_ = output->nChannels;
        rate_ = devices.at(deviceId_).preferredSampleRate;
        frames_ = *frames = std::max(*frames, 64U);
        callback_ = std::move(callback);
        userData_ = userData;
        return RTAUDIO_NO_ERROR;
    }

    RtAudioErrorType startStream()
    {
        running = this;
        return RTAUDIO_NO_ERROR;
    }

    void closeStream()
    {
        deviceId_ = 0;
        running = nullptr;
    }

private:
    void warn(const std::string& text)
    {
        if (showsWarnings_)
            onError_(RTAUDIO_WARNING, text);
    }

    bool showsWarnings_ = true;
    RtAudioStreamStatus status_ = 0;
    long latency_ = 0;
    unsigned rate_ = 0;
    unsigned channels_ = 0;
    RtAudioErrorCallback onError_;
    RtAudioCallback callback_;
    void* userData_ = nullptr;
    unsigned deviceId_ = 0;
    unsigned frames_ = 0;
};
