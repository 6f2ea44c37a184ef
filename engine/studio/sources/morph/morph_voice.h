#pragma once

#include "engine/studio/sources/morph/controls.h"
#include "engine/studio/sources/morph/oscillator.h"
#include "engine/studio/sources/source.h"

namespace timbrel::studio::morph {

using PartControls = std::array<Controls, kMaxParts>;

/// One note, or the pad voice.
class MorphVoice final : public SourceVoice {
public:
    MorphVoice(double rateHz, const PartControls& parts);

    void start(const VoiceContext& context) override;
    void render(const VoiceContext& context, SourceOutput& out) override;
    void describe(VoiceState& state) const override;

private:
    void follow(const VoiceContext& context, bool starting);
    Blend loudBlend() const;
    double portamentoKeep() const;

    double rateHz_;
    const PartControls* parts_;
    Oscillator oscillator_;
    SourceParameters offsets_{}; ///< What modulation adds to the part's controls.
    SourceParameters values_{};
    double targetHz_ = 0;
    double hz_ = 0; ///< After portamento.
    double pitchRatio_ = 1;
    double vibratoTurns_ = 0;
};

} // namespace timbrel::studio::morph
