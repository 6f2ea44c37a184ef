#include "engine/studio/sources/sieve/fast_lfos.h"

#include "engine/studio/modulation/voice_knobs.h"
#include "engine/studio/sources/sieve/parameters.h"
#include "engine/studio/voice/low_oscillator.h"

namespace timbrel::studio::sieve {
namespace {

/// Up to here, straight lines between blocks miss a sine by less than 0.1 % of its swing.
constexpr double kFastestBlockLfoHz = 8;

/// How far each fast LFO moves one knob, in the knob's unit.
struct Swings : PerLfo<double> {
    double of(const PerLfo<float>& lfos) const
    {
        return (*this)[0] * lfos[0] + (*this)[1] * lfos[1] + (*this)[2] * lfos[2];
    }
    bool isAny() const { return *this != PerLfo<double>{}; }
};

/// The knob's taper is linear.
Swings swingsOf(const Knob& knob, const PerLfo<bool>& isFast, const Signals& signals)
{
    Swings swings{};
    for (const Knob::Route& route : knob.routes)
        for (const LfoId lfo : kLfoIds)
            if (isFast[lfo] && route.source == signalOf(lfo) && route.via != ModSource::Controller)
                swings[lfo] += (knob.spec->valueAt(1) - knob.spec->valueAt(0)) * route.depth *
                               (route.via == ModSource::None ? 1 : signals[route.via]);
    return swings;
}

Swings swingsOf(Param parameter, const PerLfo<bool>& isFast, const VoiceContext& context)
{
    const std::vector<Knob>& knobs = context.instrument->routedSourceKnobs;
    const auto knob = std::ranges::find(knobs, indexOf(parameter), &Knob::index);
    return knob == knobs.end() ? Swings{} : swingsOf(*knob, isFast, context.signals);
}

} // namespace

bool FastLfos::follow(const VoiceContext& context, const Settings& settings, double blockSeconds,
                      ToneFrames& frames)
{
    const Patch& patch = context.instrument->patch;
    PerLfo<bool> isFast{};
    PerLfo<float> now{};
    for (const LfoId lfo : kLfoIds) {
        isFast[lfo] = context.lfos && patch.lfos[lfo].wave != LfoWave::Drift &&
                      (*context.lfos)[lfo].cycles() > kFastestBlockLfoHz * blockSeconds;
        now[lfo] = context.signals[signalOf(lfo)];
    }
    if (isFast == PerLfo<bool>{}) {
        last_.reset();
        return false;
    }
    const Swings semitones =
        swingsOf(context.instrument->voiceKnobs[indexOf(VoiceKnob::Pitch)], isFast, context.signals);
    const Swings octaves = swingsOf(Param::Pitch, isFast, context);
    const Swings stretch = swingsOf(Param::Stretch, isFast, context);
    const float vibrato = isFast[LfoId::Vibrato] ? context.vibratoDepth : 0;
    const bool feedsFm = settings.fmLfo && isFast[*settings.fmLfo] && settings.fmDepth > 0;
    if (!feedsFm && vibrato == 0 && !semitones.isAny() && !octaves.isAny() && !stretch.isAny()) {
        last_.reset();
        return false;
    }

    const auto ratioOf = [&](const PerLfo<float>& lfos) {
        return (1 + vibrato * lfos[LfoId::Vibrato]) *
               (semitones.isAny() ? std::exp2(semitones.of(lfos) / 12) : 1);
    };
    const Values<Param> values(context.values);
    const double ratio = ratioOf(now); // A full vibrato takes it to 0.
    const Slow to{ratio > 1e-6 ? context.frequencyHz() / ratio : last_.value_or(Slow{context.noteHz}).hz,
                  values.unlimited(Param::Pitch) - octaves.of(now),
                  values.unlimited(Param::Stretch) - stretch.of(now)};
    const Slow from = last_.value_or(to);
    last_ = to;

    PerLfo<Block> waves{};
    for (const LfoId lfo : kLfoIds)
        if (isFast[lfo])
            waves[lfo] = (*context.lfos)[lfo].frames(patch.lfos[lfo].wave);
    const int pitchSteps = values.as<int>(Param::PitchSteps);
    const auto stretchSteps = values.as<StretchSteps>(Param::StretchSteps);
    const bool pitchMoves = octaves.isAny() || from.octaves != to.octaves;
    for (int frame = 0; frame < kBlockFrames; ++frame) {
        const PerLfo<float> lfos{{waves[0][frame], waves[1][frame], waves[2][frame]}};
        const auto slow = [&](double Slow::*value) {
            return from.*value + (to.*value - from.*value) * (frame + 1) / kBlockFrames;
        };
        frames.hz[frame] = slow(&Slow::hz) * ratioOf(lfos) *
                           (pitchMoves ? pitchRatioOf(slow(&Slow::octaves) + octaves.of(lfos), pitchSteps)
                                       : settings.pitchRatio);
        frames.stretch[frame] = steppedStretch(slow(&Slow::stretch) + stretch.of(lfos), stretchSteps);
    }
    frames.fmSignal.reset();
    if (feedsFm && settings.fmLfo)
        frames.fmSignal = waves[*settings.fmLfo];
    return true;
}

} // namespace timbrel::studio::sieve
