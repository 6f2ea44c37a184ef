#pragma once

#include "engine/files/audio_writer.h"
#include "engine/realtime/synth.h"

#include <functional>

namespace timbrel::render {

/// What plays.
struct Setup {
    Sound sound{};
    EngineKind engine = EngineKind::Module;
    std::shared_ptr<const module::Rom> rom{}; ///< Null is our own stand-in recordings.
    Stage stage{};
    Tuning tuning{};
    /// In place of the sound: the bytes that a freshly powered module receives, and their file's name.
    std::optional<std::vector<std::uint8_t>> usbStream{};
    std::string usbStreamName{};
};

/// Returns the warnings about the USB stream, if there is one.
std::vector<std::string> apply(const Setup& setup, realtime::Synth& synth);

inline constexpr double kLongestTailSeconds = 30;

struct RenderJob {
    Setup setup;
    Song song;
    int rateHz = 48000;
    files::SampleFormat samples = files::SampleFormat::Int24;
    std::optional<double> tailSeconds{}; ///< Nothing runs on until the sound has died.
    bool native = false;                 ///< The module's exact frames, in place of rate and format.
};

/// Told the share that is done, 0..1. Returning false cancels.
using Progress = std::function<bool(double share)>;

struct RenderResult {
    bool cancelled = false;
    double seconds = 0;
    std::vector<std::string> warnings;
};

/// Streams to a WAV or FLAC file, which appears only when it is complete. Throws Error.
RenderResult renderSong(RenderJob job, const std::filesystem::path& path, const Progress& progress = {});

struct Audio {
    std::vector<float> left;
    std::vector<float> right;
};

Audio renderToMemory(RenderJob job);

/// Exactly song.seconds of it.
Audio renderToMemory(const Sound& sound, EngineKind engine, Song song, int rateHz = 48000);

/// One note on channel 1, from the first frame.
Song oneNote(int key, int velocity, double heldSeconds, double totalSeconds);

} // namespace timbrel::render
