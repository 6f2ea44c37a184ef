#pragma once

#include "engine/studio/sources/wave_set/harmonics.h"
#include "engine/studio/sources/wave_set/wave_shape.h"

namespace timbrel::studio {

/// One oscillator of a WaveSet voice. It sums its harmonics while their gains or the intensity move.
/// While only the morph does, it plays the same wave from the shapes of the two waveforms around it.
class HarmonicOscillator {
public:
    /// Off the audio thread.
    HarmonicOscillator();

    /// Takes effect over the next block. `share` is its part of the voice's level.
    void tune(const std::array<double, kBandCount>& body, double frequencyHz, double rateHz, float share);

    /// After tune().
    void start(const WaveCell& cell);

    /// Starts in silence, in step with another.
    void join(const HarmonicOscillator& other);

    /// Keeps the present spectrum, for render() to fade from.
    void beginEdit();

    /// `settled` rises from 0 to 1 after beginEdit().
    void render(const WaveCell& cell, float settled, Block& out)
    {
        const bool calm =
            settled == 1 && !retuned_ && cell.corner == cell_.corner && cell.layer == cell_.layer;
        if (calm && shaped_) {
            renderShapes_(shapes_[0], shapes_[1], cell_.wave, cell.wave, phasor_.next(step_), out);
            cell_.wave = cell.wave;
        } else {
            renderSum(cell, settled, calm, out);
        }
    }

private:
    void renderSum(const WaveCell& cell, float settled, bool calm, Block& out);
    void leaveShapes();

    WaveCell cell_; ///< At the end of the last block. Its corner is only compared, never read.
    ShapeRenderer renderShapes_;
    Phasor phasor_;
    std::int32_t step_ = 0;
    bool retuned_ = false; ///< The gains have changed since.
    bool shaped_ = false;

    int calmBlocks_ = 0;
    int audible_ = 0;
    int summed_ = 0; ///< Includes the harmonics that fade out in the next block.
    std::array<WaveShape, 2> shapes_;
    std::array<Spectrum, 2> shapeSpectra_{};
    alignas(64) Spectrum levels_{}; ///< At the end of the last block, unless that was shaped.
    Spectrum gains_{};
    Spectrum levelsBeforeEdit_{};
};

} // namespace timbrel::studio
