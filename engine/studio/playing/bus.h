#pragma once

#include "engine/studio/effects/effect_chain.h"
#include "engine/studio/modulation/modulators.h"
#include "engine/studio/playing/surroundings.h"

#include <bitset>

namespace timbrel::studio {

/// Where the notes of one patch on one part meet: their sum, the patch's effects and its shared LFOs. When
/// the part takes another patch, the bus is retired and rings on by itself. Unlike a voice, it counts its
/// blocks from the engine's first frame. Audio thread.
class Bus {
public:
    Bus(const Surroundings& surroundings, EffectStore& store);

    void open(const PreparedInstrument& instrument, int part, std::int64_t frame);
    void edit(const PreparedInstrument& instrument) { instrument_ = &instrument; }
    void retire() { instrument_ = nullptr; }
    void close() { effects_.clear(); }

    /// A voice that has just started. The effects follow the signals of the newest.
    void join(const VoiceContext& voice, std::int64_t frame);
    void leave(const VoiceContext& voice);

    /// Where a voice adds the block that starts at this frame, which lies in the bus's present block.
    StereoBlock blockAt(std::int64_t frame);

    /// At the start of each block.
    void steer(std::int64_t frame);
    /// Adds the frames from this one on to `out`, which stays within one block.
    void render(std::int64_t frame, StereoBlock out);

    /// At the start of a block: no voice is left, and no tail.
    bool isSpent(std::int64_t frame) const;

    /// Null once it is retired.
    const PreparedInstrument* instrument() const { return instrument_; }
    const SharedLfos& lfos() const { return lfos_; }
    EffectChain& effects() { return effects_; }
    const EffectChain& effects() const { return effects_; }
    /// Of its newest note.
    int part() const { return part_; }
    bool hasPlayed(int part) const { return parts_[part]; }
    void showShifts(VoiceState& state) const;

private:
    void listen();
    void runLfos(std::int64_t frame);

    const Surroundings* surroundings_;
    const PreparedInstrument* instrument_ = nullptr;
    const VoiceContext* newest_ = nullptr;
    int part_ = 0;
    std::bitset<kMaxParts> parts_;
    int voiceCount_ = 0;
    bool hasBegun_ = false;
    std::int64_t soundUntil_ = 0; ///< Of the voices and the effects.
    SharedLfos lfos_{};
    Signals signals_{};
    std::array<float, kMaxModRoutes> controllers_{};
    alignas(64) std::array<float, std::size_t{2} * kBlockFrames> left_{};
    alignas(64) std::array<float, std::size_t{2} * kBlockFrames> right_{};
    EffectChain effects_;
};

} // namespace timbrel::studio
