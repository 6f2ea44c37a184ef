#include "engine/module/extra_source.h"

#include "engine/module/fixed_point.h"
#include "engine/module/tables.h"

#include <algorithm>

namespace timbrel::module {
namespace {

bool isPlucked(const PatchWords& patch, int note)
{
    return patch.isString() && note >= kLowestStringNote;
}

} // namespace

void ExtraSource::enterSection(const PatchWords& patch, int section, int note)
{
    const int source = patch.sections[section].validSource();
    on_ = isPlucked(patch, note) || source != 0;
    if (!isPlucked(patch, note) && source != 0) {
        clipPosition_ = 0;
        clip_ = source <= Rom::kTransientCount ? source : 0;
    }
}

void ExtraSource::pluck(const PatchWords& patch, const Rom& rom, int note)
{
    if (!isPlucked(patch, note))
        return;
    const std::size_t kind = patch.sections[kAttack].source - kFirstString;
    stringSize_ = tables().stringLength[note];
    stringPosition_ = 0;
    stringLoss_ = kStringLosses[kind % kStringLosses.size()];
    std::ranges::copy(rom.excitation(kind >= kStringLosses.size()).first(stringSize_), string_.begin());
}

void ExtraSource::mixInto(std::span<int> samples, const PatchWords& patch, const Rom& rom, int section,
                          int mix)
{
    if (!on_)
        return;
    if (patch.isString())
        mixString(samples, mix);
    else
        mixTransient(samples, rom, patch.sections[section].loopMode == kLoopMode, mix);
}

void ExtraSource::mixString(std::span<int> samples, int mix)
{
    if (stringSize_ == 0) { // F12
        for (int& sample : samples)
            sample = fade(sample, 0, mix);
        return;
    }
    int position = stringPosition_;
    for (int& sample : samples) {
        const int next = position + 1 == stringSize_ ? 0 : position + 1;
        const int value = string_[position];
        string_[position] = static_cast<SignedWord>(mul((value >> 1) + (string_[next] >> 1), stringLoss_));
        position = next;
        sample = fade(sample, value, mix);
    }
    stringPosition_ = position;
}

void ExtraSource::mixTransient(std::span<int> samples, const Rom& rom, bool loops, int mix)
{
    if (clip_ == 0 || clipPosition_ == Rom::kTransientWords) { // F13
        on_ = false;
        return;
    }
    const std::span<const SignedWord> clip = rom.transient(clip_);
    for (int& sample : samples) {
        sample = fade(sample, clip[clipPosition_], mix);
        if (++clipPosition_ < clip.size())
            continue;
        if (!loops) {
            on_ = false;
            return;
        }
        clipPosition_ = 0;
    }
}

} // namespace timbrel::module
