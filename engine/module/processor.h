#pragma once

#include "engine/module/tone.h"

namespace timbrel::module {

/// One of the six tone processors: a patch, a noise generator and four tones.
class Processor {
public:
    /// Both must outlive their use here.
    void connect(const Rom& rom) { rom_ = &rom; }
    void connect(const Controllers& controllers) { controllers_ = &controllers; }

    /// Sounding tones keep their state and their wavetables, and read all else from the new patch.
    void load(const PatchWords& patch, int slot);

    /// For a patch message, after which the patch is no longer that of a slot.
    PatchWords& editPatch();

    void setVolume(int volume) { outVolume_ = volume == 0 ? 0 : 256 * volume + 255; }

    void startTone(int tone, const NoteStart& note);
    void releaseTone(int tone) { tones_[tone].release(patch_); }
    void cutTones();

    /// Every sounding tone gets a new wavetable at the next tick.
    void requestRefresh() { refreshRequested_ = true; }

    /// On a slow tick, with the controllers of its channel that have just changed.
    void noteChanges(Controllers::Changes changes);

    void tick(bool slow);

    /// Adds its output for some frames within one tick, the first of which has this number.
    void addTo(std::span<int> sums, std::uint64_t firstFrame);

    int slot() const { return slot_; }
    const PatchWords& patch() const { return patch_; }
    const Tone& tone(int index) const { return tones_[index]; }

private:
    /// What it plays until it is sent a patch.
    static PatchWords bootPatch();

    ToneContext context() const { return {patch_, *controllers_, *rom_, outVolume_}; }
    int drawNoise();

    const Rom* rom_ = nullptr;
    const Controllers* controllers_ = nullptr;
    PatchWords patch_ = bootPatch();
    int slot_ = -1;
    int outVolume_ = kFull;
    bool refreshRequested_ = false;
    std::size_t noisePosition_ = 0; // F18
    int latestNoise_ = 0;
    int sent_ = 0;
    std::array<Tone, kTones> tones_{};
};

} // namespace timbrel::module
