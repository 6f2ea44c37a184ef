#pragma once

#include "engine/files/audio_writer.h"
#include "engine/realtime/synth.h"

#include <future>

namespace timbrel::render {

/// Writes what the Synth plays to a WAV or FLAC file, on a thread of its own. The file is playable as it
/// grows. One at a time for each Synth.
class Recorder {
public:
    /// Throws Error if the file cannot be written.
    Recorder(realtime::Synth& synth, const std::filesystem::path& path);

    /// Finishes the file too, but cannot report a failure.
    ~Recorder();

    double seconds() const { return static_cast<double>(frames_) / rateHz_; }

    /// It has ended by itself, because the disk is full or the device changed its rate. Call finish().
    bool hasStopped() const;

    /// Completes the file with all that could be written. Then it throws Error if something was not.
    void finish();

private:
    void record();

    realtime::Synth& synth_;
    std::filesystem::path path_;
    double rateHz_;
    files::AudioWriter writer_;
    std::atomic<std::size_t> frames_ = 0;
    std::atomic<bool> stopWanted_ = false;
    std::future<void> recording_;
};

} // namespace timbrel::render
