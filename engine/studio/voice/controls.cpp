#include "engine/studio/voice/controls.h"

namespace timbrel::studio {
namespace {

// Two poles in a row, since one alone answers a step with a corner, which clicks. A step of pitch is
// far less audible than one of level, so the wheel can be followed more closely.
constexpr double kSmoothingSeconds = 0.006;
constexpr double kBendSmoothingSeconds = 0.002;

/// The law that General MIDI gives volume and expression.
float squared(float level)
{
    return level * level;
}

} // namespace

double velocityGain(VelocityCurve curve, int velocity)
{
    switch (curve) {
    case VelocityCurve::Module:
        return moduleVelocityGain(velocity);
    case VelocityCurve::Accented:
        return velocity <= 90 ? moduleVelocityGain(velocity)
                              : std::min(1.0, moduleVelocityGain(90) + 0.0237 * (velocity - 90));
    case VelocityCurve::Gentle:
        return std::sqrt(moduleVelocityGain(velocity));
    case VelocityCurve::SquareLaw:
        return 0.07 + 0.93 * velocity * velocity / (127.0 * 127.0);
    case VelocityCurve::Fixed:
        break;
    }
    return 1;
}

void readControllers(const Surroundings& surroundings, int part, const Patch& patch, float* signals,
                     float* routeControllers)
{
    const ChannelState& channel = surroundings.channels[part];
    const auto place = [&](ModSource source) {
        return signals + (indexOf(source) - indexOf(ModSource::ModWheel));
    };
    *place(ModSource::ModWheel) = channel.level(cc::kModWheel);
    *place(ModSource::Breath) = channel.level(cc::kBreath);
    *place(ModSource::Foot) = channel.level(cc::kFoot);
    *place(ModSource::Expression) = channel.level(cc::kExpression);
    *place(ModSource::Sustain) = channel.pedal;
    std::ranges::copy(surroundings.padAxes, place(ModSource::LeftStickX));
    for (std::size_t i = 0; i < std::min(patch.modulation.size(), kMaxModRoutes); ++i)
        routeControllers[i] = channel.level(patch.modulation[i].controller & 0x7F);
}

void Controls::aimSignals(const VoiceContext& context, const NoteExpression& own,
                          const Surroundings& surroundings)
{
    const ChannelState& channel = surroundings.channels[context.part];
    target(ModSource::Velocity) = static_cast<float>(context.note.velocity) / 127;
    target(ModSource::Key) = std::min(1.0F, static_cast<float>(context.note.key - 60) / 60);
    target(ModSource::Pressure) = std::max({channel.pressure, own.pressure, own.keyPressure});
    target(ModSource::Slide) = std::min(1.0F, channel.level(cc::kSlide) + own.slide);
    target(ModSource::PitchBend) = std::clamp(channel.bend + own.bend, -1.0F, 1.0F);
    readControllers(surroundings, context.part, context.instrument->patch, &target(ModSource::ModWheel),
                    &targets_[kRouteControllers]);
}

float Controls::valueOf(Controller controller, int velocity)
{
    switch (controller) {
    case Controller::PitchBend:
        return (target(ModSource::PitchBend) + 1) / 2;
    case Controller::ModWheel:
        return target(ModSource::ModWheel);
    case Controller::Breath:
        return target(ModSource::Breath);
    case Controller::Expression:
        return target(ModSource::Expression);
    case Controller::Foot:
        return target(ModSource::Foot);
    case Controller::Sustain:
        return target(ModSource::Sustain);
    case Controller::Velocity:
        return static_cast<float>(moduleVelocityGain(velocity));
    case Controller::None:
        break;
    }
    return 1;
}

void Controls::aim(const VoiceContext& context, const NoteExpression& own, const Surroundings& surroundings)
{
    aimSignals(context, own, surroundings);
    const PreparedInstrument& instrument = *context.instrument;
    const Patch& patch = instrument.patch;
    const int velocity = context.note.velocity;

    for (const EnvelopeId envelope : kEnvelopeIds)
        targets_[kEnvelopeGains + indexOf(envelope)] =
            valueOf(patch.envelopes[envelope].gainSource, velocity);
    for (const LfoId id : kLfoIds) {
        const Lfo& lfo = patch.lfos[id];
        targets_[kEnvelopeGains + indexOf(depthEnvelopeOf(id))] = valueOf(lfo.depthSource, velocity);
        targets_[kLfoRates + indexOf(id)] =
            static_cast<float>(lfo.rateHz) * valueOf(lfo.rateSource, velocity);
        targets_[kLfoAmounts + indexOf(id)] = lfo.enabled ? 1 : 0;
    }

    const Controller intensity = instrument.waveSet.intensitySource;
    targets_[kIntensity] = intensity == Controller::None ? 0
                           : intensity == Controller::Velocity
                               ? static_cast<float>(intensityOfVelocity(velocity))
                               : valueOf(intensity, velocity);

    const ChannelState& channel = surroundings.channels[context.part];
    const PreparedSound::Assignment& part = surroundings.layout[context.part];
    targets_[kSourceGain] = instrument.gain;
    targets_[kLevel] = static_cast<float>(velocityGain(patch.velocityCurve, velocity)) * part.volume *
                       instrument.makeUp * squared(channel.level(cc::kVolume)) *
                       (instrument.usesExpression ? 1 : squared(channel.level(cc::kExpression)));
    targets_[kPan] = std::clamp(part.pan + channel.pan(), -1.0F, 1.0F);
    targets_[kSemitones] = channel.bend * channel.bendRangeSemitones.value_or(patch.bendSemitones) +
                           own.bendSemitones + channel.tuningSemitones();
    settled_ = false;
}

void Controls::jump()
{
    values_ = halfway_ = targets_;
    settled_ = true;
}

[[gnu::noinline]] void Controls::advance(double blockSeconds)
{
    constexpr float kArrived = 1e-5F; // Just above where rounding would stall a value short of its target.
    const auto kept = static_cast<float>(std::exp(-blockSeconds / kSmoothingSeconds));
    const auto bendKept = static_cast<float>(std::exp(-blockSeconds / kBendSmoothingSeconds));
    int moving = 0;
    for (std::size_t i = 0; i < kCount; ++i) {
        if (values_[i] == targets_[i] && halfway_[i] == targets_[i])
            continue;
        const float keep = i == kSemitones ? bendKept : kept;
        halfway_[i] = targets_[i] + keep * (halfway_[i] - targets_[i]);
        values_[i] = halfway_[i] + keep * (values_[i] - halfway_[i]);
        const float distance = std::abs(values_[i] - targets_[i]) + std::abs(halfway_[i] - targets_[i]);
        if (distance < kArrived * (1 + std::abs(targets_[i])))
            values_[i] = halfway_[i] = targets_[i];
        else
            ++moving;
    }
    settled_ = moving == 0;
}

void Controls::copyTo(Signals& signals) const
{
    std::copy(&values_[kSignals], &values_[kRouteControllers], &signals[kFirstSignal]);
}

} // namespace timbrel::studio
