#pragma once

#include "engine/studio/effects/effect_store.h"
#include "engine/studio/modulation/smoother.h"

#include <cmath>

namespace timbrel::studio {

/// The effects of one patch at work. It follows the patch's list without a click: an effect fades in and out
/// against the dry sound, and for a change of order all step aside, with their tails still ringing.
/// Audio thread.
class EffectChain {
public:
    EffectChain(EffectStore& store, double rateHz);

    /// Once a block. With `jump` the effects are in at once, for a chain that no sound has entered yet.
    void follow(std::span<const PreparedEffect> wanted, const RouteInputs& inputs, double tempoBpm,
                bool jump);
    /// Once a block instead, when the patch has gone: the effects keep their last values.
    void coast();

    /// Fades out the tails. The effects come back empty if the chain still follows a patch.
    void hush();
    /// Gives every unit back at once.
    void clear();

    /// `block` starts `offset` frames into the block that was steered.
    void process(StereoBlock block, int offset);

    bool isEmpty() const { return count_ == 0; }
    /// Whether it holds a unit of a type that the store has run out of.
    bool holdsScarceUnit() const;
    double memorySeconds() const;

private:
    /// From 0 to 1, at the start and at the end of the block.
    struct Fade {
        float from = 0;
        float to = 0;

        /// One that is under way goes on to its end first, since turning round would make a corner.
        void moveBy(float step)
        {
            if (to > 0 && to < 1)
                step = std::copysign(step, to - from);
            *this = {to, std::clamp(to + step, 0.0F, 1.0F)};
        }
        bool restsAt(float level) const { return from == level && to == level; }
    };

    struct Slot {
        Effect effect; ///< With the values that play.
        EffectUnit* unit = nullptr;
        int place = -1; ///< In the patch's list, or -1 on its way out.
        Fade input{};   ///< What does not go in goes past.
        Fade output{1, 1};
        std::array<Smoother, EffectValues{}.size()> positions{};
    };

    std::span<Slot> slots() { return std::span(slots_).first(count_); }
    std::span<const Slot> slots() const { return std::span(slots_).first(count_); }
    void bringIn(std::span<const PreparedEffect> wanted, bool jump);
    bool putInOrder();
    void fade(bool inOrder);
    void move(Slot& slot, const PreparedEffect& wanted, const RouteInputs& inputs, double tempoBpm,
              bool jump) const;

    EffectStore* store_;
    float fadeStep_;
    float glideKept_;
    std::array<Slot, 2 * kMaxEffects> slots_{};
    std::size_t count_ = 0;
    bool hushing_ =
        false; ///< No effect comes in until the old ones have gone, or it would catch the fading notes.
    std::array<bool, kMaxEffects> isNew_{}; ///< By place.
};

} // namespace timbrel::studio
