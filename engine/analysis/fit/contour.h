#pragma once

#include "engine/model/param_spec.h"
#include "engine/model/patch.h"

namespace timbrel::analysis {

/// The few numbers from which the amplitude and morph envelopes follow. Times and ratios are base-2
/// logarithms.
enum class Knob : std::uint8_t {
    AttackMs,
    DecayMs,
    DecayRatio, ///< Of the decay's target to the top of the attack.
    DecayTimeMs,
    SustainRatio, ///< Of a held note's last target to that of the decay.
    SustainTimeMs,
    MorphInAttack, ///< The share of the morph's way.
    MorphInDecay,  ///< The share of what is left of it.
    MorphSustainMs,
    AttackPerOctave,
    DecayPerOctave,
};
inline constexpr std::size_t kKnobCount = 11;
using Contour = EnumArray<Knob, double, kKnobCount>;

Range rangeOf(Knob knob);

/// Sets the sections, amplitude and morph up to the release. Key scaling is exact this many semitones
/// from the patch's split key.
void applyContour(Patch& patch, const Contour& contour, bool held, double keyReach);

/// One envelope of a note that is held on one key.
class Course {
public:
    Course(const Patch& patch, EnvelopeId id, int key);

    double at(double seconds) const;

private:
    struct Leg {
        double startMs = 0;
        double startLevel = 0;
        Segment segment;
    };
    std::array<Leg, 3> legs_;
};

} // namespace timbrel::analysis
