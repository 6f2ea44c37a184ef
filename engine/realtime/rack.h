#pragma once

#include "engine/realtime/master_stage.h"
#include "engine/realtime/module_player.h"
#include "engine/realtime/program.h"
#include "engine/studio/effects/reverb.h"
#include "engine/studio/studio_engine.h"

#include <cmath>

namespace timbrel::realtime {

/// Everything that makes sound at one rate with one ROM: both engines, the crossfade from one to the other,
/// and what follows them. Construct and destroy it off the audio thread; the rest is for that thread.
class Rack {
public:
    Rack(double rateHz, std::shared_ptr<const module::Rom> rom);

    /// Not while isSwitching(). Returns whether another engine now plays, which knows nothing of held keys.
    bool load(const Program& program) noexcept;
    bool uses(const Program& program) const noexcept;
    bool isSwitching() const noexcept { return switchFramesLeft_ > 0; }

    void handle(MidiMessage message) noexcept;
    void panic() noexcept;

    /// Whether the Module engine has had nothing to do for a while. Resampling its silence is most of what an
    /// idle program costs, so live play skips it. A file must not: the module's clocks and noise run on.
    bool isDormant() const noexcept
    {
        return engine_ == EngineKind::Module && idleFrames_ > 10 * flushFrames_;
    }

    /// The engines alone. The reverb and the master stage are the caller's to run.
    void render(StereoBlock out) noexcept;

    bool voicesAreSilent() const noexcept;
    void snapshot(EngineState& state) const noexcept;

    int latencyFrames() const noexcept
    {
        return engine_ == EngineKind::Studio
                   ? studio_.latencyFrames()
                   : static_cast<int>(std::lround(module_.latencySeconds() * rateHz_));
    }

    EngineKind engine() const noexcept { return engine_; }
    double rateHz() const noexcept { return rateHz_; }
    ModulePlayer& modulePlayer() noexcept { return module_; }
    studio::StudioEngine& studioEngine() noexcept { return studio_; }
    studio::Reverb& reverb() noexcept { return reverb_; }
    MasterStage& master() noexcept { return master_; }

private:
    static constexpr std::size_t kCrossfadeBlockFrames = 256;

    void crossfade(StereoBlock out) noexcept;

    template <typename Self, typename Action>
    static auto with(Self& rack, EngineKind engine, const Action& action)
    {
        return engine == EngineKind::Module ? action(rack.module_) : action(rack.studio_);
    }

    double rateHz_;
    std::shared_ptr<const module::Rom> rom_;
    ModulePlayer module_;
    studio::StudioEngine studio_;
    studio::Reverb reverb_;
    MasterStage master_;
    EngineKind engine_ = EngineKind::Module;
    bool hasPlayed_ = false;
    std::size_t fadeFrames_;
    std::size_t flushFrames_;
    std::size_t switchFramesLeft_ = 0;
    std::size_t idleFrames_ = 0;
};

} // namespace timbrel::realtime
