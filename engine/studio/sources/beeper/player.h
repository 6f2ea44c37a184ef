#pragma once

#include "engine/studio/sources/beeper/edge_renderer.h"
#include "engine/studio/sources/beeper/machine.h"

namespace timbrel::studio::beeper {

/// Runs a machine frame after frame, and samples its pin. Audio thread, once constructed.
class Player {
public:
    explicit Player(double rateHz);

    /// The next block starts a frame, with the registers at their start values and the phases at this one.
    void restart(float turns = 0);

    /// Takes effect when the next frame starts.
    void setProgram(const Program& program) { program_ = program; }
    bool startsFrameWithin(std::size_t samples) const;

    /// At most EdgeRenderer::kMaxFrames.
    void render(Rendering rendering, std::span<float> out);

private:
    double statesPerSample_;
    Program program_;
    Machine machine_;
    EdgeRenderer edges_;
    double blockStart_ = 0; ///< In T-states since the start of the frame.
    double frameEnd_ = 0;
};

} // namespace timbrel::studio::beeper
