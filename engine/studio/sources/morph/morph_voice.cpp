#include "engine/studio/sources/morph/morph_voice.h"

#include "engine/studio/sources/morph/settings.h"

namespace timbrel::studio::morph {
namespace {

/// The original closed a share of the gap once for each of its buffers, which lasted this long.
constexpr double kPortamentoStepSeconds = 1024.0 / 44100;

/// A portamento has arrived when it is within this share of its target.
constexpr double kArrived = 1e-10;

} // namespace

void MorphVoice::start(const VoiceContext& context)
{
    follow(context, true);
    hz_ = targetHz_;
    pitchRatio_ = context.pitchRatio;
    vibratoTurns_ = 0;
    oscillator_.start(loudBlend(), hz_ * pitchRatio_ / ground_->rateHz, context.startTurns);
}

void MorphVoice::render(const VoiceContext& context, SourceOutput& out)
{
    follow(context, false);
    const Values<Param> values(values_);
    Speeds speeds = glide(context.pitchRatio);
    const double vibratoOctaves = values[Param::Vibrato] * values[Param::VibratoDepth] / 1200;
    const double vibratoStep = values[Param::VibratoRate] / ground_->rateHz;
    if (vibratoOctaves > 0)
        addVibrato(static_cast<float>(vibratoOctaves), phaseWord(vibratoTurns_), phaseWord(vibratoStep),
                   speeds);
    vibratoTurns_ = fractionOf(vibratoTurns_ + kBlockFrames * vibratoStep);
    oscillator_.render(loudBlend(), speeds, out.left);
}

/// One block of portamento, under a ramp to this ratio.
Speeds MorphVoice::glide(double pitchRatio)
{
    const double from = pitchRatio_ / ground_->rateHz;
    const double step = (pitchRatio / ground_->rateHz - from) / kBlockFrames;
    pitchRatio_ = pitchRatio;
    Speeds speeds;
    if (std::abs(hz_ - targetHz_) <= kArrived * targetHz_) {
        hz_ = targetHz_;
        for (int frame = 0; frame < kBlockFrames; ++frame)
            speeds[frame] = hz_ * (from + step * (frame + 1));
        return speeds;
    }
    const double keep = portamentoKeep();
    double gapHz = hz_ - targetHz_;
    for (int frame = 0; frame < kBlockFrames; ++frame) {
        gapHz *= keep;
        speeds[frame] = (targetHz_ + gapHz) * (from + step * (frame + 1));
    }
    hz_ = targetHz_ + gapHz;
    return speeds;
}

void MorphVoice::describe(VoiceState& state) const
{
    state.sourceValues = values_;
    state.frequencyHz = static_cast<float>(hz_ * pitchRatio_);
}

void MorphVoice::follow(const VoiceContext& context, bool starting)
{
    const Controls& controls = ground_->parts[context.part];
    const Values<Param> part(controls.values());
    SourceParameters offsets;
    for (std::size_t i = 0; i < offsets.size(); ++i)
        offsets[i] = context.values[i] - context.instrument->settings[i];
    for (const Lock lock : kLocks)
        if (!starting && part.isOn(lock.on))
            for (const Param held : lock.held)
                offsets[indexOf(held)] = offsets_[indexOf(held)];
    offsets_ = offsets;
    values_ = controls.values();
    for (std::size_t i = 0; i < values_.size(); ++i)
        values_[i] += offsets[i];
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
    return std::pow((1 + values[Param::Smoothing]) / 2, 1 / (kPortamentoStepSeconds * ground_->rateHz));
}

} // namespace timbrel::studio::morph
