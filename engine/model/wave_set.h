#pragma once

#include "engine/model/controller.h"

#include <array>
#include <map>
#include <string>

namespace timbrel {

inline constexpr int kSectorCount = 5;
inline constexpr int kLayerCount = 3;
inline constexpr int kWaveCount = 5;
inline constexpr int kHarmonicCount = 32;
inline constexpr int kWaveformCount = kSectorCount * kLayerCount * kWaveCount;

/// The key on which a sector sounds alone. Keys in between blend two sectors.
constexpr int sectorKey(int sector)
{
    return 21 + 16 * sector;
}

constexpr int waveformIndex(int sector, int layer, int wave)
{
    return (sector * kLayerCount + layer) * kWaveCount + wave;
}

/// Linear levels 0..1 of sine harmonics, the fundamental first. 1 is the module's 255.
using Spectrum = std::array<float, kHarmonicCount>;

/// A place in a WaveSet.
struct WavePosition {
    double key = 60;
    double intensity = 0; ///< 0..1 across the three layers.
    double morph = 0;     ///< 0..1 across the five waveforms.
};

struct WaveSet {
    std::string name;
    Controller intensitySource = Controller::None;
    std::array<Spectrum, kWaveformCount> waveforms{};
    std::map<int, std::string> descriptions{}; ///< By waveform index.

    Spectrum& at(int sector, int layer, int wave) { return waveforms[waveformIndex(sector, layer, wave)]; }
    const Spectrum& at(int sector, int layer, int wave) const
    {
        return waveforms[waveformIndex(sector, layer, wave)];
    }

    /// Trilinear interpolation.
    Spectrum spectrumAt(const WavePosition& position) const;

    bool operator==(const WaveSet&) const = default;
};

/// The same spectrum on every key, layer and waveform.
WaveSet uniformWaveSet(std::string name, const Spectrum& spectrum);

/// The module's first velocity curve, which spans 10 dB.
double moduleVelocityGain(double velocity);

/// Where velocity puts a note between the layers. The module spreads the middle half of its velocity
/// gain over them, so velocity 1 is already at 0.14, and 96 and above play the top layer alone.
double intensityOfVelocity(double velocity);

} // namespace timbrel
