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

/// Reads WAV, FLAC, AIFF, Ogg, MP3 and whatever else libsndfile knows. Throws Error.
Recording loadRecording(const std::filesystem::path& path);

/// By its extension. It includes m4a, whose owner should hear how to convert it.
bool isNamedAsRecording(const std::filesystem::path& path);

/// The recordings in a folder and the folders below it, in order of name. Throws Error if there are none.
std::vector<std::filesystem::path> recordingsIn(const std::filesystem::path& folder);

} // namespace timbrel::files
