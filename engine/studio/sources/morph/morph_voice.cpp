#include "engine/studio/sources/morph/morph_voice.h"

#include "engine/studio/sources/morph/settings.h"

namespace timbrel::studio::morph {
namespace {

static_assert(kBlockFrames <= BandLimiter::kMaxFrames);

/// The original closed a share of the gap once for each of its buffers, which lasted this long.
constexpr double kPortamentoStepSeconds = 1024.0 / 44100;

} // namespace

MorphVoice::MorphVoice(double rateHz, const PartControls& parts)
    : rateHz_(rateHz), parts_(&parts), oscillator_(rateHz)
{
}

void MorphVoice::start(const VoiceContext& context)
{
    follow(context, true);
    hz_ = targetHz_;
    pitchRatio_ = context.pitchRatio;
    vibratoTurns_ = 0;
    oscillator_.start(loudBlend(), hz_ * pitchRatio_, context.startTurns);
}

void MorphVoice::render(const VoiceContext& context, SourceOutput& out)
{
    follow(context, false);
    const Values<Param> values(values_);
    const double keep = portamentoKeep();
    const double ratioStep = (context.pitchRatio - pitchRatio_) / kBlockFrames;
    const auto vibratoOctaves =
        static_cast<float>(values[Param::Vibrato] * values[Param::VibratoDepth] / 1200);
    const double vibratoStep = values[Param::VibratoRate] / rateHz_;

    std::array<double, kBlockFrames> hz;
    for (double& now : hz) {
        hz_ = targetHz_ + keep * (hz_ - targetHz_);
        pitchRatio_ += ratioStep;
        now = hz_ * pitchRatio_;
        if (vibratoOctaves > 0)
            now *= std::exp2(vibratoOctaves *
                             std::sin(static_cast<float>(2 * std::numbers::pi * vibratoTurns_)));
        vibratoTurns_ += vibratoStep;
    }
    pitchRatio_ = context.pitchRatio;
    vibratoTurns_ -= std::floor(vibratoTurns_);
    oscillator_.render(loudBlend(), hz, out.left);
}

void MorphVoice::describe(VoiceState& state) const
{
    state.sourceValues = values_;
    state.frequencyHz = static_cast<float>(hz_ * pitchRatio_);
}

void MorphVoice::follow(const VoiceContext& context, bool starting)
{
    const Controls& controls = (*parts_)[context.part];
    const Values<Param> part(controls.values());
    for (std::size_t i = 0; i < values_.size(); ++i) {
        if (const auto lock = lockOf(static_cast<Param>(i)); starting || !lock || !part.isOn(*lock))
            offsets_[i] = context.values[i] - context.instrument->settings[i];
        values_[i] = controls.values()[i] + offsets_[i];
    }
    if (const auto level = controls.padLevel(); level && context.note.keyless)
        values_[indexOf(Param::Volume)] = *level > 0 ? *level + offsets_[indexOf(Param::Volume)] : 0;

    // The pitch pad springs back when it is let go, and the fading pad voice should not slide with it.
    if (starting || context.gate || !context.note.keyless)
        targetHz_ = targetHz(values_, context.noteHz, context.tuningHz);
}

Blend MorphVoice::loudBlend() const
{
    Blend blend = blendOf(values_);
    blend.volume *= kMakeUpGain;
    return blend;
}

/// The share of the gap to the target that is left after one sample.
double MorphVoice::portamentoKeep() const
{
    const Values<Param> values(values_);
    if (values.isOn(Param::Snap) || values[Param::Smoothing] == 0)
        return 0;
    return std::pow((1 + values[Param::Smoothing]) / 2, 1 / (kPortamentoStepSeconds * rateHz_));
}

} // namespace timbrel::studio::morph
