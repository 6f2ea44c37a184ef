#pragma once

#include "app/plugin/shared/project.h"
#include "engine/instrument/live_instrument.h"

#include <chrono>
#include <deque>

namespace timbrel::plugin {

/// Keeps the host's controls and the sound in step. The sound is the authority: a control acts on it only
/// when the host moves it, since a port has a value whether or not anyone chose one.
class Automation {
public:
    explicit Automation(instrument::LiveInstrument& instrument);

    /// Audio thread. Returns whether any has moved, and apply() is due.
    bool follow(const PerHostControl<const float*>& ports) noexcept;

    // The rest is for any other thread.

    void apply();

    /// A project has been restored, with the controls where it says.
    void restore(const Project& project);
    void saveInto(Project& project) const;

    /// The editor has changed the sound, or needs the host to catch up with it.
    void noteEdit();
    PerHostControl<std::optional<float>> takeEdits();

private:
    using Clock = std::chrono::steady_clock;

    /// What the host was told, and will tell back a little later. By then the knob may have gone further.
    struct Echo {
        std::size_t control;
        float value;
        Clock::time_point told;
    };

    instrument::LiveInstrument& instrument_;
    PerHostControl<float> defaults_{};
    PerHostControl<std::atomic<float>> ports_{};
    PerHostControl<std::atomic<bool>> hasMoved_{};
    std::atomic<bool> hasRun_ =
        false; ///< Since the last restore, so that the ports say where the host has them.

    mutable std::mutex mutex_;
    PerHostControl<float> known_{}; ///< What the host has, or has been told.
    PerHostControl<std::optional<float>> edits_{};
    std::deque<Echo> echoes_;
};

} // namespace timbrel::plugin
