#include "engine/model/wave_set.h"

#include <algorithm>
#include <cmath>

namespace timbrel {
namespace {

struct Neighbour {
    int index;
    float weight;
};

std::array<Neighbour, 2> neighboursOf(double position, int count)
{
    const double inside = std::clamp(position, 0.0, count - 1.0);
    const int lower = std::min(static_cast<int>(inside), count - 2);
    const auto upperWeight = static_cast<float>(inside - lower);
    return {{{lower, 1 - upperWeight}, {lower + 1, upperWeight}}};
}

} // namespace

Spectrum WaveSet::spectrumAt(const WavePosition& position) const
{
    const double sectorPosition = (position.key - sectorKey(0)) / (sectorKey(1) - sectorKey(0));
    Spectrum sum{};
    for (const Neighbour sector : neighboursOf(sectorPosition, kSectorCount))
        for (const Neighbour layer : neighboursOf(position.intensity * (kLayerCount - 1), kLayerCount))
            for (const Neighbour wave : neighboursOf(position.morph * (kWaveCount - 1), kWaveCount)) {
                const Spectrum& corner = at(sector.index, layer.index, wave.index);
                const float weight = sector.weight * layer.weight * wave.weight;
                for (std::size_t h = 0; h < sum.size(); ++h)
                    sum[h] += weight * corner[h];
            }
    return sum;
}

WaveSet uniformWaveSet(std::string name, const Spectrum& spectrum)
{
    WaveSet waveSet{.name = std::move(name)};
    waveSet.waveforms.fill(spectrum);
    return waveSet;
}

double moduleVelocityGain(double velocity)
{
    return std::pow(10.0, (velocity - 127) / 254);
}

double intensityOfVelocity(double velocity)
{
    return std::clamp(2 * moduleVelocityGain(velocity) - 0.5, 0.0, 1.0);
}

} // namespace timbrel
