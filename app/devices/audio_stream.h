#pragma once

#include "editor/ports/device_host.h"
#include "engine/model/stereo_block.h"

#include <functional>
#include <memory>
#include <optional>

namespace timbrel::app {

inline constexpr std::string_view kNullApi = "null";

/// Called on the audio thread. `afterDropout` says that the device ran dry since the last call.
using AudioCallback = std::function<void(StereoBlock out, bool afterDropout)>;

/// An open audio output. Destroying it closes it, and the callback is not called after that.
class AudioStream {
public:
    virtual ~AudioStream() = default;

    /// Throws Error.
    virtual void start() = 0;

    /// The library has given up on it. A stream can also just stop calling back, which this does not show.
    virtual bool hasFailed() = 0;

    /// Follows the default output where the server leaves that to us, and brings the fields below up to date.
    virtual void refresh() {}

    editor::AudioOutputName name;
    int rateHz = 0; ///< As granted, which may not be what was asked for.
    int bufferFrames = 0;
    std::optional<double> delayFrames; ///< From the callback to the device, as its driver or server reports.
    bool isUnplugged = false;          ///< It runs, but leads to no device.
};

/// "jack", "pulse" and "alsa" as far as this build has them, the most wanted first.
std::vector<std::string> audioApis();

std::vector<editor::AudioOutputName> listAudioOutputs();

/// Opens the choice's device, or the default one, on one of audioApis(). Null if that API has no server or no
/// devices at all; any other failure throws Error.
std::unique_ptr<AudioStream> openAudioStream(const editor::DeviceChoice& choice, AudioCallback callback);

/// Keeps time and plays to nowhere, so that the displays and the recorder work without a sound card.
std::unique_ptr<AudioStream> openNullStream(int rateHz, int bufferFrames, AudioCallback callback);

} // namespace timbrel::app
