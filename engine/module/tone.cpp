#include "engine/module/tone.h"

#include "engine/module/clock.h"
#include "engine/module/lfo_wave.h"

#include <algorithm>

namespace timbrel::module {

void Tone::start(const ToneContext& context, const NoteStart& note, int noise)
{
    const PatchWords& patch = context.patch;
    note_ = note;
    gain_ = velocity_ = tables().velocity[note.velocityIndex];
    morphGain_ = kFull;
    drift_ = 0;
    oscillators_.restart(patch.envelopes[kAmplitude].initial);
    pitch_.start(patch.header, note.note, note.previousNote, noise);
    scaleToKey(context);
    for (int e = 0; e < kEnvelopes; ++e) {
        values_[e] = patch.envelopes[e].initial;
        if (e < kTremoloDepth)
            outputs_[e] = mul(values_[e], control(context, patch.envelopes[e].gainSource));
    }
    lfoPhases_ = {16384, 0, 16384};
    tremoloStep_ = lfoStep(context, kTremolo);
    enterSection(patch, note.overlaps && patch.header.legatoOn != 0 ? kDecay : kAttack);
    extra_.pluck(patch, context.rom, note.note);
    active_ = needsBuild_ = true;
}

void Tone::end()
{
    active_ = needsBuild_ = false;
    extra_.stop();
}

void Tone::fastTick(const ToneContext& context)
{
    const PatchWords& patch = context.patch;
    if (patch.lfos[kVibrato].on == 0 && patch.header.glideOn == 0) {
        advance(context, kPitch);
        pitch_.applyEnvelopeAndBend(outputs_[kPitch], context.controllers[kBend]);
    }
    if (patch.lfos[kTremolo].on == 1) {
        const int tremolo = runLfo(context, kTremolo, tremoloStep_);
        tremoloStep_ = lfoStep(context, kTremolo);
        gain_ = mul(u16(tremolo + kFull - (outputs_[kTremoloDepth] >> 1)), context.outVolume); // K6
    }
    advance(context, kNoiseMix);
    advance(context, kNoiseCutoff);
    advance(context, kExtraMix);

    elapsed_ = u16(elapsed_ + 1);
    if (patch.sections[section_].length != 0 && elapsed_ >= lengths_[section_]) {
        if (section_ == kRelease)
            end();
        else
            enterSection(patch, section_ + 1);
    }
    latch_ = {section_,           pitch_.increments(), gain_, outputs_[kNoiseMix], outputs_[kNoiseCutoff],
              outputs_[kExtraMix]};
}

void Tone::slowTick(const ToneContext& context, int noise)
{
    const PatchWords& patch = context.patch;
    drift_ = std::clamp(drift_ + (noise >> 3), -28672, 28672);
    drift_ += -drift_ >> 4;
    if (patch.header.glideOn == 1)
        values_[kGlide] = pitch_.glide(values_[kGlide]); // K2
    if (patch.lfos[kMorphLfo].on == 1) {
        const int lfo = runLfo(context, kMorphLfo, lfoStep(context, kMorphLfo));
        morphGain_ = u16(lfo + kFull - (values_[kMorphDepth] >> 1));
    }
    if (patch.lfos[kVibrato].on == 1)
        pitch_.applyVibrato(runLfo(context, kVibrato, lfoStep(context, kVibrato)));
    advance(context, kMorph);
    if (outputs_[kMorph] != morphAtBuild_)
        needsBuild_ = true; // K7: neither the morph LFO nor the pitch asks for one.
}

void Tone::buildIfNeeded(const ToneContext& context)
{
    if (!needsBuild_)
        return;
    const Word source = context.patch.waveSet.validIntensitySource();
    const int intensity = source == kNoSource   ? 0
                          : source == kVelocity ? intensityOfGain(velocity_)
                                                : context.controllers[source];
    builtAt_ = {note_.note, pitch_.increments()[0], intensity, mul(morphGain_, outputs_[kMorph])};
    oscillators_.setHarmonics(harmonicsAt(context.patch, builtAt_).kept);
    morphAtBuild_ = outputs_[kMorph];
    needsBuild_ = false;
}

void Tone::render(const ToneContext& context, std::span<int> out, const SignedWord* noise,
                  std::size_t firstStep)
{
    const PatchWords& patch = context.patch;
    const bool twoOscillators = patch.header.oscillators != 1;
    oscillators_.render(out.first(std::min(firstStep, out.size())), noise, latch_, twoOscillators);
    for (std::size_t at = firstStep; at < out.size(); at += kFramesPerAmplitudeStep) {
        const Word shape = patch.sections[latch_.section].segments[kAmplitude].shape;
        oscillators_.rampTo(
            stepEnvelope(oscillators_.amplitude(), shape, slopes_[latch_.section][kAmplitude], true));
        const std::size_t count = std::min<std::size_t>(kFramesPerAmplitudeStep, out.size() - at);
        oscillators_.render(out.subspan(at, count), noise + at, latch_, twoOscillators);
    }
    extra_.mixInto(out, patch, context.rom, latch_.section, latch_.extraMix);
}

ToneState Tone::state() const
{
    return {.active = active_,
            .serial = note_.serial,
            .note = note_.note,
            .section = section_,
            .elapsedTicks = elapsed_,
            .amplitude = oscillators_.amplitude(),
            .morph = builtAt_.morph,
            .intensity = builtAt_.intensity,
            .increment = pitch_.increments()[0]};
}

int Tone::control(const ToneContext& context, Word source) const
{
    if (source == kNoSource || source > kVelocity) // F16
        return kFull;
    return source == kVelocity ? velocity_ : context.controllers[source];
}

void Tone::scaleToKey(const ToneContext& context)
{
    const PatchWords& patch = context.patch;
    const int fromSplit = s16(note_.note - patch.header.split);
    for (int s = 0; s < kSections; ++s) {
        lengths_[s] = scaledLength(patch.sections[s], fromSplit);
        for (int e = 0; e < kEnvelopes; ++e) {
            const SegmentWords& segment = patch.sections[s].segments[e];
            int target = scaledTarget(segment, fromSplit);
            if (e < kTremoloDepth) // K8: the controller is frozen into the target, and then acts again live.
                target = mul(target, control(context, patch.envelopes[e].gainSource));
            slopes_[s][e] = {target, scaledRate(segment, fromSplit)};
        }
    }
}

void Tone::enterSection(const PatchWords& patch, int section)
{
    section_ = section;
    elapsed_ = 0;
    extra_.enterSection(patch, section, note_.note);
}

void Tone::advance(const ToneContext& context, int envelope, Word gainSource)
{
    const Word shape = context.patch.sections[section_].segments[envelope].shape;
    values_[envelope] = stepEnvelope(values_[envelope], shape, slopes_[section_][envelope], false);
    outputs_[envelope] = mul(values_[envelope], control(context, gainSource));
}

void Tone::advance(const ToneContext& context, EnvelopeIndex envelope)
{
    advance(context, envelope, context.patch.envelopes[envelope].gainSource);
}

int Tone::lfoStep(const ToneContext& context, LfoIndex lfo) const
{
    return mul(context.patch.lfos[lfo].rate, control(context, context.patch.lfos[lfo].rateSource));
}

int Tone::runLfo(const ToneContext& context, LfoIndex lfo, int phaseStep)
{
    const int depth = depthEnvelopeOf(lfo);
    if (context.patch.sections[section_].segments[depth].shape == kHold) { // K9
        values_[depth] = kFull;
        return 32767;
    }
    advance(context, depth, context.patch.lfos[lfo].depthSource);
    lfoPhases_[lfo] = u16(lfoPhases_[lfo] + phaseStep);
    return lfoOutput(context.patch.lfos[lfo].wave, lfoPhases_[lfo], outputs_[depth], drift_);
}

} // namespace timbrel::module
