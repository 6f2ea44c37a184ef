#include "editor/spectra/wave_grid.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace timbrel::spectra {
namespace {

/// A row of waveforms along one axis, and the places in it that are selected.
struct Line {
    std::vector<int> indices;
    std::vector<int> selected;
};

std::vector<Line> linesThrough(const WaveMask& selected, Axis axis)
{
    int WaveAddress::*const along = axis == Axis::Sectors  ? &WaveAddress::sector
                                    : axis == Axis::Layers ? &WaveAddress::layer
                                                           : &WaveAddress::wave;
    const int length = WaveAddress{kSectorCount, kLayerCount, kWaveCount}.*along;
    std::vector<Line> lines;
    for (int start = 0; start < kWaveformCount; ++start) {
        WaveAddress address = WaveAddress::of(start);
        if (address.*along != 0)
            continue;
        Line line;
        for (; address.*along < length; ++(address.*along)) {
            line.indices.push_back(address.index());
            if (selected[address.index()])
                line.selected.push_back(address.*along);
        }
        if (!line.selected.empty())
            lines.push_back(std::move(line));
    }
    return lines;
}

} // namespace

WaveAddress WaveAddress::of(int index)
{
    return {index / (kLayerCount * kWaveCount), index / kWaveCount % kLayerCount, index % kWaveCount};
}

WavePosition WaveAddress::position() const
{
    return {static_cast<double>(sectorKey(sector)), layer / (kLayerCount - 1.0), wave / (kWaveCount - 1.0)};
}

WaveMask boxBetween(WaveAddress a, WaveAddress b)
{
    const auto between = [](int value, int one, int other) { return (value - one) * (value - other) <= 0; };
    WaveMask mask;
    for (int index = 0; index < kWaveformCount; ++index) {
        const WaveAddress at = WaveAddress::of(index);
        mask[index] = between(at.sector, a.sector, b.sector) && between(at.layer, a.layer, b.layer) &&
                      between(at.wave, a.wave, b.wave);
    }
    return mask;
}

double weightAt(WaveAddress address, const WavePosition& position)
{
    const auto share = [](int place, double at, int count) {
        return std::max(0.0, 1 - std::abs(std::clamp(at, 0.0, count - 1.0) - place));
    };
    return share(address.sector, (position.key - sectorKey(0)) / (sectorKey(1) - sectorKey(0)),
                 kSectorCount) *
           share(address.layer, position.intensity * (kLayerCount - 1), kLayerCount) *
           share(address.wave, position.morph * (kWaveCount - 1), kWaveCount);
}

void fillAlong(WaveSet& waveSet, const WaveMask& selected, Axis axis)
{
    for (const Line& line : linesThrough(selected, axis))
        for (int place = 0; place < std::ssize(line.indices); ++place) {
            const int nearest =
                std::ranges::min(line.selected, {}, [place](int at) { return std::abs(at - place); });
            waveSet.waveforms[line.indices[place]] = waveSet.waveforms[line.indices[nearest]];
        }
}

void interpolateAlong(WaveSet& waveSet, const WaveMask& selected, Axis axis)
{
    for (const Line& line : linesThrough(selected, axis)) {
        std::vector<int> anchors = line.selected;
        if (anchors.size() == 1)
            anchors = {0, static_cast<int>(line.indices.size()) - 1};
        else if (anchors.back() - anchors.front() + 1 == std::ssize(anchors))
            anchors = {anchors.front(), anchors.back()};
        for (std::size_t span = 0; span + 1 < anchors.size(); ++span) {
            const int from = anchors[span];
            const int to = anchors[span + 1];
            for (int place = from + 1; place < to; ++place)
                for (int h = 0; h < kHarmonicCount; ++h)
                    waveSet.waveforms[line.indices[place]][h] = std::lerp(
                        waveSet.waveforms[line.indices[from]][h], waveSet.waveforms[line.indices[to]][h],
                        static_cast<float>(place - from) / static_cast<float>(to - from));
        }
    }
}

} // namespace timbrel::spectra
