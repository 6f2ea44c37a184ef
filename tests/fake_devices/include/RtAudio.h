#pragma once

// A stand-in for the part of RtAudio 6 that Timbrel uses, with ALSA as its only API. As in version 6, nothing
// throws, and device ids are not indices.

#include <algorithm>
#include <functional>
#include <map>
#include <string>
#include <vector>

#define RTAUDIO_VERSION_MAJOR 6

enum RtAudioErrorType { RTAUDIO_NO_ERROR, RTAUDIO_DEVICE_DISCONNECT, RTAUDIO_SYSTEM_ERROR };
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
        unsigned preferredSampleRate = 44100;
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
    std::vector<float> pull(RtAudioStreamStatus status = 0)
    {
        std::vector<float> buffer(2 * frames_);
        callback_(buffer.data(), nullptr, frames_, 0, status, userData_);
        buffer.resize(frames_);
        return buffer;
    }

    void unplug()
    {
        devices.erase(deviceId_);
        closeStream();
        onError_(RTAUDIO_DEVICE_DISCONNECT, "the stream device was disconnected");
    }

    RtAudio(Api /*api*/, RtAudioErrorCallback&& onError) : onError_(std::move(onError)) {}

    static Api getCompiledApiByName(const std::string& name)
    {
        return name == "alsa" ? LINUX_ALSA : UNSPECIFIED;
    }
    void showWarnings(bool /*show*/) {}
    DeviceInfo getDeviceInfo(unsigned id) { return devices.at(id); }
    std::string getErrorText() { return "Device or resource busy"; }
    bool isStreamOpen() const { return deviceId_ != 0; }

    std::vector<unsigned> getDeviceIds()
    {
        std::vector<unsigned> ids(devices.size());
        std::ranges::transform(devices, ids.begin(), [](const auto& entry) { return entry.first; });
        return ids;
    }

    RtAudioErrorType openStream(StreamParameters* output, StreamParameters* /*input*/, unsigned /*format*/,
                                unsigned /*rate*/, unsigned* frames, RtAudioCallback callback, void* userData,
                                StreamOptions* /*options*/)
    {
        if (devicesAreBusy || !devices.contains(output->deviceId))
            return RTAUDIO_SYSTEM_ERROR;
        deviceId_ = output->deviceId;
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
    RtAudioErrorCallback onError_;
    RtAudioCallback callback_;
    void* userData_ = nullptr;
    unsigned deviceId_ = 0;
    unsigned frames_ = 0;
};
