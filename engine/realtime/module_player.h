#pragma once

#include "engine/link/module_image.h"
#include "engine/model/midi.h"
#include "engine/model/stereo_block.h"
#include "engine/model/telemetry.h"
#include "engine/module/output/output_stage.h"
#include "engine/realtime/module_volume.h"

namespace timbrel::realtime {

/// The emulated module at a device's rate. Construct it off the audio thread; the rest is for that thread.
class ModulePlayer {
public:
    ModulePlayer(double rateHz, const module::Rom& rom) : module_(rom), output_(rateHz), volume_(rateHz) {}

    void load(const link::ModuleImage& image) { loader_.apply(image, module_); }
    void setVolumeRules(const ModuleVolume::Rules& rules) { volume_.setRules(rules, module_); }
    /// Every message before it is routed, also while the other engine plays.
    void followVolume(MidiMessage message) { volume_.follow(message, module_); }
    void handle(MidiMessage message) { module_.handleMidi(message.status, message.data1, message.data2); }
    void panic() { module_.cutAllTones(); }
    void render(StereoBlock out);
    bool isSilent() const { return !module_.isSounding(); }
    unsigned limiterWraps() const { return module_.limiterWraps(); }
    double latencySeconds() const
    {
        constexpr int kLimiterFrames = 256;
        return kLimiterFrames / module::kRateHz + output_.delaySeconds();
    }
    void snapshot(EngineState& state) const;

    module::Module& emulation() { return module_; }

private:
    module::Module module_;
    link::ImageLoader loader_;
    module::OutputStage output_;
    ModuleVolume volume_;
};

} // namespace timbrel::realtime
