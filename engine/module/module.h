#pragma once

#include "engine/module/allocator.h"
#include "engine/module/mixer.h"
#include "engine/module/processor.h"

namespace timbrel::module {

/// What the module keeps for later.
struct Storage {
    std::array<PatchWords, kSlots> patches{};
    std::array<PerformanceBytes, kPerformances> performances{};
    Banks banks{};

    bool operator==(const Storage&) const = default;
};

/// The whole module, sample for sample, freshly powered and blank: docs/module/sound.md.
///
/// One thread at a time may use it. Nothing allocates, locks or throws, so that can be the audio thread.
/// A call with an index out of range does nothing (F16). It takes about 250 kB: keep it off the stack.
class Module {
public:
    /// The ROM must outlive its use here.
    explicit Module(const Rom& rom = standInRom());
    Module(const Module&) = delete;
    Module& operator=(const Module&) = delete;

    void setRom(const Rom& rom);

    /// One whole message, which takes effect before the next frame.
    void handleMidi(std::uint8_t status, std::uint8_t data1, std::uint8_t data2);

    /// The frames do not depend on how they are split into calls.
    void render(std::span<Frame> out);

    // What the USB messages do.

    /// Calls `edit` with the staging patch and with the patch of each processor.
    template <typename Edit>
    void editPatch(Edit edit)
    {
        edit(staged_);
        for (Processor& processor : processors_)
            edit(processor.editPatch());
    }
    void savePatch(int slot);
    void loadPatch(int slot);
    void storePerformance(int index, const PerformanceBytes& performance);
    void selectPerformance(int index);
    void setBanks(const Banks& banks) { storage_.banks = banks; }
    void setVolume(int volume) { mixer_.setVolume(volume); }

    // What an editor needs and the hardware cannot do. The exact path uses none of it.

    /// Stores the patch. Processors that play this slot take it at once and rebuild their wavetables.
    void replacePatch(int slot, const PatchWords& patch);

    /// Stores the performance. If it is the selected one, new volumes and a new Haas delay act under
    /// held notes, and any other change that matters selects it afresh.
    void replacePerformance(int index, const PerformanceBytes& performance);

    /// Every sounding tone gets a new wavetable at the next tick.
    void requestRefresh();

    /// Silence from the next frame, with no key or pedal held.
    void cutAllTones();

    // For displays and tests.

    std::array<ToneState, kVoices> tones() const;
    bool isSounding() const; ///< Whether any tone is active. The Mixer's delays follow.
    double limiterGain() const { return mixer_.limiterGain() / 65536.0; }
    unsigned limiterWraps() const { return mixer_.wrapCount(); }
    std::optional<int> selectedPerformance() const { return selected_; }
    const Storage& storage() const { return storage_; }
    const PatchWords& patchOf(int processor) const { return processors_[processor].patch(); }

private:
    void noteOn(int channel, int note, int velocity);
    void controlChange(int channel, int controller, int value);
    void programChange(int program);
    void release(Allocator::Voices voices);
    void tick();

    Storage storage_;
    PatchWords staged_;
    std::optional<int> selected_;
    PerformanceBytes playing_; ///< The selected performance, as it was when it was selected.
    int bankMsb_ = 0;
    int bankLsb_ = 0;

    Allocator allocator_;
    /// The last belongs to processors on no valid channel, and never changes.
    std::array<Controllers, kChannels + 1> controllers_{};
    std::array<Processor, kProcessors> processors_{};
    Mixer mixer_;

    std::uint64_t frame_ = 0;
    std::uint64_t noteCount_ = 0;
    int timerCycles_ = 0;
    int fastTicks_ = 0; ///< Since the last slow one.
};

} // namespace timbrel::module
