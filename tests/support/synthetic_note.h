#pragma once

#include <filesystem>
#include <vector>

namespace timbrel::test {

/// A made-up recording of one note, whose every property is known.
struct SyntheticNote {
    double key = 60;
    std::vector<double> harmonics{1, 0.5, 0.33, 0.25, 0.2, 0.17, 0.14, 0.12};
    double gain = 0.2;
    double seconds = 1; ///< Until the release, which takes 0.3 s more.
    double attackSeconds = 0.01;
    double decaySeconds = 0;   ///< The fundamental's time constant. 0 holds the note.
    double dullingSeconds = 0; ///< Harmonic n dies n - 1 times this time constant faster. 0 keeps the timbre.
    double releaseSeconds = 0.04;
    double stretch = 0;
    double wobbleHz = 5.5;
    double vibratoCents = 0;
    double tremoloDb = 0;
    double attackNoise = 0; ///< White, against the first harmonic, for some 50 ms.

    std::vector<float> render(double rateHz) const;
};

/// Seeded white noise between -level and level.
std::vector<float> whiteNoise(std::size_t count, float level);

/// Adds `sound` from this sample on, and lengthens `track` if need be.
void mixInto(std::vector<float>& track, const std::vector<float>& sound, std::size_t offset = 0);

/// The name's extension chooses between WAV, FLAC, AIFF and Ogg.
void writeRecording(const std::filesystem::path& path, const std::vector<float>& interleaved, int rateHz,
                    int channels = 1);

} // namespace timbrel::test
