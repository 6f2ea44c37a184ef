#include "engine/studio/studio_engine.h"

#include "engine/studio/effects/limiter.h"
#include "engine/studio/playing/ensemble.h"

namespace timbrel::studio {

struct StudioEngine::Impl {
    Impl(double rateHz, const module::Rom& rom) : ensemble(rateHz, rom), limiter(rateHz) {}

    Ensemble ensemble;
    Limiter limiter;
};

StudioEngine::StudioEngine(double rateHz, const module::Rom& rom) : impl_(std::make_unique<Impl>(rateHz, rom))
{
}

StudioEngine::~StudioEngine() = default;

void StudioEngine::provide(const Needs& needs)
{
    impl_->ensemble.voices().provide(needs);
}

void StudioEngine::load(const PreparedSound& sound)
{
    impl_->ensemble.load(sound);
    impl_->ensemble.voices().buses().followLayout();
}

bool StudioEngine::uses(const PreparedSound& sound) const
{
    return impl_->ensemble.uses(sound);
}

void StudioEngine::setStage(const Stage& stage)
{
    impl_->ensemble.setStage(stage);
}

void StudioEngine::setTuning(const Tuning& tuning)
{
    impl_->ensemble.setTuning(tuning);
}

void StudioEngine::handle(MidiMessage message)
{
    impl_->ensemble.handle(message);
}

void StudioEngine::handle(const Gesture& gesture)
{
    impl_->ensemble.handle(gesture);
}

void StudioEngine::panic()
{
    impl_->ensemble.panic();
}

void StudioEngine::shed(float share)
{
    impl_->ensemble.voices().shed(share);
}

void StudioEngine::render(StereoBlock out)
{
    impl_->ensemble.voices().render(out);
    impl_->limiter.process(out);
}

bool StudioEngine::isSilent() const
{
    return impl_->ensemble.voices().framesSinceSound() >= latencyFrames();
}

void StudioEngine::snapshot(EngineState& state) const
{
    impl_->ensemble.voices().snapshot(state);
    state.limiterGain = impl_->limiter.gain();
}

int StudioEngine::latencyFrames() const
{
    return impl_->limiter.latencyFrames();
}

} // namespace timbrel::studio
