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
using PartStates = std::array<PartState, kMaxParts>;

class SieveVoice final : public SourceVoice {
public:
    SieveVoice(double rateHz, int slot, PartStates& parts);

    void start(const VoiceContext& context) override;
    void render(const VoiceContext& context, SourceOutput& out) override;
    void describe(VoiceState& state) const override;

private:
    void reshuffle();
    void takeBuffer(const Settings& settings, PartState& part);
    void record(const Settings& settings, const VoiceContext& context);
    bool updateAmplitudes(const Settings& settings);
    void noteSilence(bool silent, const Settings& settings);
    Tone toneOf(const Settings& settings, const VoiceContext& context) const;
    StereoPartials placed(Stereo stereo);

    PartStates* parts_;
    double blockSeconds_;
    Oscillator oscillator_;
    FastLfos fastLfos_;
    AmpBuffer buffer_;
    Weights weights_;
    PerPartial amplitudes_{};
    PerPartial draws_{};
    std::tuple<Stereo, Window, bool> sidesAreFor_{};
    StereoPartials sides_;
    std::minstd_rand random_;
    bool swapped_;
    bool recorded_ = false; ///< During this note.
    unsigned resetCount_ = 0;
    int silentBlocks_ = 0;
    double undrivenSeconds_ = 0; ///< Since the amp source was last anything but 0.
};

} // namespace timbrel::studio::sieve
