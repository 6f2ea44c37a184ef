#pragma once

#include "engine/studio/modulation/voice_knobs.h"

namespace timbrel::studio {

/// How fast an LFO runs. A synced one takes from its Rate knob only what the routes do to it.
double lfoRateHz(const ModLfo& lfo, double modulatedRateHz, double tempoBpm);

/// An LFO that all the notes of a part follow.
struct SharedLfo {
    std::int64_t frame = 0;
    double cycles = 0; ///< At that frame.
    double cyclesPerFrame = 0;

    double cyclesAt(std::int64_t when) const
    {
        return cycles + cyclesPerFrame * static_cast<double>(when - frame);
    }
};
using SharedLfos = std::array<SharedLfo, kModLfoCount>;

/// The two plain envelopes, the two free LFOs, the random value and the macros of one note.
class Modulators {
public:
    /// A moment in the note.
    struct Step {
        double seconds = 0; ///< Since the last.
        std::int64_t frame = 0;
        double tempoBpm = 120;
        bool gate = true;
    };

    /// Writes the random value and the macros, so that routes can set the times before the first step.
    void start(const PreparedInstrument& instrument, std::uint64_t serial, Signals& signals);
    /// The envelopes attack again from where they stand.
    void strike();

    /// Writes those signals that the instrument uses.
    void advance(const PreparedInstrument& instrument, const VoiceKnobs& knobs, const SharedLfos& shared,
                 const Step& step, Signals& signals);

    /// From -1 to 1, for random pan. It is not the Random source, so that the two can be used apart.
    float panDraw() const { return panDraw_; }
    std::uint32_t seed() const { return seed_; }

private:
    class PlainEnvelope {
    public:
        void strike() { enter(AdsrKnob::Attack); }
        float advance(const VoiceKnobs& knobs, VoiceKnob first, double ms, bool gate);

    private:
        void enter(AdsrKnob stage);

        AdsrKnob stage_ = AdsrKnob::Attack;
        double progress_ = 0; ///< Through the stage, so that its time can change on the way.
        double from_ = 0;
        double level_ = 0;
    };

    struct OwnLfo {
        double cycles = 0;
        float grown = 0;
    };

    std::array<PlainEnvelope, 2> envelopes_{};
    std::array<OwnLfo, kModLfoCount> lfos_{};
    std::uint32_t seed_ = 0;
    float panDraw_ = 0;
};

constexpr ModSource lfoSignal(std::size_t lfo)
{
    return static_cast<ModSource>(indexOf(ModSource::Lfo1) + lfo);
}

constexpr ModSource macroSignal(std::size_t macro)
{
    return static_cast<ModSource>(indexOf(ModSource::Macro1) + macro);
}

} // namespace timbrel::studio
