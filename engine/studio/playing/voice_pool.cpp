#include "engine/studio/playing/voice_pool.h"

#include "engine/studio/sources/registry.h"

#include <tuple>

namespace timbrel::studio {
namespace {

/// The source voices that notes may hold under unison. The rest are for notes that fade.
constexpr int kMostPlayingSlots = kVoiceSlots * 3 / 4;

} // namespace

VoicePool::VoicePool(const Surroundings& surroundings)
    : rateHz_(surroundings.rateHz), sources_(sourceTypes().size()), buses_(surroundings),
      voices_(kVoiceSlots, Voice(surroundings, sourceSlots_))
{
    turns_.reserve(kVoiceSlots);
}

void VoicePool::provide(const Needs& needs)
{
    buses_.provide(needs.effectUnits);
    for (std::size_t i = 0; i < sources_.size(); ++i) {
        if (needs.sourceCopies[i] == 0)
            continue;
        if (!sources_[i])
            sources_[i] = sourceTypes()[i].create(rateHz_);
        sources_[i]->expectUnison(needs.sourceCopies[i]);
    }
}

VoiceHandle VoicePool::start(const PreparedInstrument& instrument, int part, const Strike& strike)
{
    makeRoom(part, SourceCopies::slotsFor(instrument));
    const auto slot = static_cast<int>(std::ranges::find(taken_, false) - taken_.begin());
    taken_[slot] = true;
    voices_[slot].start(instrument, sourceOf(instrument), buses_.busFor(instrument, part, frame_), part,
                        strike, ++serial_, frame_);
    turns_.insert(turns_.begin() + static_cast<std::ptrdiff_t>(next_), {&voices_[slot], frame_});
    return {slot, serial_};
}

// A released note goes before a held one, then the part's own before another's, then the oldest.
void VoicePool::makeRoom(int part, int slots)
{
    if (kVoiceSlots - sourceSlots_.freeCount() + slots <= kPolyphony)
        return;
    const auto claimOf = [&](const Voice& voice) {
        return std::tuple(!voice.isReleased(), !voice.isReleased() && voice.context().part != part,
                          voice.serial());
    };
    for (bool isFull = true; isFull;) {
        int notes = 0;
        int heldSlots = 0;
        Voice* weakest = nullptr;
        forEach([&](Voice& voice) {
            ++notes;
            heldSlots += voice.slotCount();
            if (!weakest || claimOf(voice) < claimOf(*weakest))
                weakest = &voice;
        });
        isFull = weakest && (notes >= kPolyphony || heldSlots + slots > kMostPlayingSlots);
        if (isFull)
            weakest->fadeOut();
    }

    // It takes hundreds of notes in a few milliseconds to fill every slot with fading voices. One that
    // has not yet made a sound is the best to drop.
    while (sourceSlots_.freeCount() < slots) {
        const auto dropped = std::ranges::min_element(turns_, {}, [](const Turn& turn) {
            return std::tuple(!turn.voice->isFading(), turn.begun, turn.voice->serial());
        });
        remove(static_cast<std::size_t>(dropped - turns_.begin()));
    }
}

// Only its sound tells how far a note has died away, and one block is less than a cycle of a low one.
void VoicePool::shed(float share)
{
    constexpr double kMeasuredSeconds = 0.008;
    shedShare_ = share;
    shedFrame_ = frame_ + static_cast<std::int64_t>(kMeasuredSeconds * rateHz_);
    for (Turn& turn : turns_)
        turn.peak = 0;
}

void VoicePool::fadeQuietest()
{
    const auto wanted = static_cast<int>(std::ceil(shedShare_ * static_cast<float>(turns_.size())));
    shedShare_ = 0;
    const auto mustStay = [](const Turn& turn) { return turn.voice->isFading() || turn.voice->isKeyDown(); };
    for (int i = 0; i < wanted; ++i, ++shedCount_) {
        const auto weakest = std::ranges::min_element(turns_, {}, [&](const Turn& turn) {
            return std::tuple(mustStay(turn), !turn.voice->isReleased(), turn.peak);
        });
        if (mustStay(*weakest))
            return;
        weakest->voice->fadeOut();
    }
}

void VoicePool::remove(std::size_t turn)
{
    turns_[turn].voice->stop();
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

void VoicePool::render(StereoBlock out)
{
    for (std::size_t done = 0; done < out.size();) {
        const auto offset = static_cast<std::size_t>(frame_ % kBlockFrames);
        const StereoBlock piece = out.part(done, std::min(kBlockFrames - offset, out.size() - done));
        const auto end = frame_ + static_cast<std::int64_t>(piece.size());
        if (offset == 0)
            buses_.steer(frame_);
        if (shedShare_ > 0 && frame_ >= shedFrame_)
            fadeQuietest();
        renderVoicesUntil(end);
        buses_.render(frame_, piece);
        if (buses_.hasTails())
            soundUntil_ = std::max(soundUntil_, end);
        frame_ = end;
        done += piece.size();
    }
}

/// Every block that starts before then.
void VoicePool::renderVoicesUntil(std::int64_t end)
{
    while (!turns_.empty() && turns_[next_].frame < end) {
        // A voice is one long chain of dependent steps. Taking a batch of voices through each stage in
        // turn lets the processor overlap their chains.
        std::size_t due = 0;
        for (; due < std::min(scratch_.size(), turns_.size() - next_) && turns_[next_ + due].frame < end;
             ++due)
            turns_[next_ + due].voice->advance(turns_[next_ + due].frame);
        for (std::size_t i = 0; i < due; ++i)
            turns_[next_ + i].voice->generate(scratch_[i], filters_);
        filters_.run();
        for (VoiceBlocks& blocks : std::span(scratch_).first(due)) {
            Turn& turn = turns_[next_];
            turn.voice->mix(blocks, turn.frame);
            if (shedShare_ > 0)
                turn.peak = std::max(turn.peak, turn.voice->peakOf(blocks));
            turn.frame += kBlockFrames;
            turn.begun = true;
            if (turn.voice->isFinished())
                remove(next_);
            else if (++next_ == turns_.size())
                next_ = 0;
        }
    }
}

bool VoicePool::plays(const PreparedInstrument& instrument) const
{
    return std::ranges::any_of(
        turns_, [&](const Turn& turn) { return turn.voice->context().instrument == &instrument; });
}

void VoicePool::snapshot(EngineState& state) const
{
    std::array<const Voice*, kVoiceSlots> playing{};
    state.shedVoices = shedCount_;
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
