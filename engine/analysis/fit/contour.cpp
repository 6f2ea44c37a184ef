#include "engine/analysis/fit/contour.h"

#include "engine/analysis/signal/distance.h"
#include "engine/model/key_scaling.h"
#include "engine/model/performance.h"

#include <algorithm>
#include <cmath>

namespace timbrel::analysis {
namespace {

// What key scaling may do to a length or a rate.
constexpr double kLeastKeyFactor = 0.3;
constexpr double kMostKeyFactor = 8;
constexpr double kShortestSectionMs = 3; // The module rounds its scaling, and can then reach 0.

// Slower amplitude ramps stall on the module.
constexpr double kSlowestLinearMs = 20'000;
constexpr double kSlowestExponentialMs = 4500;

struct KeyPercents {
    double up = 0;
    double down = 0;
};

/// Straight lines through a factor that doubles `perOctave` times an octave.
KeyPercents keyPercents(double perOctave, int splitKey, double keyReach, double leastFactor)
{
    const auto line = [&](double sign, int keysToEnd) {
        const double perSemitone = (std::exp2(sign * perOctave * keyReach / 12) - 1) / keyReach;
        const int keys = std::max(keysToEnd, 1);
        return 100 * std::clamp(perSemitone, (leastFactor - 1) / keys, (kMostKeyFactor - 1) / keys);
    };
    return {line(1, kModuleHighestKey - splitKey), line(-1, splitKey - kModuleLowestKey)};
}

Segment movingSegment(Shape shape, double target, double timeMs, KeyPercents speed)
{
    return {.shape = shape,
            .target = target,
            .timeMs = timeMs,
            .speedUpPercent = speed.up,
            .speedDownPercent = speed.down};
}

} // namespace

Range rangeOf(Knob knob)
{
    constexpr EnumArray<Knob, Range, kKnobCount> ranges{{{{2, 12},
                                                          {5, 12},
                                                          {-6, 3},
                                                          {3.5, 11},
                                                          {-3, 2},
                                                          {5, 12},
                                                          {0.001, 0.75},
                                                          {0.02, 0.9},
                                                          {7, 14},
                                                          {-1, 1},
                                                          {-1.5, 1}}}};
    return ranges[knob];
}

void applyContour(Patch& patch, const Contour& contour, bool held, double keyReach)
{
    using enum SectionId;
    const auto value = [&](Knob knob) { return std::exp2(contour[knob]); };
    const auto percents = [&](double perOctave, double leastFactor = kLeastKeyFactor) {
        return keyPercents(perOctave, patch.splitKey, keyReach, leastFactor);
    };
    const auto section = [&](Knob length, Knob perOctave) {
        const KeyPercents scaling =
            percents(contour[perOctave], std::max(kLeastKeyFactor, kShortestSectionMs / value(length)));
        return Section{std::round(value(length)), scaling.up, scaling.down};
    };
    patch.sections[Attack] = section(Knob::AttackMs, Knob::AttackPerOctave);
    patch.sections[Decay] = section(Knob::DecayMs, Knob::DecayPerOctave);
    const double attackMs = patch.sections[Attack].lengthMs;
    const KeyPercents attackSpeed = percents(-contour[Knob::AttackPerOctave]);
    const KeyPercents decaySpeed = percents(-contour[Knob::DecayPerOctave]);

    const double decayLevel = value(Knob::DecayRatio);
    const double sustainLevel = held ? decayLevel * value(Knob::SustainRatio) : 0;
    const double top = std::max({1.0, decayLevel, sustainLevel});
    auto& amplitude = patch.envelopes[EnvelopeId::Amplitude].segments;
    const auto approach = [&](double level, Knob time) {
        const double leastFactor = std::max(kLeastKeyFactor, value(time) / kSlowestExponentialMs);
        return movingSegment(Shape::Exponential, level / top, value(time),
                             percents(-contour[Knob::DecayPerOctave], leastFactor));
    };
    amplitude[Attack] = movingSegment(
        Shape::Linear, 1, std::min(attackMs * top, kLeastKeyFactor * kSlowestLinearMs), attackSpeed);
    amplitude[Decay] = approach(decayLevel, Knob::DecayTimeMs);
    amplitude[Sustain] = approach(sustainLevel, Knob::SustainTimeMs);
    // On the module a decay stops a little above 0, and would drone for as long as the key is down.
    patch.sections[Sustain].lengthMs =
        held ? 0 : std::round(1000 * kMeasuredSeconds + 7 * value(Knob::SustainTimeMs));

    // Every ramp heads for the last waveform, and its section cuts it short. The module steps the morph
    // every 10 ms, so a faster ramp would differ between the engines.
    const auto ramp = [](double timeMs, KeyPercents speed) {
        return movingSegment(Shape::Linear, 1, std::clamp(timeMs, 60.0, 60'000.0), speed);
    };
    const double inDecay = (1 - contour[Knob::MorphInAttack]) * contour[Knob::MorphInDecay];
    auto& morph = patch.envelopes[EnvelopeId::Morph].segments;
    morph[Attack] = ramp(attackMs / contour[Knob::MorphInAttack], attackSpeed);
    morph[Decay] = ramp(patch.sections[Decay].lengthMs / inDecay, decaySpeed);
    morph[Sustain] = ramp(value(Knob::MorphSustainMs), decaySpeed);
    morph[Release] = morph[Sustain];
}

Course::Course(const Patch& patch, EnvelopeId id, int key)
{
    const Envelope& envelope = patch.envelopes[id];
    double startMs = 0;
    double level = envelope.initial;
    for (std::size_t i = 0; i < legs_.size(); ++i) {
        legs_[i] = {startMs, level, scaledSegment(envelope.segments[i], key - patch.splitKey)};
        const double lengthMs = scaledLengthMs(patch.sections[i], key - patch.splitKey);
        level = levelAfter(legs_[i].segment, level, lengthMs);
        startMs += lengthMs;
    }
}

double Course::at(double seconds) const
{
    const double ms = 1000 * seconds;
    const Leg& leg = legs_[(ms >= legs_[1].startMs) + (ms >= legs_[2].startMs)];
    return levelAfter(leg.segment, leg.startLevel, ms - leg.startMs);
}

} // namespace timbrel::analysis
