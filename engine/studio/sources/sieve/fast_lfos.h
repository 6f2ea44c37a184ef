#pragma once

#include "engine/studio/sources/sieve/oscillator.h"
#include "engine/studio/sources/sieve/settings.h"
#include "engine/studio/sources/source.h"

namespace timbrel::studio::sieve {

/// The engine works out an LFO once a block, which cannot follow one of hundreds of hertz. Where such an LFO
/// moves the pitch, the stretch or the FM, this takes its share out again and puts it back frame by frame.
class FastLfos {
public:
    void start() { last_.reset(); }

    /// For the block that ends at this context. Returns false, and leaves `frames` alone, if no fast LFO
    /// counts.
    bool follow(const VoiceContext& context, const Settings& settings, double blockSeconds,
                ToneFrames& frames);

private:
    /// What is left without the fast LFOs.
    struct Slow {
        double hz = 0; ///< Before the Pitch knob.
        double octaves = 0;
        double stretch = 0;
    };

    std::optional<Slow> last_;
};

} // namespace timbrel::studio::sieve
