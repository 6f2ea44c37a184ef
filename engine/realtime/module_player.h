#pragma once

#include "engine/link/module_image.h"
#include "engine/model/midi.h"
#include "engine/model/stereo_block.h"
#include "engine/model/telemetry.h"
#include "engine/module/output/output_stage.h"

namespace timbrel::realtime {

/// The emulated module at a device's rate. Construct it off the audio thread; the rest is for that thread.
class ModulePlayer {
public:
    ModulePlayer(double rateHz, const module::Rom& rom) : module_(rom), output_(rateHz) {}

    void load(const link::ModuleImage& image) { loader_.apply(image, module_); }
    void handle(MidiMessage message) { module_.handleMidi(message.status, message.data1, message.data2); }
    void panic() { module_.cutAllTones(); }
    void render(StereoBlock out);
    bool isSilent() const { return !module_.isSounding(); }
    unsigned limiterWraps() const { return module_.limiterWraps(); }
    void snapshot(EngineState& state) const;

    module::Module& emulation() { return module_; }

private:
    module::Module module_;
    link::ImageLoader loader_;
    module::OutputStage output_;
};

} // namespace timbrel::realtime
