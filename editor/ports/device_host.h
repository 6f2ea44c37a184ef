#pragma once

#include <optional>
#include <string>
#include <vector>

namespace timbrel::editor {

/// Devices go by name, since their numbers change from one start to the next. Empty means automatic.
struct DeviceChoice {
    std::string audioApi{}; ///< "jack", "pulse", "alsa" or "null".
    std::string audioDevice{};
    std::string midiInput{}; ///< Empty listens to all inputs.
    int bufferFrames = 128;
    int rateHz = 0; ///< 0 takes the device's own.

    bool operator==(const DeviceChoice&) const = default;
};

struct AudioOutputName {
    std::string api;
    std::string device;

    bool operator==(const AudioOutputName&) const = default;
};

struct DeviceStatus {
    AudioOutputName output; ///< The API is "null" while nothing can be heard.
    int bufferFrames = 0;
    int rateHz = 0;
    std::vector<std::string> midiInputs; ///< Those being listened to.
    std::string notice;                  ///< What is missing or broken. Empty if all is well.
    double cpuLoad = 0;                  ///< Share of the time that the audio callback takes, 0..1.
    int dropouts = 0;
    std::optional<double> latencySeconds{}; ///< From a key to the device, where its server or driver tells.
};

/// The audio and MIDI devices that play the Synth. Call it from the window's thread.
class DeviceHost {
public:
    virtual ~DeviceHost() = default;

    virtual std::vector<AudioOutputName> audioOutputs() = 0;
    virtual std::vector<std::string> midiInputs() = 0;

    /// Closes what is open and opens these. What fails is told in the status, and tried again later.
    virtual void open(const DeviceChoice& choice) = 0;

    /// Cheap enough to ask several times a second.
    virtual DeviceStatus status() = 0;
};

} // namespace timbrel::editor
