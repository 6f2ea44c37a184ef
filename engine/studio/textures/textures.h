#pragma once

#include "engine/studio/playing/surroundings.h"
#include "engine/studio/textures/interpolator.h"
#include "engine/studio/textures/players.h"

namespace timbrel::studio {

/// A voice's noise, and its transient or string. They are heard through the module's output low-pass,
/// because patches are voiced through it.
class Textures {
public:
    /// As they will stand at the end of the block.
    struct Levels {
        float noise = 0;
        float noiseCutoff = 0;
        float extra = 0; ///< Of the transient or string.
    };

    explicit Textures(const Surroundings& surroundings);

    void start(std::uint64_t seed);

    /// Plucks the string, if the patch has one, and starts the section's transient.
    void strike(const Patch& patch, SectionId section, double frequencyHz);

    /// A transient stops or restarts with each section, while a string rings on.
    void enter(const Patch& patch, SectionId section);

    /// For the first block of a note, which has nothing to ramp from.
    void jumpTo(const Levels& levels) { levels_ = levels; }

    /// 1 while a transient or string plays, and so takes its share of the mix from the source; else 0.
    float presence() const { return presence_; }
    bool isPresenceMoving() const { return !hasString_ && (ringing_ || presence_ > 0); }

    /// Whether the transient or string could still be heard.
    bool isRinging() const { return ringing_; }

    /// If not, render() has nothing to give unless there is noise.
    bool isActive() const { return active_; }

    void render(const Levels& levels, double frequencyHz, Block& out);

private:
    template <typename Player>
    struct Stream {
        Player player;
        Interpolator interpolator;
    };

    bool active_ = false;
    bool ringing_ = false;
    bool hasString_ = false;
    float presence_ = 0;
    Levels levels_;
    const Surroundings& surroundings_;
    const TextureKernels& kernels_ = textureKernels();
    float step_; ///< In the module's words per frame.
    float presenceStep_;
    OutputStage::Memory stageMemory_;
    Stream<NoisePlayer> noise_;
    Stream<ClipPlayer> clip_;
    Stream<ClipPlayer> fadingClip_;
    Stream<PluckedString> string_;
};

} // namespace timbrel::studio
