#include "engine/studio/playing/bus.h"

#include "engine/model/studio/responses.h"
#include "engine/studio/voice/controls.h"

#include <utility>

namespace timbrel::studio {

Bus::Bus(const Surroundings& surroundings, EffectStore& store)
    : surroundings_(&surroundings), effects_(store, surroundings.rateHz)
{
}

void Bus::open(const PreparedInstrument& instrument, int part, std::int64_t frame)
{
    instrument_ = &instrument;
    part_ = part;
    parts_.reset();
    hasBegun_ = false;
    soundUntil_ = frame;
    signals_ = {};
    listen();
    // As if they had run since the engine's first frame, which keeps a synced one on the beat of a song.
    lfos_ = {};
    runLfos(0);
}

void Bus::join(const VoiceContext& voice, std::int64_t frame)
{
    ++voiceCount_;
    newest_ = &voice;
    part_ = voice.part;
    parts_.set(part_);
    if (std::exchange(hasBegun_, true) || instrument_->effects.empty())
        return;
    listen();
    runLfos(frame);
    effects_.follow(instrument_->effects, {signals_, controllers_}, surroundings_->tempoBpm(frame), true);
}

void Bus::leave(const VoiceContext& voice)
{
    --voiceCount_;
    if (newest_ == &voice)
        newest_ = nullptr;
}

StereoBlock Bus::blockAt(std::int64_t frame)
{
    soundUntil_ = frame + kBlockFrames;
    return StereoBlock{left_, right_}.part(static_cast<std::size_t>(frame % kBlockFrames), kBlockFrames);
}

// What belongs to a note stays as the newest left it. The controllers are read afresh, to work on a tail too.
void Bus::listen()
{
    if (newest_) {
        std::copy(newest_->signals.data(), &newest_->signals[ModSource::Lfo1], signals_.data());
        signals_[ModSource::Random] = newest_->signals[ModSource::Random];
    }
    readControllers(*surroundings_, part_, instrument_->patch, &signals_[ModSource::ModWheel],
                    controllers_.data());
    for (std::size_t i = 0; i < kMacroCount; ++i)
        signals_[macroSignal(i)] =
            static_cast<float>(instrument_->voiceKnobs[i].modulated({signals_, controllers_}));
}

void Bus::runLfos(std::int64_t frame)
{
    for (std::size_t i = 0; i < kModLfoCount; ++i) {
        if (!instrument_->uses[lfoSignal(i)])
            continue;
        const auto setting = [&](LfoKnob knob) {
            return instrument_->voiceKnobs[knobOf(i, knob)].modulated({signals_, controllers_});
        };
        const ModLfo& lfo = instrument_->patch.modLfos[i];
        const double rateHz = lfoRateHz(lfo, setting(LfoKnob::Rate), surroundings_->tempoBpm(frame));
        lfos_[i] = {frame, lfos_[i].cyclesAt(frame), rateHz / surroundings_->rateHz};
        const double cycles = lfos_[i].cyclesAt(frame + kBlockFrames) + setting(LfoKnob::Phase) / 360;
        signals_[lfoSignal(i)] =
            static_cast<float>(modLfoValue(lfo.wave, cycles, static_cast<std::uint32_t>(i)));
    }
}

void Bus::steer(std::int64_t frame)
{
    if (!instrument_) {
        effects_.coast();
    } else if (instrument_->steersBus || !effects_.isEmpty()) {
        listen();
        runLfos(frame);
        effects_.follow(instrument_->effects, {signals_, controllers_}, surroundings_->tempoBpm(frame),
                        false);
    }
}

void Bus::render(std::int64_t frame, StereoBlock out)
{
    const auto offset = static_cast<int>(frame % kBlockFrames);
    const StereoBlock block = StereoBlock{left_, right_}.part(offset, out.size());
    if (!effects_.isEmpty())
        effects_.process(block, offset);
    for (std::size_t i = 0; i < out.size(); ++i) {
        out.left[i] += block.left[i];
        out.right[i] += block.right[i];
    }
    if (offset + out.size() < kBlockFrames)
        return;

    const std::int64_t end = frame - offset + kBlockFrames;
    for (auto* side : {&left_, &right_}) {
        const auto middle = side->begin() + kBlockFrames;
        if (end > soundUntil_ && std::any_of(side->begin(), middle,
                                             [](float sample) { return std::abs(sample) > kInaudibleTail; }))
            soundUntil_ = end;
        std::copy(middle, side->end(), side->begin());
        std::fill(middle, side->end(), 0.0F);
    }
}

bool Bus::isSpent(std::int64_t frame) const
{
    return voiceCount_ == 0 &&
           static_cast<double>(frame - soundUntil_) >= effects_.memorySeconds() * surroundings_->rateHz;
}

void Bus::showShifts(VoiceState& state) const
{
    if (!instrument_)
        return;
    for (const PreparedEffect& effect : instrument_->effects)
        for (const Knob& knob : effect.knobs)
            knob.showShift({signals_, controllers_}, state.routeShifts);
}

} // namespace timbrel::studio
