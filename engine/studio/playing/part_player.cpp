#include "engine/studio/playing/part_player.h"

#include <functional>

namespace timbrel::studio {

PartPlayer::PartPlayer(int index, const Surroundings& surroundings, VoicePool& pool)
    : index_(index), surroundings_(surroundings), pool_(pool)
{
    notes_.reserve(kPolyphony);
}

bool PartPlayer::isPlayable(int key) const
{
    return assignment().instrument && key >= assignment().lowKey && key <= assignment().highKey &&
           surroundings_.keyHz(key) > 0;
}

void PartPlayer::noteOn(int channel, int key, int velocity)
{
    if (!isPlayable(key))
        return;
    // The same key again replaces its note. So does any key the oldest, once MPE has filled the list.
    auto replaced = std::ranges::find_if(
        notes_, [&](const HeldNote& held) { return held.channel == channel && held.key == key; });
    const bool latched = replaced != notes_.end() && replaced->latched;
    if (replaced == notes_.end() && notes_.size() == kPolyphony)
        replaced = notes_.begin();
    if (replaced != notes_.end()) {
        if (Voice* voice = pool_.find(replaced->voice); voice && instrument().voicing == Voicing::Poly)
            voice->fadeOut();
        else if (voice && instrument().voicing == Voicing::Shared)
            voice->dropNote(replaced->key);
        notes_.erase(replaced);
    }
    notes_.push_back({.channel = channel, .key = key, .velocity = velocity, .latched = latched});
    sound(notes_.back(), notes_.size() > 1);
}

void PartPlayer::sound(HeldNote& held, bool overlaps)
{
    const Voicing voicing = instrument().voicing;
    Voice* last = voicing == Voicing::Poly ? nullptr : pool_.find(lastVoice_);
    const Strike strike{.note = {held.key, held.velocity, surroundings_.keyHz(held.key)},
                        .channel = held.channel,
                        .overlaps = overlaps,
                        .previousHz = last ? last->context().noteHz : lastHz_};
    if (last &&
        (voicing == Voicing::Shared || (voicing == Voicing::Legato && overlaps && last->context().gate))) {
        last->takeOver(strike);
    } else {
        if (last)
            last->fadeOut();
        lastVoice_ = pool_.start(instrument(), index_, strike);
    }
    if (voicing == Voicing::Mono || voicing == Voicing::Legato)
        for (HeldNote& other : notes_)
            other.voice = {};
    held.voice = lastVoice_;
    lastHz_ = strike.note.frequencyHz;
}

void PartPlayer::noteOff(int channel, int key)
{
    for (HeldNote& held : notes_)
        if (held.channel == channel && held.key == key) {
            held.keyDown = false;
            if (Voice* voice = pool_.find(held.voice); voice && voice->channel() == channel)
                voice->keyUp();
        }
    endUnheldNotes();
}

void PartPlayer::endUnheldNotes()
{
    if (notes_.empty() || surroundings_.channels[index_].isOn(cc::kSustain))
        return;
    const auto isHeld = [](const HeldNote& held) { return held.keyDown || held.latched; };
    const Voicing voicing = instrument().voicing;
    const bool anyHeld = std::ranges::any_of(notes_, isHeld);
    const bool newestEnds = !isHeld(notes_.back());
    for (const HeldNote& held : notes_)
        if (Voice* voice = pool_.find(held.voice); voice && !isHeld(held)) {
            if (voicing == Voicing::Poly || !anyHeld)
                voice->release();
            if (voicing == Voicing::Shared)
                voice->dropNote(held.key);
        }
    std::erase_if(notes_, std::not_fn(isHeld));

    // One voice goes back to the key that is still down.
    if (anyHeld && newestEnds && (voicing == Voicing::Mono || voicing == Voicing::Legato))
        sound(notes_.back(), true);
}

void PartPlayer::keyPressure(int channel, int key, float pressure)
{
    for (const HeldNote& held : notes_)
        if (Voice* voice = pool_.find(held.voice); voice && held.channel == channel && held.key == key)
            voice->setKeyPressure(pressure);
}

void PartPlayer::followPedals()
{
    if (const bool down = surroundings_.channels[index_].isOn(cc::kSostenuto); down != sostenuto_) {
        sostenuto_ = down;
        for (HeldNote& held : notes_)
            held.latched = down && held.keyDown;
    }
    endUnheldNotes();
}

void PartPlayer::control(int controller, int value)
{
    if (controller == cc::kAllSoundOff) {
        fadeAll();
    } else if (controller >= cc::kAllNotesOff) {
        // This stands for a note-off on every key, so the pedals still hold their notes.
        for (HeldNote& held : notes_)
            held.keyDown = false;
        releaseKeyless();
        lastHz_ = 0;
    } else if (controller == cc::kResetControllers) {
        for (const HeldNote& held : notes_)
            keyPressure(held.channel, held.key, 0);
    }
    followPedals();
    if (assignment().instrument)
        pool_.sourceOf(instrument()).control(*this, controller, value);
}

void PartPlayer::gesture(const Gesture& gesture)
{
    if (assignment().instrument)
        pool_.sourceOf(instrument()).gesture(*this, gesture);
}

void PartPlayer::instrumentChanged(bool edited)
{
    if (!edited) {
        pool_.forEach([&](Voice& voice) {
            if (voice.context().part == index_ && voice.context().gate)
                voice.fadeOut();
        });
        std::erase_if(notes_, [&](const HeldNote& held) { return !held.keyDown || !isPlayable(held.key); });
        lastVoice_ = {};
    }
    if (!assignment().instrument)
        return;
    pool_.sourceOf(instrument()).load(*this, edited);
    if (edited)
        return;
    const bool onlyNewest = instrument().voicing == Voicing::Mono || instrument().voicing == Voicing::Legato;
    for (HeldNote& held : notes_)
        if (!onlyNewest || &held == &notes_.back()) {
            lastHz_ = 0;
            sound(held, false);
        }
}

void PartPlayer::releaseAll()
{
    for (const HeldNote& held : notes_)
        if (Voice* voice = pool_.find(held.voice)) {
            voice->release();
            if (voice->context().instrument->voicing == Voicing::Shared)
                voice->dropNote(held.key);
        }
    notes_.clear();
    releaseKeyless();
    lastHz_ = 0;
}

void PartPlayer::fadeAll()
{
    pool_.forEach([&](Voice& voice) {
        if (voice.context().part == index_)
            voice.fadeOut();
    });
    releaseAll();
}

bool PartPlayer::leads() const
{
    return std::ranges::none_of(std::span(surroundings_.layout).first(index_),
                                [&](const auto& lower) { return lower.instrument == &instrument(); });
}

void PartPlayer::startKeyless()
{
    if (Voice* voice = pool_.find(keylessVoice_)) {
        if (voice->context().gate)
            return;
        voice->fadeOut();
    }
    keylessVoice_ = pool_.start(instrument(), index_, {.note = {.keyless = true}, .channel = index_});
}

void PartPlayer::releaseKeyless()
{
    if (Voice* voice = pool_.find(keylessVoice_))
        voice->release();
}

} // namespace timbrel::studio
