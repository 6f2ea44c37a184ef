#include "engine/realtime/rack.h"

#include "engine/studio/ramps.h"

namespace timbrel::realtime {
namespace {

constexpr double kCrossfadeSeconds = 0.03;

/// The old engine runs on unheard until its delay lines are empty, or it would resume with an echo.
constexpr double kFlushSeconds = 0.05;

} // namespace

Rack::Rack(double rateHz, std::shared_ptr<const module::Rom> rom)
    : rateHz_(rateHz), rom_(std::move(rom)), module_(rateHz, rom_ ? *rom_ : module::standInRom()),
      studio_(rateHz, rom_ ? *rom_ : module::standInRom()), reverb_(rateHz), master_(rateHz),
      fadeFrames_(static_cast<std::size_t>(kCrossfadeSeconds * rateHz)),
      flushFrames_(static_cast<std::size_t>(kFlushSeconds * rateHz))
{
}

bool Rack::load(const Program& program) noexcept
{
    idleFrames_ = 0;
    if (program.image)
        module_.load(*program.image);
    if (program.engine == EngineKind::Module)
        module_.setVolumeRules(program.volume);
    if (program.prepared)
        studio_.load(*program.prepared);
    if (program.engine == engine_)
        return false;
    engine_ = program.engine;
    switchFramesLeft_ = hasPlayed_ ? fadeFrames_ + flushFrames_ : 0;
    return true;
}

bool Rack::uses(const Program& program) const noexcept
{
    return program.prepared && studio_.uses(*program.prepared);
}

void Rack::handle(MidiMessage message) noexcept
{
    idleFrames_ = message.kind() == MidiKind::System ? idleFrames_ : 0;
    with(*this, engine_, [&](auto& engine) { engine.handle(message); });
}

void Rack::panic() noexcept
{
    with(*this, engine_, [](auto& engine) { engine.panic(); });
    reverb_.clear();
}

void Rack::render(StereoBlock out) noexcept
{
    hasPlayed_ = true;
    idleFrames_ = voicesAreSilent() ? idleFrames_ + out.size() : 0;
    with(*this, engine_, [&](auto& engine) { engine.render(out); });
    for (std::size_t done = 0; done < out.size() && isSwitching();) {
        const std::size_t stageLeft =
            switchFramesLeft_ - (switchFramesLeft_ > flushFrames_ ? flushFrames_ : 0);
        const std::size_t count = std::min({kCrossfadeBlockFrames, out.size() - done, stageLeft});
        crossfade(out.part(done, count));
        done += count;
    }
}

void Rack::crossfade(StereoBlock out) noexcept
{
    const EngineKind old = engine_ == EngineKind::Module ? EngineKind::Studio : EngineKind::Module;
    std::array<float, kCrossfadeBlockFrames> left;
    std::array<float, kCrossfadeBlockFrames> right;
    with(*this, old, [&](auto& engine) { engine.render(StereoBlock{left, right}.part(0, out.size())); });
    for (std::size_t i = 0; i < out.size(); ++i, --switchFramesLeft_) {
        const std::size_t elapsed = fadeFrames_ + flushFrames_ - switchFramesLeft_;
        const float share = studio::smoothStep(static_cast<float>(elapsed) / static_cast<float>(fadeFrames_));
        out.left[i] = studio::between(left[i], out.left[i], share);
        out.right[i] = studio::between(right[i], out.right[i], share);
    }
    if (switchFramesLeft_ == flushFrames_)
        with(*this, old, [](auto& engine) { engine.panic(); });
}

bool Rack::voicesAreSilent() const noexcept
{
    return with(*this, engine_, [](const auto& engine) { return engine.isSilent(); });
}

void Rack::snapshot(EngineState& state) const noexcept
{
    with(*this, engine_, [&](const auto& engine) { engine.snapshot(state); });
    state.limiterGain *= master_.guardGain();
    state.limiterWraps = module_.limiterWraps();
}

} // namespace timbrel::realtime
