#pragma once

#include "engine/studio/playing/buses.h"
#include "engine/studio/voice/voice.h"

#include <limits>

namespace timbrel::studio {

/// Names a voice for as long as it plays the note that it was started for.
struct VoiceHandle {
    int slot = 0;
    std::uint64_t serial = 0;
};

/// All the voices and sources of an engine: it finds a voice for a note, and renders each in its turn.
class VoicePool {
public:
    /// Off the audio thread.
    explicit VoicePool(const Surroundings& surroundings);

    /// See StudioEngine::provide().
    void provide(const Needs& needs);
    Source& sourceOf(const PreparedInstrument& instrument) { return *sources_[instrument.sourceIndex]; }

    /// Starts at the next frame. With all voices in use, one of them fades to make room.
    VoiceHandle start(const PreparedInstrument& instrument, int part, const Strike& strike);

    /// Null once the voice has ended or begun to fade.
    Voice* find(VoiceHandle handle);

    /// Visits every voice that is not fading.
    template <typename Visit>
    void forEach(const Visit& visit)
    {
        for (const Turn& turn : turns_)
            if (!turn.voice->isFading())
                visit(*turn.voice);
    }

    /// See StudioEngine::shed().
    void shed(float share);

    /// Overwrites `out` with the voices and their effects.
    void render(StereoBlock out);

    Buses& buses() { return buses_; }

    std::int64_t frame() const { return frame_; }
    std::int64_t framesSinceSound() const
    {
        return turns_.empty() && !buses_.hasTails() ? frame_ - soundUntil_ : 0;
    }
    bool plays(const PreparedInstrument& instrument) const;
    void snapshot(EngineState& state) const;

private:
    struct Turn {
        Voice* voice;
        std::int64_t frame; ///< Where its next block starts.
        bool begun = false;
        float peak = 0; ///< Since shed() was called.
    };

    void makeRoom(int part, int slots);
    void fadeQuietest();
    void renderVoicesUntil(std::int64_t end);
    void remove(std::size_t turn);

    double rateHz_;
    std::vector<std::unique_ptr<Source>> sources_; ///< Null until a sound needs it.
    SourceSlots sourceSlots_;
    Buses buses_;
    std::vector<Voice> voices_;
    std::array<bool, kVoiceSlots> taken_{};
    /// A circle in the order of time, with `next_` due first. Rendering in this order adds the same
    /// numbers in the same order however the caller cuts its blocks.
    std::vector<Turn> turns_;
    std::size_t next_ = 0;
    std::int64_t frame_ = 0;
    std::int64_t soundUntil_ = std::numeric_limits<std::int32_t>::min();
    std::uint64_t serial_ = 0;
    float shedShare_ = 0; ///< Above 0 while the voices are measured, which ends at `shedFrame_`.
    std::int64_t shedFrame_ = 0;
    unsigned shedCount_ = 0;
    std::array<VoiceBlocks, 16> scratch_{}; ///< For one batch of voices.
    FilterBank filters_;
};

} // namespace timbrel::studio
