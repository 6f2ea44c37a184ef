#include "engine/studio/playing/sends.h"

#include "engine/model/studio/studio_parameters.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace timbrel::studio {
namespace {

constexpr double kSendGlideSeconds = 0.02;
constexpr double kSendRestSeconds = 0.3; // Longer than any path through either effect.
constexpr float kInaudibleSend = 1e-5F;

EffectValues hallValues()
{
    EffectValues values = defaultEffect(EffectType::Reverb).values;
    values[ReverbParam::Decay] = 1.7;
    values[ReverbParam::PreDelay] = 15;
    values[ReverbParam::LowCut] = 160;
    values[ReverbParam::Mix] = 1;
    return values;
}

EffectValues sharedChorusValues()
{
    EffectValues values = defaultEffect(EffectType::Chorus).values;
    values[ChorusParam::Delay] = 16;
    values[ChorusParam::Mix] = 1;
    return values;
}

} // namespace

Sends::Sends(double rateHz)
    : sends_{Send{makePatchReverb(rateHz), hallValues(), cc::kReverbSend, 0.55F},
             Send{makeChorus(rateHz), sharedChorusValues(), cc::kChorusSend, 0.55F}},
      gainStep_(static_cast<float>(kBlockFrames / (kSendGlideSeconds * rateHz))),
      blocksToRest_(static_cast<int>(kSendRestSeconds * rateHz / kBlockFrames))
{
}

void Sends::steer(std::span<const ChannelState, kMidiChannelCount> channels)
{
    const auto glide = [this](Gain& gain, float target) {
        gain = {gain.to, std::clamp(target, gain.to - gainStep_, gain.to + gainStep_)};
    };
    for (Send& send : sends_) {
        for (std::size_t part = 0; part < channels.size(); ++part)
            glide(send.gains[part], send.fullGain * channels[part].level(send.controller));
        if (!send.isActive)
            continue;
        if (send.output.to == 0 || ++send.quietBlocks > blocksToRest_) {
            send.unit->reset();
            send.isActive = send.isHushed = false;
            send.output = {1, 1};
        } else {
            glide(send.output, send.isHushed ? 0 : 1);
            send.unit->steer(send.values, false);
        }
    }
}

void Sends::take(int part, StereoBlock sound, int offset)
{
    for (Send& send : sends_) {
        const Gain gain = send.gains[part];
        if (gain.from == 0 && gain.to == 0)
            continue;
        if (!std::exchange(send.isActive, true))
            send.unit->steer(send.values, true);
        send.quietBlocks = 0;
        for (std::size_t i = 0; i < sound.size(); ++i) {
            send.left[i] += gain.at(offset + i) * sound.left[i];
            send.right[i] += gain.at(offset + i) * sound.right[i];
        }
    }
}

void Sends::addTo(StereoBlock out, int offset)
{
    for (Send& send : sends_) {
        if (!send.isActive)
            continue;
        const StereoBlock wet = StereoBlock{send.left, send.right}.part(0, out.size());
        send.unit->process(wet);
        for (std::size_t i = 0; i < out.size(); ++i) {
            out.left[i] += send.output.at(offset + i) * wet.left[i];
            out.right[i] += send.output.at(offset + i) * wet.right[i];
            if (std::abs(wet.left[i]) > kInaudibleSend)
                send.quietBlocks = 0;
        }
        wet.clear();
    }
}

void Sends::hush()
{
    for (Send& send : sends_)
        send.isHushed = send.isActive;
}

} // namespace timbrel::studio
