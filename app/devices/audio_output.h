#pragma once

#include "app/devices/audio_stream.h"
#include "engine/realtime/synth.h"

namespace timbrel::app {

/// Keeps the Synth playing: on the chosen output while that works, and on the null output while it does not.
/// For one thread, but for the load figures.
class AudioOutput {
public:
    explicit AudioOutput(realtime::Synth& synth) : synth_(synth) {}

    /// Closes what is open; connect() opens the new choice.
    void choose(const editor::DeviceChoice& choice);

    /// Call it several times a second.
    bool isBroken();

    /// Goes over to the null output. From then on connect() waits for the same API to return, so that a
    /// concert does not carry on through the laptop's speakers.
    void abandon();

    /// Tries the chosen output, unless it is already playing.
    void connect();

    /// Call it several times a second, after connect(). It follows the default output.
    void refresh();

    const AudioStream* stream() const { return stream_.get(); }
    bool isOnDevice() const { return stream_ && stream_->name.api != kNullApi; }
    const std::string& notice() const { return notice_; }

    /// From a key to the device, if that is known.
    std::optional<double> latencySeconds() const { return latencySeconds_; }

    /// Any thread.
    double load() const { return load_; }
    int dropouts() const { return dropouts_; }
    double worstCallbackSeconds() const { return worstCallbackSeconds_; }

private:
    void play(std::unique_ptr<AudioStream> stream);
    void playToNowhere();
    AudioCallback callback();
    void fill(StereoBlock out, bool afterDropout) noexcept;

    realtime::Synth& synth_;
    editor::DeviceChoice choice_;
    std::string notice_;
    std::optional<double> latencySeconds_;
    bool wasLost_ = false;
    double rateHz_ = 0; ///< Written only while no stream runs.
    std::atomic<unsigned> callbacks_ = 0;
    unsigned callbacksSeen_ = 0;
    int silentChecks_ = 0;
    std::atomic<double> load_ = 0;
    std::atomic<double> worstCallbackSeconds_ = 0;
    std::atomic<int> dropouts_ = 0;
    std::unique_ptr<AudioStream> stream_; ///< Last, so that it closes before what its callback uses.
};

} // namespace timbrel::app
