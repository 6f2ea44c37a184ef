#include "engine/link/warnings/envelope_course.h"

#include "engine/link/words/quantise.h"

#include <algorithm>
#include <cmath>

namespace timbrel::link {

double Leg::levelAfter(double elapsedMs) const
{
    const bool isAmplitude = envelope == EnvelopeId::Amplitude;
    const double steps = elapsedMs / stepMs(envelope);
    const double distance = std::abs(slope.target - start);
    double left = distance;
    if (shape == module::kLinear) {
        const int step = isAmplitude ? slope.rate * 31 / 32 : slope.rate;
        left = step == 0 ? distance : std::max(0.0, distance - step * steps);
    } else if (shape == module::kExponential && slope.rate > 0) {
        // K12: steps round down, which loses half a unit of each and ends them this far short.
        const double stall = 65536.0 / slope.rate;
        const double kept = std::pow(1 - (isAmplitude ? 31.0 / 32 : 1) / stall, steps);
        left = std::min(distance, std::max(stall, stall / 2 + (distance - stall / 2) * kept));
    }
    return slope.target + std::copysign(left, start - slope.target);
}

Course courseOf(const module::PatchWords& patch, EnvelopeId envelope, int note)
{
    const int fromSplit = note - patch.header.split;
    const int wire = wireIndexOf(envelope);
    Course course;
    double level = envelope == EnvelopeId::Amplitude ? 0 : patch.envelopes[wire].initial; // K11
    double highest = 0;
    bool isReached = true;
    for (const SectionId id : kSectionIds) {
        const module::SectionWords& section = patch.sections[indexOf(id)];
        const module::SegmentWords& segment = section.segments[wire];
        const bool isRelease = id == SectionId::Release;
        Leg& leg = course[id];
        leg = {.envelope = envelope,
               .isReached = isReached || isRelease || (id == SectionId::Decay && patch.header.legatoOn != 0),
               .shape = segment.shape,
               .slope = {module::scaledTarget(segment, fromSplit), module::scaledRate(segment, fromSplit)},
               .lengthMs =
                   section.length == 0 ? HUGE_VAL : std::max(module::scaledLength(section, fromSplit), 1),
               .start = isRelease ? highest : level};
        if (leg.isReached)
            level = leg.end();
        highest = std::max(highest, level);
        isReached = leg.isReached && section.length != 0;
    }
    return course;
}

double highestLevelOf(const module::PatchWords& patch, EnvelopeId envelope)
{
    // Key scaling is two straight lines, so the extremes lie at their ends.
    const int split = std::clamp<int>(patch.header.split, module::kLowestNote, module::kHighestNote);
    double highest = 0;
    for (const int note : {module::kLowestNote, split, module::kHighestNote})
        for (const Leg& leg : courseOf(patch, envelope, note))
            if (leg.isReached)
                highest = std::max({highest, leg.start, leg.end()});
    return highest / module::kFull;
}

} // namespace timbrel::link
