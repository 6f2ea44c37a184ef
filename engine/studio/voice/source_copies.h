#pragma once

#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// Which of the sources' voices are in use. All sources share the one count.
class SourceSlots {
public:
    int freeCount() const { return kVoiceSlots - takenCount_; }

    /// The lowest that is free. There must be one.
    int take()
    {
        const auto slot = std::ranges::find(taken_, false);
        *slot = true;
        ++takenCount_;
        return static_cast<int>(slot - taken_.begin());
    }

    void giveBack(int slot)
    {
        taken_[slot] = false;
        --takenCount_;
    }

private:
    std::array<bool, kVoiceSlots> taken_{};
    int takenCount_ = 0;
};

/// The source voices that play one note: one, or under unison one for each copy, unless the source has a way
/// of its own. Each call changes the context for each copy, and leaves it as it was.
class SourceCopies {
public:
    explicit SourceCopies(SourceSlots& slots) : slots_(&slots) {}

    /// How many slots a new note takes.
    static int slotsFor(const PreparedInstrument& instrument)
    {
        return instrument.playsUnison ? 1 : std::clamp(instrument.patch.unison.voices, 1, kMaxUnison);
    }

    /// `unison` is null for a note with one copy.
    void start(Source& source, VoiceContext& context, const UnisonCopies* unison);
    void stop();

    void noteOn(VoiceContext& context, const Note& note);
    void noteOff(VoiceContext& context, int key);
    void edited();

    void render(VoiceContext& context, const UnisonCopies* unison, SourceOutput& out)
    {
        if (unison || unison_)
            renderUnison(context, unison, out);
        else
            voices_[0]->render(context, out);
    }

    /// Shows the copy nearest to the note's own pitch.
    void describe(VoiceState& state) const { voices_[count_ / 2]->describe(state); }
    int slotCount() const { return count_; }

private:
    template <typename Visit>
    void forEach(VoiceContext& context, int first, const Visit& visit);
    void resize(VoiceContext& context, int count);
    void renderUnison(VoiceContext& context, const UnisonCopies* unison, SourceOutput& out);

    const UnisonCopies* unison_ = nullptr; ///< As of the last block.
    int count_ = 0;
    std::array<SourceVoice*, kMaxUnison> voices_{};
    std::array<int, kMaxUnison> taken_{};
    std::array<StereoFrame, kMaxUnison> gains_{}; ///< At the end of the last block.
    SourceSlots* slots_;
    Source* source_ = nullptr;
};

} // namespace timbrel::studio
