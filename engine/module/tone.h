#pragma once

#include "engine/module/controllers.h"
#include "engine/module/envelope_step.h"
#include "engine/module/extra_source.h"
#include "engine/module/oscillators.h"
#include "engine/module/tone_pitch.h"

namespace timbrel::module {

/// What a tone reads from its processor. It is live: a new patch takes over under a sounding note.
struct ToneContext {
    const PatchWords& patch;
    const Controllers& controllers;
    const Rom& rom;
    int outVolume;
};

/// What the master says when it starts a tone.
struct NoteStart {
    int note = 0;
    int previousNote = 0;
    int velocityIndex = 0;
    bool overlaps = false;
    std::uint64_t serial = 0; ///< Grows with every note. For displays only.
};

/// Where a tone stands, for displays. Levels and positions are 0..65535.
struct ToneState {
    bool active = false;
    std::uint64_t serial = 0; ///< Higher for a later note.
    int note = 0;
    int channel = 0;
    int slot = -1; ///< Where its patch is stored, or -1 for one that was sent live.
    int section = 0;
    int elapsedTicks = 0; ///< Fast ticks in that section.
    int amplitude = 0;
    int morph = 0;
    int intensity = 0;
    int increment = 0;
};

/// One voice: docs/module/sound.md, sections 6 to 12.
class Tone {
public:
    void start(const ToneContext& context, const NoteStart& note, int noise);
    void release(const PatchWords& patch) { enterSection(patch, kRelease); }
    void end();

    // These are for an active tone.
    void fastTick(const ToneContext& context);
    void slowTick(const ToneContext& context, int noise);
    void requestBuild() { needsBuild_ = true; }

    void buildIfNeeded(const ToneContext& context);

    /// Within one tick. The amplitude takes a step at `firstStep`, and every 32 samples from there.
    void render(const ToneContext& context, std::span<int> out, const SignedWord* noise,
                std::size_t firstStep);

    bool isActive() const { return active_; }

    /// All but the channel and the slot, which a tone does not know.
    ToneState state() const;

private:
    int control(const ToneContext& context, Word source) const;
    void scaleToKey(const ToneContext& context);
    void enterSection(const PatchWords& patch, int section);
    void advance(const ToneContext& context, int envelope, Word gainSource);
    void advance(const ToneContext& context, EnvelopeIndex envelope);
    int lfoStep(const ToneContext& context, LfoIndex lfo) const;
    int runLfo(const ToneContext& context, LfoIndex lfo, int phaseStep);

    NoteStart note_;
    bool active_ = false;
    bool needsBuild_ = false;
    int velocity_ = 0;
    int gain_ = 0;
    int morphGain_ = 0;

    int section_ = kAttack;
    int elapsed_ = 0;
    std::array<int, kSections> lengths_{};
    std::array<std::array<Slope, kEnvelopes>, kSections> slopes_{};
    std::array<int, kEnvelopes> values_{};  ///< The amplitude's is in the oscillators.
    std::array<int, kEnvelopes> outputs_{}; ///< Scaled by their controllers.

    std::array<int, kLfos> lfoPhases_{};
    int tremoloStep_ = 0;
    int drift_ = 0;

    int morphAtBuild_ = 0;
    TablePosition builtAt_;
    TonePitch pitch_;
    Latch latch_;
    ExtraSource extra_;
    Oscillators oscillators_;
};

} // namespace timbrel::module
