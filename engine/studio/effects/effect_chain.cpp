#include "engine/studio/effects/effect_chain.h"

#include "engine/studio/ramps.h"

namespace timbrel::studio {
namespace {

constexpr double kEffectFadeSeconds = 0.02;

/// A drive's shape, a chorus's mode and a phaser's notches cannot glide, so another one is another effect.
bool canGlide(const Effect& from, const Effect& to)
{
    const bool hasVariants =
        from.type == EffectType::Drive || from.type == EffectType::Chorus || from.type == EffectType::Phaser;
    return from.isSameAs(to) && (!hasVariants || from.values[0] == to.values[0]);
}

/// A note value that is too long for the delay is halved, which keeps its echoes on the beat.
double syncedMs(NoteValue value, double tempoBpm, double longestMs)
{
    double ms = beatsOf(value) * 60000 / tempoBpm;
    while (ms > longestMs)
        ms /= 2;
    return ms;
}

} // namespace

EffectChain::EffectChain(EffectStore& store, double rateHz)
    : store_(&store), fadeStep_(static_cast<float>(kBlockFrames / (kEffectFadeSeconds * rateHz))),
      glideKept_(Smoother::keptPerBlock(rateHz))
{
}

void EffectChain::follow(std::span<const PreparedEffect> wanted, const RouteInputs& inputs, double tempoBpm,
                         bool jump)
{
    for (Slot& slot : slots())
        if (slot.place >= 0) {
            const auto found = std::ranges::find_if(
                wanted, [&](const PreparedEffect& each) { return canGlide(slot.effect, each.effect); });
            slot.place = found == wanted.end() ? -1 : static_cast<int>(found - wanted.begin());
        }
    bringIn(wanted, jump);
    fade(putInOrder());
    for (Slot& slot : slots()) {
        const bool isNew = slot.place >= 0 && isNew_[slot.place];
        if (slot.place >= 0)
            move(slot, wanted[slot.place], inputs, tempoBpm, isNew);
        slot.unit->steer(slot.effect.values, isNew);
    }
}

void EffectChain::coast()
{
    fade(true);
    for (Slot& slot : slots())
        slot.unit->steer(slot.effect.values, false);
}

// An effect for which the store has no unit yet is tried again in the next block.
void EffectChain::bringIn(std::span<const PreparedEffect> wanted, bool jump)
{
    isNew_ = {};
    hushing_ = hushing_ && count_ > 0;
    if (hushing_)
        return;
    std::size_t next = 0;
    for (int place = 0; place < std::ssize(wanted); ++place) {
        if (const auto found = std::ranges::find(slots(), place, &Slot::place); found != slots().end()) {
            next = static_cast<std::size_t>(found - slots().begin()) + 1;
            continue;
        }
        const Effect& effect = wanted[place].effect;
        EffectUnit* unit = count_ < slots_.size() ? store_->take(effect.type) : nullptr;
        if (!unit)
            continue;
        ++count_;
        std::shift_right(slots().begin() + static_cast<std::ptrdiff_t>(next), slots().end(), 1);
        slots_[next++] = {
            .effect = effect, .unit = unit, .place = place, .input = jump ? Fade{1, 1} : Fade{}};
        isNew_[place] = true;
    }
}

// While nothing goes into any of them, the effects only add their tails to the sound, in whatever order.
bool EffectChain::putInOrder()
{
    if (std::ranges::all_of(slots(), [](const Slot& slot) { return slot.input.to == 0; }))
        std::ranges::sort(slots(), {}, &Slot::place);
    int last = -1;
    for (const Slot& slot : slots()) {
        if (slot.place >= 0 && slot.place < last)
            return false;
        last = std::max(last, slot.place);
    }
    return true;
}

void EffectChain::fade(bool inOrder)
{
    std::size_t kept = 0;
    for (Slot& slot : slots()) {
        slot.input.moveBy(slot.place >= 0 && inOrder ? fadeStep_ : -fadeStep_);
        slot.output.moveBy(slot.place >= 0 || slot.input.to > slot.input.from ? 0 : -fadeStep_);
        if (slot.output.restsAt(0) && slot.input.restsAt(0))
            store_->giveBack(slot.effect.type, *slot.unit);
        else if (Slot& place = slots_[kept++]; &place != &slot)
            place = slot;
    }
    count_ = kept;
}

void EffectChain::move(Slot& slot, const PreparedEffect& wanted, const RouteInputs& inputs, double tempoBpm,
                       bool jump) const
{
    EffectValues& values = slot.effect.values;
    for (const Knob& knob : wanted.knobs) {
        const auto target = static_cast<float>(knob.position + knob.shift(inputs));
        Smoother& position = slot.positions[knob.index];
        if (jump || knob.spec->kind == ValueKind::Choice)
            position = Smoother(target);
        position.moveTowards(target, glideKept_);
        const bool rests = position.value() == static_cast<float>(knob.position);
        values[knob.index] = rests ? knob.value : knob.valueAt(position.value());
    }
    if (slot.effect.type != EffectType::Delay)
        return;
    const Knob& time = wanted.knobs[indexOf(DelayParam::Time)];
    if (const auto sync = static_cast<NoteValue>(static_cast<int>(values[DelayParam::Sync]));
        sync != NoteValue::Free)
        values[DelayParam::Time] = syncedMs(sync, tempoBpm, time.limits.high) *
                                   time.valueAt(time.position + time.shift(inputs)) / time.value;
}

void EffectChain::hush()
{
    hushing_ = true;
    for (Slot& slot : slots())
        slot.place = -1;
}

void EffectChain::clear()
{
    for (Slot& slot : slots())
        store_->giveBack(slot.effect.type, *slot.unit);
    count_ = 0;
}

void EffectChain::process(StereoBlock block, int offset)
{
    for (Slot& slot : slots()) {
        if (slot.input.restsAt(1) && slot.output.restsAt(1)) {
            slot.unit->process(block);
            continue;
        }
        const auto shareAt = [offset](const Fade& fade, std::size_t i) {
            return smoothStep(between(fade.from, fade.to, kBlockTimes[offset + i]));
        };
        Block left;
        Block right;
        for (std::size_t i = 0; i < block.size(); ++i) {
            left[i] = shareAt(slot.input, i) * block.left[i];
            right[i] = shareAt(slot.input, i) * block.right[i];
            block.left[i] -= left[i];
            block.right[i] -= right[i];
        }
        slot.unit->process(StereoBlock{left, right}.part(0, block.size()));
        for (std::size_t i = 0; i < block.size(); ++i) {
            block.left[i] += shareAt(slot.output, i) * left[i];
            block.right[i] += shareAt(slot.output, i) * right[i];
        }
    }
}

bool EffectChain::holdsScarceUnit() const
{
    return std::ranges::any_of(slots(),
                               [&](const Slot& slot) { return !store_->hasSpare(slot.effect.type); });
}

double EffectChain::memorySeconds() const
{
    double seconds = 0;
    for (const Slot& slot : slots())
        seconds += slot.unit->memorySeconds();
    return seconds;
}

} // namespace timbrel::studio
