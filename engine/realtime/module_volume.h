#pragma once

#include "engine/model/midi.h"
#include "engine/model/stereo_block.h"
#include "engine/module/module.h"

namespace timbrel::realtime {

/// The level after the Module engine, which has no volume control of its own. One patch plays all channels as
/// one, so the loudest channel that sounds sets it, and none can mute another. For the audio thread.
class ModuleVolume {
public:
    /// What a sound asks of it.
    struct Rules {
        float makeUpGain = 1;
        bool followsVolume = false;
        bool followsExpression = false;
    };

    explicit ModuleVolume(double rateHz);

    void setRules(const Rules& rules, const module::Module& module) noexcept;

    /// A message as it came, before the module is given it.
    void follow(MidiMessage message, const module::Module& module) noexcept;

    /// A note that ends can change the level. That is looked for at fixed frames, so that the sound does not
    /// depend on how blocks are cut: give process() no more than this.
    std::size_t framesUntilLook() const noexcept { return kLookFrames - frame_ % kLookFrames; }
    void process(StereoBlock block, const module::Module& module) noexcept;

private:
    static constexpr std::size_t kLookFrames = 512;
    using ChannelMask = std::uint16_t;

    struct Channel {
        float volume = 1;
        float expression = 1;
    };

    void aim(const module::Module& module, ChannelMask starting = 0);

    Rules rules_;
    std::array<Channel, kMidiChannelCount> channels_{};
    std::array<ChannelMask, kMidiKeyCount> strikers_{}; ///< The channels behind each key's latest note.
    std::array<ChannelMask, kMidiKeyCount> holders_{};
    ChannelMask heard_ = 0; ///< Those that sound, or else those that sounded last.
    float smoothing_;
    std::size_t drainFrames_;
    std::size_t quietFrom_ = 0;
    float wanted_ = 1;
    float halfway_ = 1;
    float gain_ = 1;
    std::size_t frame_ = 0;
};

} // namespace timbrel::realtime
