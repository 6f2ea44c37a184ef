#include "engine/model/section_length.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace timbrel {
namespace {

/// How long a ramp takes to arrive, for each millisecond of its ramp time.
double arrivalPerRampMs(const Envelope& envelope, SectionId section)
{
    const Segment& segment = envelope.segments[section];
    // The note ends with its release, which must be 60 dB down by then.
    if (segment.shape == Shape::Exponential)
        return section == SectionId::Release ? 7 : 4;
    return section == SectionId::Attack ? std::max(std::abs(segment.target - envelope.initial), 0.05) : 1;
}

} // namespace

void setSectionLength(Patch& patch, SectionId section, double lengthMs, EnvelopeId envelope)
{
    const double oldMs = std::exchange(patch.sections[section].lengthMs, lengthMs);
    if (lengthMs <= 0 || lengthMs == oldMs)
        return;
    double& rampMs = patch.envelopes[envelope].segments[section].timeMs;
    const double perRampMs = arrivalPerRampMs(patch.envelopes[envelope], section);
    const double arrivalMs = rampMs * perRampMs;
    const bool startsOrEndsTheNote =
        envelope == EnvelopeId::Amplitude && (section == SectionId::Attack || section == SectionId::Release);
    if (oldMs <= 0) {
        rampMs = lengthMs / perRampMs;
    } else if (startsOrEndsTheNote && arrivalMs < oldMs) {
        // In proportion, a ramp that is far shorter than its section would still be heard as a step.
        // It gets all of the added time, and gives it back as far as it can without clicking.
        constexpr double kQuickestArrivalMs = 4;
        rampMs = std::max(arrivalMs + lengthMs - oldMs, std::min({arrivalMs, lengthMs, kQuickestArrivalMs})) /
                 perRampMs;
    } else {
        rampMs = std::min(rampMs * lengthMs / oldMs, kStillMs);
    }
}

} // namespace timbrel
