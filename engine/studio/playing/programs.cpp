#include "engine/studio/playing/programs.h"

#include "engine/model/midi.h"
#include "engine/model/same_patch.h"

#include <algorithm>

namespace timbrel::studio {
namespace {

bool isSameSet(const PreparedSound& a, const PreparedSound& b)
{
    return a.singlePatch == b.singlePatch && a.performance == b.performance &&
           a.layouts.size() == b.layouts.size() &&
           std::ranges::equal(a.instruments, b.instruments, isSamePatch, &Instrument::patch,
                              &Instrument::patch);
}

} // namespace

void Programs::load(const PreparedSound& sound)
{
    if (!sound_ || !isSameSet(*sound_, sound)) {
        *this = {};
        performance_ = sound.performance;
    }
    sound_ = &sound;
}

void Programs::control(int controller, int value)
{
    if (controller == cc::kBankMsb)
        bankMsb_ = value;
    else if (controller == cc::kBankLsb)
        bankLsb_ = value;
}

Programs::Change Programs::program(int number)
{
    if (!sound_ || sound_->singlePatch)
        return Change::None;
    const int bank = 128 * bankMsb_ + bankLsb_;
    if (bank == sound_->performanceBank) {
        if (number >= std::ssize(sound_->layouts))
            return Change::None;
        performance_ = number;
        patch_.reset();
        bankMsb_ = bankLsb_ = 0;
        return Change::Performance;
    }
    if (bank != sound_->patchBank || number >= sound_->slotCount)
        return Change::None;
    patch_ = number;
    return Change::Patch;
}

PreparedSound::Layout Programs::layout() const
{
    PreparedSound::Layout layout = sound_->layouts[performance_];
    for (PreparedSound::Assignment& part : layout)
        if (patch_ && part.instrument)
            part.instrument = &sound_->instruments[*patch_];
    return layout;
}

} // namespace timbrel::studio
