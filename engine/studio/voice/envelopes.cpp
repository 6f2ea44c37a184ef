#include "engine/studio/voice/envelopes.h"

#include "engine/model/key_scaling.h"

#include <limits>

namespace timbrel::studio {
namespace {

constexpr double kEndless = std::numeric_limits<double>::infinity();

bool holdsUntil(const Envelope& envelope, SectionId section)
{
    return std::ranges::all_of(std::span(envelope.segments).first(indexOf(section) + 1),
                               [](const Segment& segment) { return segment.shape == Shape::Hold; });
}

} // namespace

void Envelopes::start(const Patch& patch, int key, SectionId section, double blockMs)
{
    blockMs_ = blockMs;
    semitonesFromSplit_ = key - patch.splitKey;
    for (const EnvelopeId envelope : kEnvelopeIds)
        levels_[envelope] = static_cast<float>(patch.envelopes[envelope].initial);
    enter(patch, section);
}

void Envelopes::enter(const Patch& patch, SectionId section)
{
    section_ = section;
    elapsedMs_ = 0;
    over_ = false;
    aim(patch);
}

void Envelopes::follow(const Patch& patch, int key)
{
    semitonesFromSplit_ = key - patch.splitKey;
    for (const EnvelopeId envelope : kEnvelopeIds)
        if (holdsUntil(patch.envelopes[envelope], section_))
            levels_[envelope] = static_cast<float>(patch.envelopes[envelope].initial);
    aim(patch);
}

void Envelopes::aim(const Patch& patch)
{
    lengthMs_ = scaledLengthMs(patch.sections[section_], semitonesFromSplit_);
    if (lengthMs_ == 0 || over_)
        lengthMs_ = kEndless;
    for (const EnvelopeId envelope : kEnvelopeIds) {
        const Segment segment =
            scaledSegment(patch.envelopes[envelope].segments[section_], semitonesFromSplit_);
        const bool still = segment.shape == Shape::Hold || segment.timeMs >= kStillMs;
        const double progress = segment.timeMs > 0 ? blockMs_ / segment.timeMs : kEndless;
        const bool linear = segment.shape == Shape::Linear;
        targets_[envelope] = still ? levels_[envelope] : static_cast<float>(segment.target);
        distances_[envelope] = levels_[envelope] - targets_[envelope];
        shares_[envelope] = linear ? 1 : static_cast<float>(-std::expm1(-progress));
        steps_[envelope] = linear ? static_cast<float>(std::min(progress, 2.0)) : 2;
    }
    coming_ = Change::Levels;
    halfBlockShare_ = 1 - std::sqrt(1 - shares_[EnvelopeId::Amplitude]);
}

void Envelopes::moveAll()
{
    for (std::size_t lane = 0; lane < kLanes; ++lane)
        move(lane);
    const auto moves = [&](EnvelopeId envelope) {
        return envelope != EnvelopeId::Amplitude && envelope != EnvelopeId::Morph &&
               distances_[envelope] != 0;
    };
    coming_ = std::ranges::any_of(kEnvelopeIds, moves) ? Change::Levels : Change::Morph;
}

[[gnu::noinline]] Envelopes::Change Envelopes::advanceAcrossSections(const Patch& patch)
{
    const SectionId first = section_;
    std::array<float, 2> amplitudes{};
    for (float& amplitudeBeforeHalf : amplitudes) {
        amplitudeBeforeHalf = levels_[EnvelopeId::Amplitude];
        for (double remainingMs = blockMs_ / 2; remainingMs > 0;) {
            const double spanMs = std::clamp(lengthMs_ - elapsedMs_, 0.0, remainingMs);
            for (const EnvelopeId envelope : kEnvelopeIds) {
                const Segment& segment = patch.envelopes[envelope].segments[section_];
                levels_[envelope] = static_cast<float>(
                    levelAfter(scaledSegment(segment, semitonesFromSplit_), levels_[envelope], spanMs));
            }
            elapsedMs_ += spanMs;
            remainingMs -= spanMs;
            if (remainingMs <= 0)
                break;
            if (section_ == SectionId::Release) {
                over_ = true;
                lengthMs_ = kEndless;
            } else {
                enter(patch, kSectionIds[indexOf(section_) + 1]);
            }
        }
    }
    amplitudeBow_ = amplitudes[1] - (amplitudes[0] + levels_[EnvelopeId::Amplitude]) / 2;
    aim(patch);
    return section_ == first ? Change::Levels : Change::Section;
}

} // namespace timbrel::studio
