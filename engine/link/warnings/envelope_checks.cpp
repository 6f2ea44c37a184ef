#include "engine/link/warnings/checks.h"
#include "engine/link/warnings/envelope_course.h"
#include "engine/link/words/quantise.h"
#include "engine/model/midi.h"
#include "engine/model/parameters.h"
#include "engine/model/validation.h"
#include "engine/module/clock.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace timbrel::link {
namespace {

/// A jump of -30 dB, below which a click is taken to go unnoticed.
constexpr double kAudibleJump = 0.032 * module::kFull;
constexpr double kAudibleShortfall = 0.1 * module::kFull;

long percentOf(double level)
{
    return std::lround(100 * level / module::kFull);
}

bool isHeard(const module::PatchWords& patch, EnvelopeId envelope)
{
    switch (envelope) {
    case EnvelopeId::NoiseCutoff:
        return highestLevelOf(patch, EnvelopeId::NoiseMix) > 0.01;
    case EnvelopeId::TransientMix:
        return std::ranges::any_of(patch.sections, &module::SectionWords::source);
    case EnvelopeId::Pitch:
        return patch.lfos[module::kVibrato].on == 0 && patch.header.glideOn == 0;
    default:
        return envelope < EnvelopeId::TremoloDepth ||
               patch.lfos[wireIndexOf(envelope) - module::kTremoloDepth].on == 1;
    }
}

/// Gathers the notes on which something goes wrong.
class Notes {
public:
    void addIf(bool affected, int note)
    {
        if (affected)
            notes_.push_back(note);
    }
    bool any() const { return !notes_.empty(); }
    int first() const { return notes_.front(); }

    /// " from C6 to C8", or nothing if that is the whole keyboard.
    std::string phrase() const
    {
        if (std::ssize(notes_) > module::kHighestNote - module::kLowestNote)
            return "";
        if (notes_.back() - notes_.front() >= std::ssize(notes_))
            return fmt::format(" on {} keys, such as {}", notes_.size(), keyName(notes_.front()));
        return notes_.size() == 1
                   ? " on " + keyName(notes_.front())
                   : fmt::format(" from {} to {}", keyName(notes_.front()), keyName(notes_.back()));
    }

private:
    std::vector<int> notes_;
};

bool overshoots(const Leg& leg)
{
    // The amplitude comes to rest one unit short of a target, and so is never quite on it.
    int from = static_cast<int>(leg.start);
    if (from == leg.slope.target && leg.envelope == EnvelopeId::Amplitude && from > 0)
        --from;
    const int to = module::approach(from, leg.slope.target, leg.slope.rate);
    return leg.shape == module::kLinear && (to < std::min(from, leg.slope.target) - kAudibleJump ||
                                            to > std::max(from, leg.slope.target) + kAudibleJump);
}

/// Whether the module's rounding stops the envelope well short of where its rate would take it.
bool stalls(const Leg& leg)
{
    const double steps = leg.lengthMs / stepMs(leg.envelope);
    const double distance = std::abs(leg.slope.target - leg.start);
    const double moved = std::abs(leg.end() - leg.start);
    if (leg.shape == module::kHold || distance < kAudibleShortfall)
        return false;
    if (leg.slope.rate == 0 || leg.shape == module::kLinear)
        return moved == 0;
    return distance * -std::expm1(-steps * leg.slope.rate / 65536) - moved > kAudibleShortfall;
}

/// The transient or string that is still sounding when the tone is cut.
bool extraOutlasts(const module::PatchWords& patch, const Leg& release)
{
    constexpr double kTransientMs = 4096 * 1000 / module::kRateHz;
    const module::SectionWords& section = patch.sections[module::kRelease];
    return patch.isString() || (section.source != 0 &&
                                (section.loopMode == module::kLoopMode || release.lengthMs < kTransientMs));
}

bool isCutOff(const module::PatchWords& patch, const Leg& release)
{
    const bool isLevel = release.envelope == EnvelopeId::Amplitude ||
                         (release.envelope == EnvelopeId::TransientMix && extraOutlasts(patch, release));
    return isLevel && std::isfinite(release.lengthMs) && release.end() > kAudibleJump;
}

void checkSegment(const module::PatchWords& patch, std::span<const Course> courses, SectionId section,
                  const Warnings& warnings)
{
    const EnvelopeId envelope = courses.front()[section].envelope;
    const module::SegmentWords& segment = patch.sections[indexOf(section)].segments[wireIndexOf(envelope)];
    Notes overshot, stalled, frozen, clamped, cut;
    for (int note = module::kLowestNote; note <= module::kHighestNote; ++note) {
        const Leg& leg = courses[note - module::kLowestNote][section];
        if (!leg.isReached)
            return;
        const int target = segment.target + module::keyOffset(segment.targetScale, note - patch.header.split);
        const bool isScaledToZero = leg.slope.rate == 0 && module::scaledRate(segment, 0) > 0;
        overshot.addIf(overshoots(leg), note);
        (isScaledToZero ? frozen : stalled).addIf(stalls(leg), note);
        clamped.addIf(leg.shape != module::kHold && ((target <= 0 && segment.target > kAudibleShortfall) ||
                                                     target > module::kFull + kAudibleShortfall),
                      note);
        cut.addIf(section == SectionId::Release && isCutOff(patch, leg), note);
    }

    const auto warn = [&](const Notes& notes, std::string parameter, std::string_view fault,
                          std::string_view advice) {
        const Place place{.envelope = envelope, .section = section, .parameter = std::move(parameter)};
        if (notes.any())
            warnings.add(place, fmt::format("the {} {}{}: {}", parameterPhrase(place, {.label = "ramp"}),
                                            fault, notes.phrase(), advice));
    };
    const auto isBelowSplit = [&](const Notes& notes) {
        return notes.any() && notes.first() < patch.header.split;
    };
    warn(overshot, "timeMs", "jumps past its target and clicks", "slow it down or make it exponential");
    warn(stalled, "timeMs", "is too slow for the module and stops short of its target", "speed it up");
    warn(frozen, isBelowSplit(frozen) ? "speedDownPercent" : "speedUpPercent", "stands still",
         "use less key scaling of its speed");
    warn(clamped, isBelowSplit(clamped) ? "targetDown" : "targetUp", "has its target pushed to the limit",
         "use less key scaling of its target");
    if (cut.any())
        warn(cut, "timeMs",
             fmt::format("is cut off at {} % and clicks",
                         percentOf(courses[cut.first() - module::kLowestNote][section].end())),
             "lengthen the release, or let it fall to 0 faster");
}

void checkLength(const module::PatchWords& patch, SectionId id, const Warnings& warnings)
{
    const module::SectionWords& section = patch.sections[indexOf(id)];
    if (section.length == 0 && id == SectionId::Release)
        warnings.add({.section = id, .parameter = "lengthMs"},
                     "the release time is 0, so notes never end: give it a length");
    Notes vanished, capped;
    for (int note = module::kLowestNote; note <= module::kHighestNote && section.length > 1; ++note) {
        const int length =
            section.length + (module::keyOffset(section.lengthScale, note - patch.header.split) >> 5);
        vanished.addIf(length <= 0, note);
        capped.addIf(length > module::kFull && id != SectionId::Sustain, note);
    }
    for (const auto& [notes, result] :
         {std::pair(vanished, "shrinks to 1 ms"), std::pair(capped, "is capped at 65 s")})
        if (notes.any())
            warnings.add(
                {.section = id,
                 .parameter = notes.first() < patch.header.split ? "lengthDownPercent" : "lengthUpPercent"},
                fmt::format("the {} {}{}: use less key scaling of its time", nameOf(id).key, result,
                            notes.phrase()));
}

} // namespace

void checkEnvelopes(const module::PatchWords& words, const Warnings& warnings)
{
    for (const SectionId section : kSectionIds)
        checkLength(words, section, warnings);
    for (const EnvelopeId envelope : kEnvelopeIds) {
        if (!isHeard(words, envelope))
            continue;
        std::vector<Course> courses;
        for (int note = module::kLowestNote; note <= module::kHighestNote; ++note)
            courses.push_back(courseOf(words, envelope, note));
        for (const SectionId section : kSectionIds)
            checkSegment(words, courses, section, warnings);
    }
}

} // namespace timbrel::link
