#include "engine/studio/sources/wave_set/wave_set_source.h"

#include "engine/studio/ramps.h"
#include "engine/studio/sources/wave_set/harmonic_gains.h"

#include <cmath>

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
constexpr double kDetuneWrapHz = 125000.0 / 3; // The module's phase wraps, so its largest shifts go down.

/// Splits a place on an axis of `count` waveforms into the lower neighbour and the way to the next.
std::pair<int, float> neighbourOf(float position, int count)
{
    const float inside = std::clamp(position, 0.0F, static_cast<float>(count - 1));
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

class WaveSetVoice final : public SourceVoice {
public:
    explicit WaveSetVoice(double rateHz) : rateHz_(rateHz) {}

    void start(const VoiceContext& context) override
    {
        editProgress_ = 1;
        sounding_ = context.instrument->patch.oscillators;
        configure(context);
        tune(context);
        for (Oscillator& oscillator : sounding()) {
            oscillator.bank = {.step = oscillator.step};
            blendSpectrum(cellOf(context), oscillator.gains, oscillator.bank.levels);
        }
    }

    void noteOn(const VoiceContext& context, const Note& /*note*/) override
    {
        if (context.note.key != key_)
            edited();
    }

    void edited() override
    {
        // The edit may bring in the second oscillator, which then starts in step with the first.
        if (sounding_ == 1)
            oscillators_[1].bank = {.phase = oscillators_[0].bank.phase, .step = oscillators_[0].bank.step};
        for (Oscillator& oscillator : oscillators_)
            oscillator.levelsBeforeEdit = oscillator.bank.levels;
        editProgress_ = 0;
        sounding_ = 2;
    }

    void render(const VoiceContext& context, SourceOutput& out) override
    {
        if (editProgress_ < 1)
            followEdit(context);
        if (context.frequencyHz() != tunedHz_)
            tune(context);
        const WaveCell cell = cellOf(context);
        play(oscillators_[0], cell, out.left);
        if (sounding_ == 2) {
            play(oscillators_[1], cell, out.right);
            for (int i = 0; i < kBlockFrames; ++i)
                out.left[i] += out.right[i];
            if (editProgress_ >= 1)
                sounding_ = context.instrument->patch.oscillators;
        }
    }

    void describe(VoiceState& state) const override
    {
        state.morph = std::clamp(state.morph + state.sourceValues[kMorphOffset], 0.0F, 1.0F);
        state.intensity = std::clamp(state.intensity + state.sourceValues[kIntensityOffset], 0.0F, 1.0F);
    }

private:
    struct Oscillator {
        HarmonicBank bank;
        alignas(64) Spectrum gains{};
        std::int32_t step = 0;
        int audible = 0;
        int summed = 0; ///< Includes the harmonics that fade out in this block.
        double detuneRatio = 1;
        double detuneHz = 0;
        float share = 0;
        Spectrum levelsBeforeEdit{};
    };

    std::span<Oscillator> sounding() { return std::span(oscillators_).first(sounding_); }

    void configure(const VoiceContext& context)
    {
        const Patch& patch = context.instrument->patch;
        const bool cents = patch.detuneMode == DetuneMode::Cents;
        for (int i = 0; i < 2; ++i) {
            Oscillator& oscillator = oscillators_[i];
            oscillator.detuneRatio = cents ? std::exp2((i == 0 ? patch.detune1Cents : patch.detune2Cents) / 1200) : 1;
            oscillator.detuneHz = cents ? 0 : std::remainder(i == 0 ? patch.detune1Hz : patch.detune2Hz, kDetuneWrapHz);
            oscillator.share = i < patch.oscillators ? 1.0F / static_cast<float>(patch.oscillators) : 0;
        }
        key_ = context.note.key;
        std::tie(sector_, sectorWay_) =
            neighbourOf(static_cast<float>(key_ - sectorKey(0)) / (sectorKey(1) - sectorKey(0)), kSectorCount);
        tunedHz_ = -1;
    }

    void followEdit(const VoiceContext& context)
    {
        if (editProgress_ == 0)
            configure(context);
        editProgress_ += static_cast<float>(kBlockFrames / (kSpectrumEditSeconds * rateHz_));
    }

    void tune(const VoiceContext& context)
    {
        tunedHz_ = context.frequencyHz();
        for (Oscillator& oscillator : sounding()) {
            const double hz = tunedHz_ * oscillator.detuneRatio + oscillator.detuneHz;
            oscillator.step = static_cast<std::int32_t>(std::lrint(std::clamp(hz / rateHz_, -0.499, 0.499) * 0x1p32));
            oscillator.audible =
                harmonicGains(context.instrument->bodyGains, hz, rateHz_, oscillator.share, oscillator.gains);
        }
    }

    WaveCell cellOf(const VoiceContext& context) const
    {
        const auto [layer, layerWay] = neighbourOf(intensityOf(context) * (kLayerCount - 1), kLayerCount);
        const auto [wave, waveWay] = neighbourOf(morphOf(context) * (kWaveCount - 1), kWaveCount);
        return {&context.instrument->waveSet.at(sector_, layer, wave), sectorWay_, layerWay, waveWay};
    }

    void play(Oscillator& oscillator, const WaveCell& cell, Block& out) const
    {
        alignas(64) Spectrum levels;
        blendSpectrum(cell, oscillator.gains, levels);
        if (editProgress_ < 1)
            for (int h = 0; h < oscillator.audible; ++h)
                levels[h] = between(oscillator.levelsBeforeEdit[h], levels[h], smoothStep(editProgress_));
        renderHarmonics(oscillator.bank, levels, oscillator.step, std::max(oscillator.summed, oscillator.audible), out);
        oscillator.summed = oscillator.audible;
    }

    double rateHz_;
    double tunedHz_ = -1;
    int key_ = 0;
    int sector_ = 0;
    float sectorWay_ = 0;
    float editProgress_ = 1;
    int sounding_ = 1;
    std::array<Oscillator, 2> oscillators_;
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
            .create = [](double rateHz) -> std::unique_ptr<Source> { return std::make_unique<WaveSetSource>(rateHz); }};
}

} // namespace timbrel::studio
