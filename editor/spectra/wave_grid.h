#pragma once

#include "engine/model/wave_set.h"

#include <bitset>

namespace timbrel::spectra {

/// One of the 75 waveforms.
struct WaveAddress {
    int sector = 0;
    int layer = 0;
    int wave = 0;

    static WaveAddress of(int index);
    int index() const { return waveformIndex(sector, layer, wave); }
    /// Where a note plays this waveform alone.
    WavePosition position() const;

    bool operator==(const WaveAddress&) const = default;
};

/// By waveform index.
using WaveMask = std::bitset<kWaveformCount>;

/// All waveforms between two corners, on each of the three axes.
WaveMask boxBetween(WaveAddress a, WaveAddress b);

/// How much of a waveform a note at this position hears, 0..1.
double weightAt(WaveAddress address, const WavePosition& position);

enum class Axis : std::uint8_t { Sectors, Layers, Waves };

/// Each waveform on a line along the axis becomes a copy of the nearest selected one on that line.
void fillAlong(WaveSet& waveSet, const WaveMask& selected, Axis axis);

/// On each line along the axis, what lies between selected waveforms becomes a blend of them. Where a line
/// has only one, or a run with no gap, the blend runs between the ends of the line or of the run.
void interpolateAlong(WaveSet& waveSet, const WaveMask& selected, Axis axis);

} // namespace timbrel::spectra
