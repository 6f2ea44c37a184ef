#pragma once

#include "engine/model/gesture.h"
#include "engine/model/stage.h"
#include "engine/model/stereo_block.h"
#include "engine/model/tuning.h"
#include "engine/module/rom.h"
#include "engine/studio/prepared_sound.h"

#include <memory>

namespace timbrel::studio {

/// Plays patches as they were meant, in floating point at any rate.
///
/// Construct and destroy it off the audio thread. Everything else belongs to the one thread that
/// renders, and never allocates. Events act at the next frame rendered, so a caller times them by
/// splitting its blocks; the output does not depend on how it splits them.
class StudioEngine {
public:
    /// Copies what it needs of the ROM. It is silent until a sound is loaded.
    StudioEngine(double rateHz, const module::Rom& rom);
    ~StudioEngine();

    /// Makes the sources and effects of a sound, which must come before it is loaded. Alone among these calls
    /// it allocates, and belongs to another thread, one at a time, while the engine renders.
    void provide(const Needs& needs);

    /// For edits and new choices alike. Where a part keeps its patch's name, source and voicing, its
    /// notes play on with the new values. Elsewhere they fade, and held keys start again.
    /// The sound must outlive its use: see uses().
    void load(const PreparedSound& sound);

    /// True for the loaded sound, and for an older one during the 10 ms or so of rendering that its
    /// notes take to fade.
    bool uses(const PreparedSound& sound) const;

    /// Takes the master tuning, the tempo and the MPE zone.
    void setStage(const Stage& stage);
    void setTuning(const Tuning& tuning);

    void handle(MidiMessage message);
    void handle(const Gesture& gesture);

    /// Fades every voice and tail, lifts the pedals and centres the bend.
    void panic();

    /// For a machine that cannot keep up. Within some 15 ms, up to this share of the voices fade: the
    /// quietest released ones, then the quietest that only a pedal holds. A key that is down always sounds.
    void shed(float share);

    /// Overwrites `out`, of any length. It lags the events by the limiter's latencyFrames().
    void render(StereoBlock out);

    /// Nothing more will come out until the next note.
    bool isSilent() const;

    void snapshot(EngineState& state) const;
    int latencyFrames() const;

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

} // namespace timbrel::studio
