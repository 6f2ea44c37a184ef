#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace timbrel::files {

/// An audio file, mixed to mono and without its DC offset.
struct Recording {
    std::string name; ///< What messages call it.
    std::vector<float> samples;
    double rateHz = 48000;
};

/// Reads WAV, FLAC, AIFF, Ogg and whatever else libsndfile knows. Throws Error. Not for the audio thread.
Recording loadRecording(const std::filesystem::path& path);

} // namespace timbrel::files
