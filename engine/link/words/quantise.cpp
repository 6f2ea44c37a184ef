#include "engine/link/words/quantise.h"

#include "engine/module/clock.h"

#include <algorithm>
#include <cmath>

namespace timbrel::link {
namespace {

constexpr double kFullLevel = 65535;

/// Not a number counts as 0.
template <typename Whole>
Whole roundInto(double value)
{
    using Limits = std::numeric_limits<Whole>;
    return std::isnan(value)
               ? 0
               : static_cast<Whole>(std::lround(std::clamp<double>(value, Limits::min(), Limits::max())));
}

} // namespace

module::Word toWord(double value)
{
    return roundInto<module::Word>(value);
}

module::SignedWord toSignedWord(double value)
{
    return roundInto<module::SignedWord>(value);
}

module::Word levelWord(double level)
{
    return toWord(level * kFullLevel);
}

module::SignedWord levelScaleWord(double levelPerSemitone)
{
    return toSignedWord(levelPerSemitone * kFullLevel);
}

std::uint8_t levelByte(double level)
{
    return roundInto<std::uint8_t>(level * 255);
}

module::Word centsWord(double cents)
{
    return levelWord(cents / 100);
}

module::Word incrementWord(double frequencyHz)
{
    // The module adds modulo 65536, which is how a detune goes down.
    const double increments = frequencyHz / module::kIncrementHz;
    return increments < 0 ? static_cast<module::Word>(toSignedWord(increments)) : toWord(increments);
}

module::Word glideWord(double hzPerSecond)
{
    return incrementWord(hzPerSecond * module::kSlowTickMs / 1000);
}

module::Word lfoRateWord(LfoId lfo, double rateHz)
{
    return toWord(65536 * rateHz * stepMs(depthEnvelopeOf(lfo)) / 1000);
}

module::Word lengthWord(double lengthMs)
{
    return lengthMs > 0 ? toWord(std::max(lengthMs, 1.0)) : 0;
}

double exactRate(EnvelopeId envelope, Shape shape, double timeMs)
{
    if (timeMs >= kStillMs)
        return 0;
    const double share = stepMs(envelope) / std::max(timeMs, 1e-9);
    double rate = shape == Shape::Linear ? kFullLevel * share : -65536 * std::expm1(-share);
    // K12: an amplitude ramp covers 31/32 of its step, rounded down. A small linear step loses a whole unit.
    if (envelope == EnvelopeId::Amplitude)
        rate = shape == Shape::Linear ? std::max(rate + 1, rate * 32 / 31 + 0.5) : rate * 32 / 31;
    return std::min(rate, kFullLevel);
}

module::SignedWord percentScaleWord(double base, double percentPerSemitone)
{
    return toSignedWord(base * percentPerSemitone * 32 / 100);
}

module::EnvelopeIndex wireIndexOf(EnvelopeId envelope)
{
    return static_cast<module::EnvelopeIndex>(indexOf(envelope) + (envelope > EnvelopeId::Pitch ? 1 : 0));
}

double stepMs(EnvelopeId envelope)
{
    if (envelope == EnvelopeId::Amplitude)
        return 1000 * module::kFramesPerAmplitudeStep / module::kRateHz;
    const bool isSlow = envelope == EnvelopeId::Morph || envelope == EnvelopeId::VibratoDepth ||
                        envelope == EnvelopeId::MorphDepth;
    return isSlow ? module::kSlowTickMs : module::kFastTickMs;
}

} // namespace timbrel::link
