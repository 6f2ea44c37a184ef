#include "engine/studio/voice/source_copies.h"

#include "engine/studio/voice/mix.h"

namespace timbrel::studio {

template <typename Visit>
void SourceCopies::forEach(VoiceContext& context, int first, const Visit& visit)
{
    const bool isOurs = unison_ && !context.instrument->playsUnison;
    const double pitchRatio = context.pitchRatio;
    for (context.copy = first; context.copy < count_; ++context.copy) {
        if (isOurs) {
            context.pitchRatio = pitchRatio * unison_->ratios[context.copy];
            context.startTurns = unison_->startTurns[context.copy];
        }
        visit(*voices_[context.copy]);
    }
    context.pitchRatio = pitchRatio;
    context.startTurns = 0;
    context.copy = 0;
}

// An edit that asks for more copies gets as many as there is room for.
void SourceCopies::resize(VoiceContext& context, int count)
{
    while (count_ > count)
        slots_->giveBack(taken_[--count_]);
    const int first = count_;
    for (; count_ < count && slots_->freeCount() > 0; ++count_) {
        taken_[count_] = slots_->take();
        voices_[count_] = &source_->voice(taken_[count_]);
        gains_[count_] = {};
    }
    forEach(context, first, [&](SourceVoice& voice) {
        voice.start(context);
        voice.noteOn(context, context.note);
    });
}

void SourceCopies::start(Source& source, VoiceContext& context, const UnisonCopies* unison)
{
    source_ = &source;
    unison_ = unison;
    context.unison = context.instrument->playsUnison ? unison : nullptr;
    resize(context, slotsFor(*context.instrument));
    gains_ = unison ? unison->gains : UnisonCopies{}.gains;
}

void SourceCopies::stop()
{
    while (count_ > 0)
        slots_->giveBack(taken_[--count_]);
}

void SourceCopies::noteOn(VoiceContext& context, const Note& note)
{
    forEach(context, 0, [&](SourceVoice& voice) { voice.noteOn(context, note); });
}

void SourceCopies::noteOff(VoiceContext& context, int key)
{
    forEach(context, 0, [&](SourceVoice& voice) { voice.noteOff(context, key); });
}

void SourceCopies::edited()
{
    for (SourceVoice* voice : std::span(voices_).first(count_))
        voice->edited();
}

void SourceCopies::renderUnison(VoiceContext& context, const UnisonCopies* unison, SourceOutput& out)
{
    unison_ = unison;
    if (context.instrument->playsUnison)
        context.unison = unison;
    else if (const int count = unison ? unison->count : 1; count != count_)
        resize(context, count);
    if (context.instrument->playsUnison || !unison)
        return voices_[0]->render(context, out);

    out.left = out.right = {};
    out.stereo = true;
    const BlockMixer mixBlock = blockMixer();
    forEach(context, 0, [&](SourceVoice& voice) {
        SourceOutput copy;
        voice.render(context, copy);
        const PanRamp gains{gains_[context.copy], unison->gains[context.copy]};
        mixBlock(copy.left, copy.stereo ? copy.right : copy.left, {}, gains, out.left.data(),
                 out.right.data());
        gains_[context.copy] = gains.to;
        out.ownsAmplitude = copy.ownsAmplitude;
        out.ringing = out.ringing || copy.ringing;
    });
}

} // namespace timbrel::studio
