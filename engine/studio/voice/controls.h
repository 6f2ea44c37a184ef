#pragma once

#include "engine/studio/playing/surroundings.h"
#include "engine/studio/voice/envelopes.h"

namespace timbrel::studio {

/// The level that a velocity of 1..127 gives.
double velocityGain(VelocityCurve curve, int velocity);

/// Writes the part's signals from ModWheel to RightTrigger, and the level of each route's own controller.
void readControllers(const Surroundings& surroundings, int part, const Patch& patch, float* signals,
                     float* routeControllers);

/// What belongs to one note alone: key pressure, and under MPE all that its own channel says.
struct NoteExpression {
    float bend = 0;
    float bendSemitones = 0;
    float pressure = 0;
    float keyPressure = 0;
    float slide = 0;
};

/// Everything that the player and the patch's settings decide for one voice, smoothed. Each voice has
/// its own smoothers, so a new note starts at the latest values while older notes still glide to them.
class Controls {
public:
    /// Sets the values to glide to.
    void aim(const VoiceContext& context, const NoteExpression& own, const Surroundings& surroundings);
    void jump();

    /// Moves on by one block.
    void advance(double blockSeconds);
    bool isSettled() const { return settled_; }

    /// Fills in the signals from Velocity to RightTrigger.
    void copyTo(Signals& signals) const;

    /// The controller that scales each envelope.
    float envelopeGain(std::size_t envelope) const { return values_[kEnvelopeGains + envelope]; }
    float lfoRateHz(LfoId lfo) const { return values_[kLfoRates + indexOf(lfo)]; }
    float lfoAmount(LfoId lfo) const { return values_[kLfoAmounts + indexOf(lfo)]; } ///< 0 when it is off.
    std::span<const float, kMaxModRoutes> routeControllers() const
    {
        return std::span(values_).last<kMaxModRoutes>();
    }
    float intensity() const { return values_[kIntensity]; }
    float sourceGain() const { return values_[kSourceGain]; }
    float level() const { return values_[kLevel]; } ///< Velocity, volume and expression.
    float pan() const { return values_[kPan]; }
    float semitones() const { return values_[kSemitones]; } ///< Bend and channel tuning.

private:
    static constexpr std::size_t kFirstSignal = indexOf(ModSource::Velocity);
    enum Index : std::size_t {
        kEnvelopeGains = 0,
        kLfoRates = kEnvelopeGains + Envelopes::kLanes,
        kLfoAmounts = kLfoRates + kLfoCount,
        kIntensity = kLfoAmounts + kLfoCount,
        kSourceGain,
        kLevel,
        kPan,
        kSemitones,
        kSignals,
        kRouteControllers = kSignals + indexOf(ModSource::RightTrigger) + 1 - kFirstSignal,
        kCount = kRouteControllers + kMaxModRoutes
    };
    using Values = std::array<float, kCount>;

    float& target(ModSource signal) { return targets_[kSignals + indexOf(signal) - kFirstSignal]; }
    void aimSignals(const VoiceContext& context, const NoteExpression& own, const Surroundings& surroundings);
    float valueOf(Controller controller, int velocity);

    bool settled_ = true;
    alignas(16) Values values_{};
    alignas(16) Values halfway_{};
    alignas(16) Values targets_{};
};

} // namespace timbrel::studio
