#include "engine/studio/playing/voice_pool.h"

#include "engine/studio/sources/registry.h"

#include <tuple>

namespace timbrel::studio {

VoicePool::VoicePool(const Surroundings& surroundings) : voices_(kVoiceSlots, Voice(surroundings))
{
    for (const SourceType& type : sourceTypes())
        sources_.push_back(type.create(surroundings.rateHz));
    turns_.reserve(kVoiceSlots);
}

VoiceHandle VoicePool::start(const PreparedInstrument& instrument, int part, const Strike& strike)
{
    makeRoom(part);
    const auto slot = static_cast<int>(std::ranges::find(taken_, false) - taken_.begin());
    taken_[slot] = true;
    voices_[slot].start(instrument, sourceOf(instrument).voice(slot), part, strike, ++serial_, frame_);
    turns_.insert(turns_.begin() + static_cast<std::ptrdiff_t>(next_), {&voices_[slot], frame_});
    return {slot, serial_};
}

// A released note goes before a held one, then the part's own before another's, then the oldest.
void VoicePool::makeRoom(int part)
{
    if (turns_.size() < kPolyphony)
        return;
    const auto claimOf = [&](const Voice& voice) {
        return std::tuple(!voice.isReleased(), !voice.isReleased() && voice.context().part != part,
                          voice.serial());
    };
    int playing = 0;
    Voice* weakest = nullptr;
    forEach([&](Voice& voice) {
        ++playing;
        if (!weakest || claimOf(voice) < claimOf(*weakest))
            weakest = &voice;
    });
    if (playing >= kPolyphony)
        weakest->fadeOut();

    // It takes hundreds of notes in a few milliseconds to fill every slot with fading voices. One that
    // has not yet made a sound is the best to drop.
    if (turns_.size() == kVoiceSlots) {
        const auto dropped = std::ranges::min_element(turns_, {}, [](const Turn& turn) {
            return std::tuple(!turn.voice->isFading(), turn.begun, turn.voice->serial());
        });
        remove(static_cast<std::size_t>(dropped - turns_.begin()));
    }
}

void VoicePool::remove(std::size_t turn)
{
    taken_[turns_[turn].voice - voices_.data()] = false;
    soundUntil_ = std::max(soundUntil_, turns_[turn].frame);
    turns_.erase(turns_.begin() + static_cast<std::ptrdiff_t>(turn));
    if (turn < next_)
        --next_;
    if (next_ == turns_.size())
        next_ = 0;
}

Voice* VoicePool::find(VoiceHandle handle)
{
    Voice& voice = voices_[handle.slot];
    return taken_[handle.slot] && voice.serial() == handle.serial && !voice.isFading() ? &voice : nullptr;
}

void VoicePool::render(int frames, float* mixLeft, float* mixRight)
{
    const std::int64_t end = frame_ + frames;
    while (!turns_.empty() && turns_[next_].frame < end) {
        // A voice is one long chain of dependent steps. Taking a batch of voices through each stage in
        // turn lets the processor overlap their chains.
        std::size_t due = 0;
        for (; due < std::min(scratch_.size(), turns_.size() - next_) && turns_[next_ + due].frame < end;
             ++due)
            turns_[next_ + due].voice->advance(turns_[next_ + due].frame);
        for (std::size_t i = 0; i < due; ++i)
            turns_[next_ + i].voice->generate(scratch_[i]);
        for (SourceOutput& block : std::span(scratch_).first(due)) {
            Turn& turn = turns_[next_];
            const std::int64_t offset = turn.frame - frame_;
            turn.voice->mix(block, mixLeft + offset, mixRight + offset);
            turn.frame += kBlockFrames;
            turn.begun = true;
            if (turn.voice->isFinished())
                remove(next_);
            else if (++next_ == turns_.size())
                next_ = 0;
        }
    }
    frame_ = end;
}

bool VoicePool::plays(const PreparedInstrument& instrument) const
{
    return std::ranges::any_of(
        turns_, [&](const Turn& turn) { return turn.voice->context().instrument == &instrument; });
}

void VoicePool::snapshot(EngineState& state) const
{
    std::array<const Voice*, kVoiceSlots> playing{};
    state.voiceCount = 0;
    for (const Turn& turn : turns_)
        if (!turn.voice->isFading())
            playing[state.voiceCount++] = turn.voice;
    state.shownCount = std::min<int>(state.voiceCount, EngineState::kMaxShownVoices);
    std::partial_sort(playing.begin(), playing.begin() + state.shownCount, playing.begin() + state.voiceCount,
                      [](const Voice* a, const Voice* b) { return a->serial() > b->serial(); });
    for (int i = 0; i < state.shownCount; ++i)
        playing[i]->describe(state.voices[i]);
}

} // namespace timbrel::studio
