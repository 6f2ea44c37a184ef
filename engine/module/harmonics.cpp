#include "engine/module/harmonics.h"

#include "engine/module/fixed_point.h"
#include "engine/module/tables.h"

#include <algorithm>

namespace timbrel::module {
namespace {

constexpr int kBandLimitHz = 15000;
constexpr int kEmphasisEndHz = 6384;

/// Two neighbours on one axis of the WaveSet, and the weight (of 256) of the second.
struct Axis {
    Axis(int lowerIndex, int fraction, int count)
        : lower(std::min(lowerIndex, count - 1)), upper(std::min(lowerIndex + 1, count - 1)),
          weight(static_cast<Word>(fraction > 128 ? fraction + 1 : fraction))
    {
    }

    /// Every blend fits 16 bits, and saying so lets the compiler do eight harmonics at once.
    template <typename Levels>
    Amplitudes blend(const Levels& first, const Levels& second, int shift) const
    {
        Amplitudes blended;
        for (int h = 0; h < kHarmonics; ++h)
            blended[h] = static_cast<Word>(first[h] * (256 - weight) + second[h] * weight) >> shift;
        return blended;
    }

    int lower;
    int upper;
    Word weight;
};

Amplitudes interpolate(const WaveSetWords& waveSet, const TablePosition& position)
{
    const int key = position.note - kLowestNote;
    const Axis sector(key >> 4, 16 * (key % 16), kSectors);
    const Axis layer(position.intensity >> 15, (position.intensity >> 7) % 256, kLayers);
    const Axis wave(position.morph >> 14, (position.morph >> 6) % 256, kWaves);
    const auto alongSectors = [&](int layerIndex, int waveIndex) {
        return sector.blend(waveSet.waveforms[WaveSetWords::indexOf(sector.lower, layerIndex, waveIndex)],
                            waveSet.waveforms[WaveSetWords::indexOf(sector.upper, layerIndex, waveIndex)], 8);
    };
    const auto alongLayers = [&](int waveIndex) {
        return layer.blend(alongSectors(layer.lower, waveIndex), alongSectors(layer.upper, waveIndex), 8);
    };
    return wave.blend(alongLayers(wave.lower), alongLayers(wave.upper), 0);
}

inline int bodyGainWith(const Tables& table, const FilterWords& filter, int hz)
{
    const int band = table.bandOf(hz);
    return u16(filter[band].level + ((u16(hz - table.edge[band]) * filter[band].slope) >> 5));
}

int filterGain(const Tables& table, const FilterWords& filter, int hz)
{
    if (hz < kLowestFilterHz) // F14
        return 0;
    const int body = bodyGainWith(table, filter, hz);
    return hz <= kEmphasisEndHz ? mul(body, table.emphasis[hz >> 4]) : body;
}

} // namespace

Harmonics harmonicsAt(const PatchWords& patch, const TablePosition& position)
{
    Harmonics harmonics{.levels = interpolate(patch.waveSet, position)};
    const int fundamentalHz = mul(position.increment, 41666);
    if (fundamentalHz > kHighestFilterHz) // F14
        return harmonics;

    const Tables& table = tables();
    const int candidates = std::clamp(kBandLimitHz / std::max(fundamentalHz, 1), 1, kHarmonics);
    Amplitudes loudness{};
    Word loudest = 0;
    for (int h = 0; h < candidates; ++h) {
        const int hz = (h + 1) * fundamentalHz;
        harmonics.filtered[h] = mul(harmonics.levels[h], filterGain(table, patch.filter, hz));
        loudness[h] = mul(harmonics.filtered[h], table.loudnessAt(hz));
        loudest = std::max(loudest, loudness[h]);
    }
    for (int h = 0; h < kHarmonics; ++h)
        harmonics.kept[h] = harmonics.filtered[h] * (loudness[h] > loudest >> 4); // K14
    harmonics.kept[0] = harmonics.filtered[0];
    return harmonics;
}

int bodyGain(const FilterWords& filter, int hz)
{
    return bodyGainWith(tables(), filter, hz);
}

int intensityOfGain(int velocityGain)
{
    return 2 * (std::clamp(velocityGain, 16384, 49151) - 16384);
}

} // namespace timbrel::module
