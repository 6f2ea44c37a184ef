#include "engine/studio/playing/part_player.h"

#include <cmath>
#include <functional>
#include <utility>

namespace timbrel::studio {
namespace {

/// How many earlier strikes of a key ring on under a pedal.
constexpr std::ptrdiff_t kMostEarlierStrikes = 2;

// With the soft pedal fully down a note is struck more gently, and so darker, and is quieter besides.
constexpr float kSoftPedalVelocityShare = 0.15F;
constexpr float kSoftPedalLevelShare = 0.25F;

} // namespace

PartPlayer::PartPlayer(int index, const Surroundings& surroundings, VoicePool& pool)
    : index_(index), surroundings_(surroundings), pool_(pool)
{
    notes_.reserve(kPolyphony);
}

bool PartPlayer::isPlayable(int key) const
{
    return assignment().instrument && key >= assignment().lowKey && key <= assignment().highKey &&
           surroundings_.keyHz(index_, key) > 0;
}

Voicing PartPlayer::voicing() const
{
    if (instrument().voicing == Voicing::Shared)
        return Voicing::Shared;
    if (state().isOn(cc::kLegato))
        return Voicing::Legato;
    return isMono_ && instrument().voicing == Voicing::Poly ? Voicing::Mono : instrument().voicing;
}

void PartPlayer::noteOn(int channel, int key, int velocity)
{
    if (!isPlayable(key))
        return;
    const bool latched = makeWayFor(channel, key);
    // A note that CC 84 names does not go on beside the new one: it slides there.
    const auto slides = [&](const HeldNote& held) {
        return held.channel == channel && held.key == portamentoKey_;
    };
    const auto origin = std::ranges::find_if(notes_, slides);
    Voice* sliding =
        origin != notes_.end() && voicing() == Voicing::Poly ? pool_.find(origin->voice) : nullptr;
    const VoiceHandle slidingHandle = sliding ? origin->voice : VoiceHandle{};
    if (sliding)
        notes_.erase(origin);
    notes_.push_back(
        {.channel = channel, .key = key, .velocity = velocity, .latched = latched, .voice = slidingHandle});
    if (sliding)
        sliding->takeOver(strikeOf(notes_.back(), true, sliding));
    else
        sound(notes_.back(), notes_.size() > 1);
}

/// Ends what a new strike replaces. Returns whether the sostenuto pedal has that key.
bool PartPlayer::makeWayFor(int channel, int key)
{
    const auto isSameKey = [&](const HeldNote& held) { return held.channel == channel && held.key == key; };
    const bool latched =
        std::ranges::any_of(notes_, [&](const HeldNote& held) { return isSameKey(held) && held.latched; });
    const bool ringsOn = voicing() == Voicing::Poly && (latched || state().isOn(cc::kSustain));
    while (std::ranges::count_if(notes_, isSameKey) > (ringsOn ? kMostEarlierStrikes : 0)) {
        // Of the two oldest, the one struck harder stays.
        const auto oldest = std::ranges::find_if(notes_, isSameKey);
        const auto next = std::find_if(oldest + 1, notes_.end(), isSameKey);
        drop(next != notes_.end() && next->velocity < oldest->velocity ? next : oldest);
    }
    if (notes_.size() == kPolyphony)
        drop(notes_.begin());
    return latched;
}

void PartPlayer::drop(std::vector<HeldNote>::iterator held)
{
    // In a mono mode the new note takes over the last voice, but not one from before MIDI chose that mode.
    if (Voice* voice = pool_.find(held->voice); voice && voicing() == Voicing::Shared)
        voice->dropNote(held->key);
    else if (voice && (voicing() == Voicing::Poly || held->voice.serial != lastVoice_.serial))
        voice->fadeOut();
    notes_.erase(held);
}

Strike PartPlayer::strikeOf(const HeldNote& held, bool overlaps, const Voice* last)
{
    const float softness = state().level(cc::kSoftPedal);
    const float velocity = static_cast<float>(held.velocity) * (1 - kSoftPedalVelocityShare * softness);
    Strike strike{
        .note = {held.key, static_cast<int>(std::lround(velocity)), surroundings_.keyHz(index_, held.key)},
        .channel = held.channel,
        .overlaps = overlaps,
        .previousHz = last ? last->context().noteHz : lastHz_,
        .gain = 1 - kSoftPedalLevelShare * softness};
    if (portamentoKey_ || state().isOn(cc::kPortamento))
        strike.portamentoSeconds = state().portamentoSeconds();
    if (const std::optional<int> from = std::exchange(portamentoKey_, std::nullopt))
        strike.previousHz = surroundings_.keyHz(index_, *from);
    lastHz_ = strike.note.frequencyHz;
    return strike;
}

void PartPlayer::sound(HeldNote& held, bool overlaps)
{
    const Voicing voicing = this->voicing();
    Voice* last = voicing == Voicing::Poly ? nullptr : pool_.find(lastVoice_);
    const Strike strike = strikeOf(held, overlaps, last);
    if (last &&
        (voicing == Voicing::Shared || (voicing == Voicing::Legato && overlaps && last->context().gate))) {
        last->takeOver(strike);
    } else {
        if (last)
            last->fadeOut();
        lastVoice_ = pool_.start(instrument(), index_, strike);
    }
    if (voicing == Voicing::Mono || voicing == Voicing::Legato)
        for (HeldNote& other : notes_) {
            // A chord may have been sounding when MIDI made the part mono.
            if (Voice* voice = pool_.find(other.voice); voice && other.voice.serial != lastVoice_.serial)
                voice->release();
            other.voice = {};
        }
    held.voice = lastVoice_;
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
    if (notes_.empty() || state().isOn(cc::kSustain))
        return;
    const auto isHeld = [](const HeldNote& held) { return held.keyDown || held.latched; };
    const Voicing voicing = this->voicing();
    const bool anyHeld = std::ranges::any_of(notes_, isHeld);
    const bool newestEnds = !isHeld(notes_.back());
    for (const HeldNote& held : notes_)
        if (Voice* voice = pool_.find(held.voice); voice && !isHeld(held)) {
            const bool isHandedOn = voicing == Voicing::Shared || (voicing != Voicing::Poly && newestEnds);
            if (!isHandedOn || !anyHeld || held.voice.serial != lastVoice_.serial)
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
    if (const bool down = state().isOn(cc::kSostenuto); down != sostenuto_) {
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
        for (HeldNote& held : notes_) {
            held.keyDown = false;
            if (Voice* voice = pool_.find(held.voice))
                voice->keyUp();
        }
        releaseKeyless();
        lastHz_ = 0;
        isMono_ = controller >= cc::kMonoMode ? controller == cc::kMonoMode : isMono_;
    } else if (controller == cc::kPortamentoFrom) {
        portamentoKey_ = value;
    } else if (controller == cc::kResetControllers) {
        portamentoKey_.reset();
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
    const bool onlyNewest = voicing() == Voicing::Mono || voicing() == Voicing::Legato;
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
    pool_.buses().hush(index_);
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
