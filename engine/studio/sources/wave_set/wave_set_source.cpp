#include "engine/studio/sources/wave_set/wave_set_source.h"

#include "engine/module/clock.h"
#include "engine/studio/ramps.h"
#include "engine/studio/sources/wave_set/harmonic_oscillator.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

namespace timbrel::studio {
namespace {

enum WaveSetParameter : std::uint8_t { kMorphOffset, kIntensityOffset };

constexpr ParamSpec kWaveSetParameters[] = {
    {.key = "morph",
     .label = "Morph",
     .unit = Unit::Level,
     .engines = Engines::Studio,
     .modulatable = true,
     .help = "Adds to the morph envelope's place among the five waveforms."},
    {.key = "intensity",
     .label = "Intensity",
     .unit = Unit::Level,
     .engines = Engines::Studio,
     .modulatable = true,
     .help = "Adds to the note's place among the three layers."},
};

constexpr double kSpectrumEditSeconds = 0.02;

/// Splits a place on an axis of `count` waveforms into the lower neighbour and the way to the next.
std::pair<int, float> neighbourOf(float position, int count)
{
    const float inside = std::min(std::max(position, 0.0F), static_cast<float>(count - 1));
    const int lower = std::min(static_cast<int>(inside), count - 2);
    return {lower, inside - static_cast<float>(lower)};
}

float morphOf(const VoiceContext& context)
{
    return context.morph + context.values[kMorphOffset];
}

float intensityOf(const VoiceContext& context)
{
    return context.intensity + context.values[kIntensityOffset];
}

const UnisonCopies& copiesOf(const VoiceContext& context)
{
    static constexpr UnisonCopies kOneCopy;
    return context.unison ? *context.unison : kOneCopy;
}

double sharpestOf(const VoiceContext& context)
{
    const UnisonCopies& copies = copiesOf(context);
    return context.unison ? *std::max_element(copies.ratios.begin(), copies.ratios.begin() + copies.count)
                          : 1;
}

class WaveSetVoice final : public SourceVoice {
public:
    explicit WaveSetVoice(double rateHz) : rateHz_(rateHz) {}

    void start(const VoiceContext& context) override
    {
        settled_ = 1;
        sounding_ = context.instrument->patch.oscillators;
        paired_ = sounding_ == 2 ? 1 : 0;
        configure(context);
        tune(context);
        isWide_ = isWide(context);
        for (int i = 0; i < sounding_; ++i)
            oscillators_[i].start(wavesOf(context), copiesOf(context), sidesOf(context, i));
    }

    void noteOn(const VoiceContext& context, const Note& /*note*/) override
    {
        if (context.note.key != key_)
            edited();
    }

    void edited() override
    {
        if (sounding_ == 1) // The edit may bring in the second oscillator.
            oscillators_[1].join(oscillators_[0]);
        for (HarmonicOscillator& oscillator : oscillators_)
            oscillator.beginEdit();
        settled_ = 0;
        sounding_ = 2;
    }

    void render(const VoiceContext& context, SourceOutput& out) override
    {
        const bool settling = settled_ < 1;
        if (settling) {
            if (settled_ == 0)
                configure(context);
            const auto step = static_cast<float>(kBlockFrames / (kSpectrumEditSeconds * rateHz_));
            settled_ = std::min(1.0F, settled_ + step);
            paired_ =
                std::clamp(paired_ + (context.instrument->patch.oscillators == 2 ? step : -step), 0.0F, 1.0F);
        }
        if (context.frequencyHz() != tunedHz_ || (context.unison && sharpestOf(context) != sharpest_))
            tune(context);
        if (isWide_ || isWide(context))
            renderWide(context, wavesOf(context), out);
        else
            renderMono(wavesOf(context), out);
        if (settling && settled_ == 1)
            sounding_ = context.instrument->patch.oscillators;
    }

    void describe(VoiceState& state) const override
    {
        state.morph = std::clamp(state.morph + state.sourceValues[kMorphOffset], 0.0F, 1.0F);
        state.intensity = std::clamp(state.intensity + state.sourceValues[kIntensityOffset], 0.0F, 1.0F);
    }

private:
    bool isWide(const VoiceContext& context) const
    {
        return context.unison || context.oscillatorSpread * paired_ > 0;
    }

    /// One oscillator alone stays in the middle, and an edit moves it there or away as the second one fades.
    StereoFrame sidesOf(const VoiceContext& context, int oscillator) const
    {
        const float pan = context.oscillatorSpread * smoothStep(paired_) * (oscillator == 0 ? -1.0F : 1.0F);
        return {std::sqrt(1 - pan), std::sqrt(1 + pan)};
    }

    [[gnu::noinline]] void renderWide(const VoiceContext& context, const WaveMix& waves, SourceOutput& out)
    {
        out.stereo = true;
        out.left = out.right = {};
        for (int i = 0; i < sounding_; ++i)
            oscillators_[i].addCopies(waves, settled_, copiesOf(context), sidesOf(context, i), out.left,
                                      out.right);
        // The block that ends in the middle is still a wide one.
        isWide_ = isWide(context);
        for (int i = 0; !isWide_ && i < sounding_; ++i)
            oscillators_[i].leaveCopies();
    }

    void renderMono(const WaveMix& waves, SourceOutput& out)
    {
        oscillators_[0].render(waves, settled_, kSilentBlock, out.left);
        if (sounding_ == 2)
            oscillators_[1].render(waves, settled_, out.left, out.left);
    }

    [[gnu::noinline]] void configure(const VoiceContext& context)
    {
        const Patch& patch = context.instrument->patch;
        const bool cents = patch.detuneMode == DetuneMode::Cents;
        const auto ratioOf = [&](double amount) { return cents ? std::exp2(amount / 1200) : 1; };
        const auto shiftOf = [&](double hz) { return cents ? 0 : std::remainder(hz, module::kRateHz); };
        detuneRatios_ = {ratioOf(patch.detune1Cents), ratioOf(patch.detune2Cents)};
        // The module's phase wraps, so its largest shifts go down.
        detunesHz_ = {shiftOf(patch.detune1Hz), shiftOf(patch.detune2Hz)};
        for (HarmonicOscillator& oscillator : oscillators_)
            oscillator.forgetGains();
        key_ = context.note.key;
        std::tie(sector_, sectorWay_) = neighbourOf(
            static_cast<float>(key_ - sectorKey(0)) / (sectorKey(1) - sectorKey(0)), kSectorCount);
        tunedHz_ = intensity_ = std::numeric_limits<float>::quiet_NaN(); // Equal to nothing.
    }

    void tune(const VoiceContext& context)
    {
        tunedHz_ = context.frequencyHz();
        sharpest_ = sharpestOf(context);
        const int count = context.instrument->patch.oscillators;
        for (int i = 0; i < sounding_; ++i)
            oscillators_[i].tune(context.instrument->bodyGains, tunedHz_ * detuneRatios_[i] + detunesHz_[i],
                                 rateHz_, i < count ? 1 / static_cast<float>(count) : 0, sharpest_);
    }

    WaveMix wavesOf(const VoiceContext& context)
    {
        const auto [wave, waveWay] = neighbourOf(morphOf(context) * (kWaveCount - 1), kWaveCount);
        if (wave == wave_ && intensityOf(context) == intensity_)
            return {pair_, waveWay, false};
        wave_ = wave;
        intensity_ = intensityOf(context);
        const auto [layer, layerWay] = neighbourOf(intensity_ * (kLayerCount - 1), kLayerCount);
        blendPair({&context.instrument->waveSet.at(sector_, layer, wave), sectorWay_, layerWay}, pair_);
        return {pair_, waveWay, true};
    }

    double rateHz_;
    double tunedHz_ = 0;
    double sharpest_ = 1;
    bool isWide_ = false; ///< In the last block.
    int key_ = 0;
    int sector_ = 0;
    float sectorWay_ = 0;
    float intensity_ = 0;
    int wave_ = 0;
    float settled_ = 1; ///< Rises from 0 after an edit.
    int sounding_ = 1;
    float paired_ = 0; ///< From 0 with one oscillator to 1 with two.
    std::array<double, 2> detuneRatios_{};
    std::array<double, 2> detunesHz_{};
    WavePair pair_; ///< At that intensity and waveform. Every edit finds it afresh.
    std::array<HarmonicOscillator, 2> oscillators_;
};

class WaveSetSource final : public Source {
public:
    explicit WaveSetSource(double rateHz) : voices_(kVoiceSlots, WaveSetVoice(rateHz)) {}
    SourceVoice& voice(int slot) override { return voices_[slot]; }

private:
    std::vector<WaveSetVoice> voices_;
};

} // namespace

SourceType waveSetSource()
{
    return {.spec = {kWaveSetSource, "WaveSet", kWaveSetParameters},
            .create = [](double rateHz) -> std::unique_ptr<Source> {
                return std::make_unique<WaveSetSource>(rateHz);
            },
            .playsUnison = true};
}

} // namespace timbrel::studio
