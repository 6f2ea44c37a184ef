#pragma once

#include "engine/studio/sources/partials/band_noise.h"
#include "engine/studio/sources/partials/timbre.h"

namespace timbrel::studio::partials {

/// What the voices of one engine share.
struct Ground {
    explicit Ground(double rate);

    double rateHz;
    int blocksPerAim; ///< Levels are worked out every 5 ms or so, and ramp in between.
    BankPitch fades;
    std::shared_ptr<const NoiseTables> noise;
    std::uint64_t strikeCount = 0;
    const Timbre* lastToChoose = nullptr; ///< Its room holds a note for as long as the engine lives.
    /// By part and choke group, the key that was struck last.
    std::array<std::array<int, kChokeGroupCount + 1>, kMaxParts> chokingKeys{};
};

/// One note. Its large arrays are left unset until they are needed.
class PartialsNote {
public:
    PartialsNote(Ground& ground, const VoiceContext& context);

    void render(const VoiceContext& context, SourceOutput& out);
    void edited();
    void describe(VoiceState& state) const;

private:
    bool mustChoose(const VoiceContext& context) const;
    void choose(const VoiceContext& context, Block& middle, Block* side);
    void setPhases(const VoiceContext& context, int first, double turns);
    int partialsInBank() const;
    void aim(const VoiceContext& context, int blocks);
    BankPitch pitchOf(const VoiceContext& context) const;
    void place(float spread, SourceOutput& out);

    Ground& ground_;
    Random random_;
    Random scattering_;
    double turns_ = 0;     ///< Of ratio 1, since the note began.
    int blocksPlayed_ = 0; ///< Counted only through the attack.
    int blocksToAim_ = 0;
    bool edited_ = false;
    bool staggered_ = false;
    bool wasReleased_ = false;
    bool choked_ = false;
    bool ringing_ = false;
    float chokeGain_ = 1;
    float loudest_ = 0;
    double curveRatio_ = 1;
    double curveStep_ = 0;
    float spread_ = 0;
    float pan_ = 0;
    Placing placing_;
    BandNoise noise_;
    Timbre timbre_;
    Bank bank_;
};

} // namespace timbrel::studio::partials
