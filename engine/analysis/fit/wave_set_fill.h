#pragma once

#include "engine/analysis/fit/spectra_fit.h"
#include "engine/model/sound.h"

namespace timbrel::analysis {

/// How much of a sector sounds on a key.
float sectorWeight(int sector, int key);

/// Where a note belongs among the layers, by its level against the notes near it in pitch, or by
/// the velocity that it was given.
struct LayerChoice {
    int layer = kLayerCount - 1;
    double quieterDb = 0;
};
std::vector<LayerChoice> chooseLayers(std::span<const HarmonicNote> notes,
                                      std::span<const std::optional<int>> velocities);

/// A velocity that plays this layer, as nearly alone as any does.
int velocityOfLayer(int layer);

/// Fills the WaveSet so that it plays each note on its key, and interpolates the rest. Sets the gain.
void fillWaveSet(Instrument& instrument, std::span<const HarmonicNote> notes,
                 std::span<const LayerChoice> layers, std::span<const Waves> fitted);

} // namespace timbrel::analysis
