#include "editor/pages/effects/effect_tone.h"

#include "editor/pages/effects/effect_knobs.h"
#include "engine/model/studio/effect_curves.h"
#include "engine/model/studio/responses.h"
#include "engine/model/units.h"

#include <cmath>
#include <complex>
#include <numbers>

namespace timbrel::editor {
namespace {

/// Of a first-order low-pass, or with the ratio turned over, of a high-pass.
double rollOffDb(double ratio)
{
    return -10 * std::log10(1 + ratio * ratio);
}

/// One copy at rest. Notches that lie too close to be drawn give way to their mean level.
double chorusCombDb(const EffectValues& values, double hz)
{
    const double turns = hz * values[ChorusParam::Delay] / 1000;
    const std::complex<double> delayed = std::polar(1.0, -2 * std::numbers::pi * turns);
    const double feedback = values[ChorusParam::Feedback];
    const MixGains mix(values[ChorusParam::Mix]);
    const double gain = std::abs(mix.dry + mix.wet * std::sqrt(1 - feedback * feedback) * delayed /
                                               (1.0 - feedback * delayed));
    return std::max(gainToDb(gain), -30.0) * std::clamp(1.5 - turns / 8, 0.0, 1.0);
}

/// What is left of each frequency once the bass has fallen by 3 dB. Between its two ends this is a sketch.
double reverbTailDb(const EffectValues& values, double hz)
{
    const double faster = reverbTrebleSpeed(values[ReverbParam::Damping]) - 1;
    return rollOffDb(values[ReverbParam::LowCut] / hz) - 3 * faster * std::pow(hz / kReverbDampedHz, 1.5);
}

std::vector<GraphHandle> equaliserHandles(const Effect& effect, const FrequencyPlot& plot)
{
    using enum EqualiserParam;
    const EffectKnobs knobs(effect);
    const auto band = [&](EqualiserParam frequency, EqualiserParam gain, const std::string& wheelKey) {
        const Range db = knobs.spec(gain).range;
        return GraphHandle{{plot.xOf(effect.values[frequency]), plot.yOf(effect.values[gain])},
                           knobs.axis(frequency, plot.pixelsFor(knobs.spec(frequency))),
                           knobs.axis(gain, (db.high - db.low) * plot.pixelsPerDb()),
                           wheelKey};
    };
    return {band(LowFrequency, LowGain, {}), band(MidFrequency, MidGain, knobs.key(MidQ)),
            band(HighFrequency, HighGain, {})};
}

} // namespace

double toneDbAt(const Effect& effect, double hz, double sweep)
{
    const EffectValues& values = effect.values;
    switch (effect.type) {
    case EffectType::Drive:
        return values[DriveParam::Output] + rollOffDb(hz / values[DriveParam::Tone]);
    case EffectType::Equaliser:
        return equaliserDesign(values).gainDbAt(hz);
    case EffectType::Chorus:
        return chorusCombDb(values, hz);
    case EffectType::Phaser:
        return phaserGainDb(values, sweep, hz);
    case EffectType::Delay:
        return rollOffDb(values[DelayParam::LowCut] / hz) +
               rollOffDb(hz / delayDampingHz(values[DelayParam::Damping]));
    case EffectType::Reverb:
        break;
    }
    return reverbTailDb(values, hz);
}

QString toneCaptionOf(EffectType type)
{
    constexpr const char* captions[] = {
        "The tone of the driven sound",    "",
        "The notches that one copy makes", "The middle of the sweep, and its two ends",
        "What each repeat loses",          "The tone of the tail"};
    return captions[indexOf(type)];
}

Range toneRangeOf(EffectType type)
{
    return type == EffectType::Equaliser || type == EffectType::Drive ? Range{-21, 21} : Range{-30, 15};
}

std::vector<GraphHandle> toneHandlesOf(const Effect& effect, const FrequencyPlot& plot)
{
    const EffectKnobs knobs(effect);
    const EffectValues& values = effect.values;
    const auto corner =
        [&](auto frequency) { // A low cut can lie below the picture, and then waits at its edge.
            return GraphHandle{{plot.xOf(std::max(values[frequency], 20.0)), plot.yOf(-3)},
                               knobs.axis(frequency, plot.pixelsFor(knobs.spec(frequency)))};
        };
    // Feedback has no place on the curve, so its handle rises over this many decibels.
    constexpr double kFeedbackDb = 24;
    const auto fedBack = [&](double hz, GraphHandle::Axis across, auto feedback, std::string wheelKey) {
        return GraphHandle{{plot.xOf(hz), plot.yOf(kFeedbackDb * (knobs.position(feedback) - 0.5))},
                           std::move(across),
                           knobs.axis(feedback, kFeedbackDb * plot.pixelsPerDb()),
                           std::move(wheelKey)};
    };
    switch (effect.type) {
    case EffectType::Drive: {
        GraphHandle tone = corner(DriveParam::Tone);
        tone.point.setY(plot.yOf(values[DriveParam::Output] - 3));
        tone.up = knobs.axis(DriveParam::Output,
                             2 * knobs.spec(DriveParam::Output).range.high * plot.pixelsPerDb());
        return {tone};
    }
    case EffectType::Equaliser:
        return equaliserHandles(effect, plot);
    case EffectType::Chorus:
        return {fedBack(1000 / values[ChorusParam::Delay],
                        knobs.axis(ChorusParam::Delay, -plot.pixelsFor(knobs.spec(ChorusParam::Delay))),
                        ChorusParam::Feedback, knobs.key(ChorusParam::Mix))};
    case EffectType::Phaser:
        return {fedBack(values[PhaserParam::Centre], corner(PhaserParam::Centre).across,
                        PhaserParam::Feedback, knobs.key(PhaserParam::Stages))};
    case EffectType::Delay:
        return {corner(DelayParam::LowCut),
                {{plot.xOf(delayDampingHz(values[DelayParam::Damping])), plot.yOf(-3)},
                 knobs.axis(DelayParam::Damping, plot.xOf(delayDampingHz(1)) - plot.xOf(delayDampingHz(0)))}};
    case EffectType::Reverb:
        break;
    }
    const double fullDampingDb = 3 * (reverbTrebleSpeed(1) - 1);
    return {corner(ReverbParam::LowCut),
            {{plot.xOf(kReverbDampedHz), plot.yOf(-fullDampingDb * values[ReverbParam::Damping])},
             {},
             knobs.axis(ReverbParam::Damping, -fullDampingDb * plot.pixelsPerDb())}};
}

} // namespace timbrel::editor
