#pragma once

#include "engine/studio/sources/sieve/fast_lfos.h"
#include "engine/studio/sources/sieve/oscillator.h"
#include "engine/studio/sources/sieve/settings.h"
#include "engine/studio/sources/source.h"

#include <random>
#include <tuple>

namespace timbrel::studio::sieve {

/// What the voices of one part share.
struct PartState {
    std::array<float, kMidiKeyCount> controllers{};
    const AmpBuffer* newestRecording = nullptr;
    unsigned resetCount = 0; ///< Presses of the reset button.
};

/// What the voices of one engine share.
struct Ground {
    explicit Ground(double rateHz) : rate(rateHz), blockSeconds(kBlockFrames / rateHz) {}

    Rate rate;
    double blockSeconds;
    std::array<PartState, kMaxParts> parts{};
};

class SieveVoice final : public SourceVoice {
public:
    SieveVoice(Ground& ground, int slot);

    void start(const VoiceContext& context) override;
    void render(const VoiceContext& context, SourceOutput& out) override;
    void describe(VoiceState& state) const override;

private:
    void takeSettings(const VoiceContext& context);
    void reshuffle();
    void layOut();
    void takeBuffer(PartState& part);
    void record(const VoiceContext& context);
    bool updateAmplitudes();
    void noteSilence(bool silent);
    Tone toneOf(const VoiceContext& context) const;
    Aim aim() const { return {amplitudes_, sides_, weights_.window().end}; }

    Ground* ground_;
    std::minstd_rand random_;
    bool swapped_;
    bool recorded_ = false; ///< During this note.
    unsigned resetCount_ = 0;
    int silentBlocks_ = 0;
    double undrivenSeconds_ = 0; ///< Since the amp source was last anything but 0.
    FastLfos fastLfos_;

    // What the settings were worked out from, and what follows from them.
    SourceParameters values_{};
    float tempoBpm_ = 0;
    Settings settings_;
    double rootRatio_ = 1;
    double lastLagSeconds_ = 0;
    std::tuple<Stereo, Window, bool> sidesAreFor_{};
    Weights weights_;
    PerPartial lags_{};
    StereoPartials sides_{};

    PerPartial amplitudes_{};
    PerPartial draws_{};
    Oscillator oscillator_;
    AmpBuffer buffer_;
};

} // namespace timbrel::studio::sieve
