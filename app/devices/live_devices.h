#pragma once

#include "app/devices/audio_output.h"
#include "app/devices/midi_inputs.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace timbrel::app {

/// The real audio and MIDI devices. A thread of its own watches and reopens them, since a dying server can
/// hold a call up for seconds, and the window must not wait for that.
class LiveDevices final : public editor::DeviceHost {
public:
    explicit LiveDevices(realtime::Synth& synth);
    ~LiveDevices() override;

    std::vector<editor::AudioOutputName> audioOutputs() override;
    std::vector<std::string> midiInputs() override;
    void open(const editor::DeviceChoice& choice) override;
    editor::DeviceStatus status() override;

    /// Returns once the last open() has been tried.
    void waitUntilTried();

    /// Why the audio output is the null one, though another was wanted.
    std::string audioNotice();
    double worstCallbackSeconds() const { return audio_.worstCallbackSeconds(); }

private:
    void watch();
    bool closeWhatHasDied();
    void publishStatus();

    std::mutex devicesMutex_; ///< Held while a device is touched.
    AudioOutput audio_;
    MidiInputs midi_;

    std::mutex mutex_; ///< Guards what follows, and is never held for long.
    std::condition_variable changed_;
    std::optional<editor::DeviceChoice> wanted_;
    std::optional<editor::DeviceChoice> tried_;
    editor::DeviceStatus status_;
    std::string audioNotice_;
    bool closing_ = false;
    std::thread watcher_;
};

} // namespace timbrel::app
