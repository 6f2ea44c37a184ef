#pragma once

#include "engine/studio/sources/wave_set/harmonic_gains.h"
#include "engine/studio/sources/wave_set/wave_shape.h"

namespace timbrel::studio {

/// One oscillator of a WaveSet voice. It sums its harmonics while their gains or the intensity move.
/// While only the morph does, it plays the same wave from the shapes of the two waveforms around it.
class HarmonicOscillator {
public:
    /// Off the audio thread.
    HarmonicOscillator();

    /// Takes effect over the next block. `share` is its part of the voice's level.
    void tune(const std::array<double, kBandCount>& body, double frequencyHz, double rateHz, float share,
              double sharpest);

    /// Before tune(), for a new note or after an edit.
    void forgetGains() { gains_.forget(); }

    /// After tune().
    void start(const WaveMix& waves, const UnisonCopies& copies, StereoFrame sides);

    /// Starts in silence, in step with another.
    void join(const HarmonicOscillator& other);

    /// Keeps the present spectrum, for render() to fade from.
    void beginEdit();

    /// `settled` rises from 0 to 1 after beginEdit(). `out` is the wave plus `base`, which may be the same
    /// block.
    void render(const WaveMix& waves, float settled, const Block& base, Block& out)
    {
        const bool calm = settled == 1 && !retuned_ && !waves.isNewPair;
        if (calm && shaped_) {
            renderShapes_(shapes_[0], shapes_[1], share_, waves.share, phasors_[0].next(step_), base, out);
            share_ = waves.share;
        } else {
            renderSum(waves, settled, calm, base, out);
        }
    }

    /// Adds all the copies of a unison, or one that is off centre. They share one spectrum, and so one shape.
    void addCopies(const WaveMix& waves, float settled, const UnisonCopies& copies, StereoFrame sides,
                   Block& left, Block& right);

    /// The next block is render()'s again.
    void leaveCopies();

private:
    void blendLevels(const WaveMix& waves, float settled, Spectrum& levels) const;
    std::int32_t stepOf(double ratio) const;
    void renderSum(const WaveMix& waves, float settled, bool calm, const Block& base, Block& out);
    void makeShapes(const WavePair& pair);
    void leaveShapes();

    // What every block touches comes first.
    float share_ = 0; ///< At the end of the last block.
    ShapeRenderer renderShapes_ = shapeRenderer();
    BlendRenderer renderBlend_ = blendRenderer();
    std::int32_t step_ = 0;
    bool retuned_ = false; ///< The gains have changed since.
    bool shaped_ = false;
    int calmBlocks_ = 0;
    int summed_ = 0; ///< Includes the harmonics that fade out in the next block.
    std::array<Phasor, kMaxUnison> phasors_;
    HarmonicGains gains_;
    alignas(64) Spectrum levels_{}; ///< At the end of the last block, unless that was shaped.
    std::array<WaveShape, 2> shapes_{};
    std::array<Spectrum, 2> shapeSpectra_{};
    Spectrum levelsBeforeEdit_{};
    int copyCount_ = 1;
    std::optional<std::size_t> copyShape_; ///< Which of the shapes is that of `levels_`.
    std::array<StereoFrame, kMaxUnison> copyGains_{};
};

} // namespace timbrel::studio
