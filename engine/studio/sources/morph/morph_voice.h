#pragma once

#include "engine/studio/sources/morph/controls.h"
#include "engine/studio/sources/morph/oscillator.h"
#include "engine/studio/sources/source.h"

namespace timbrel::studio::morph {

/// What the voices of one engine share.
struct Ground {
    explicit Ground(double rate) : rateHz(rate), smoothing(Oscillator::smoothingAt(rate)) {}

    double rateHz;
    Block smoothing;
    std::array<Controls, kMaxParts> parts{};
};

/// One note, or the pad voice.
class MorphVoice final : public SourceVoice {
public:
    explicit MorphVoice(const Ground& ground) : ground_(&ground), oscillator_(ground.smoothing) {}

    void start(const VoiceContext& context) override;
    void render(const VoiceContext& context, SourceOutput& out) override;
    void describe(VoiceState& state) const override;

private:
    void follow(const VoiceContext& context, bool starting);
    Blend loudBlend() const;
    Speeds glide(double pitchRatio);
    double portamentoKeep() const;

    const Ground* ground_;
    Oscillator oscillator_;
    SourceParameters offsets_{}; ///< What modulation adds to the part's controls.
    SourceParameters values_{};
    double targetHz_ = 0;
    double hz_ = 0; ///< After portamento.
    double pitchRatio_ = 1;
    double vibratoTurns_ = 0;
};

} // namespace timbrel::studio::morph
