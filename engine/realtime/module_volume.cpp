#include "engine/realtime/module_volume.h"

#include <algorithm>
#include <cmath>

namespace timbrel::realtime {
namespace {

/// Of each of two poles: one alone would answer a step with a corner, which clicks.
constexpr double kLevelSmoothingSeconds = 0.004;
/// For the last of a note to pass through the limiter and the Haas delay.
constexpr double kDrainSeconds = 0.035;

} // namespace

ModuleVolume::ModuleVolume(double rateHz)
    : smoothing_(static_cast<float>(1 / (kLevelSmoothingSeconds * rateHz))),
      drainFrames_(static_cast<std::size_t>(kDrainSeconds * rateHz))
{
}

void ModuleVolume::setRules(const Rules& rules, const module::Module& module) noexcept
{
    rules_ = rules;
    aim(module);
}

void ModuleVolume::follow(MidiMessage message, const module::Module& module) noexcept
{
    Channel& channel = channels_[message.channel()];
    const auto own = static_cast<ChannelMask>(1U << message.channel());
    const float level = midiGain(static_cast<float>(message.data2) / 127);
    if (message.isNoteOn()) {
        strikers_[message.data1] = holders_[message.data1] |= own;
    } else if (message.isNoteOff()) {
        holders_[message.data1] &= ~own;
        if (holders_[message.data1] != 0)
            strikers_[message.data1] = holders_[message.data1];
    } else if (message.isControl(cc::kVolume)) {
        channel.volume = level;
    } else if (message.isControl(cc::kExpression) || message.isControl(cc::kResetControllers)) {
        channel.expression = message.isControl(cc::kExpression) ? level : 1;
    } else if (message.isControl(cc::kAllSoundOff) || message.isControl(cc::kAllNotesOff)) {
        for (ChannelMask& holders : holders_)
            holders &= ~own;
    } else if (message.sets(MidiSetting::Reset)) {
        channels_ = {};
        holders_ = {};
    } else {
        return;
    }
    aim(module, message.isNoteOn() ? own : 0);
}

void ModuleVolume::aim(const module::Module& module, ChannelMask starting)
{
    ChannelMask sounding = 0;
    for (const module::ToneState& tone : module.tones())
        sounding |= tone.active ? strikers_[tone.note] : 0;
    heard_ = (sounding | starting) != 0 ? sounding | starting : heard_;

    float loudest = heard_ == 0 || !rules_.followsVolume ? 1 : 0;
    for (int number = 0; number < kMidiChannelCount && rules_.followsVolume; ++number)
        if (const Channel& channel = channels_[number]; (heard_ >> number & 1) != 0)
            loudest = std::max(loudest, channel.volume * (rules_.followsExpression ? channel.expression : 1));
    wanted_ = rules_.makeUpGain * loudest;
    // A note out of silence starts at its level.
    if (frame_ == 0 || (starting != 0 && frame_ >= quietFrom_))
        gain_ = halfway_ = wanted_;
    if (sounding != 0 || starting != 0)
        quietFrom_ = frame_ + kLookFrames + drainFrames_;
}

void ModuleVolume::process(StereoBlock block, const module::Module& module) noexcept
{
    constexpr float kArrived = 1e-4F;
    for (std::size_t i = 0; i < block.size(); ++i) {
        if (gain_ != wanted_) {
            halfway_ += smoothing_ * (wanted_ - halfway_);
            gain_ += smoothing_ * (halfway_ - gain_);
            if (std::abs(wanted_ - gain_) + std::abs(wanted_ - halfway_) < kArrived * (wanted_ + 0.1F))
                gain_ = halfway_ = wanted_;
        }
        block.left[i] *= gain_;
        block.right[i] *= gain_;
    }
    frame_ += block.size();
    if (frame_ % kLookFrames == 0)
        aim(module);
}

} // namespace timbrel::realtime
