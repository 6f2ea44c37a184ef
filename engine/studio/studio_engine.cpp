#include "engine/studio/studio_engine.h"

#include "engine/studio/effects/limiter.h"
#include "engine/studio/playing/ensemble.h"

namespace timbrel::studio {
namespace {

constexpr std::size_t kMixFrames = 512;

/// One channel of the mix. Voices write up to a block past the frames that are asked for.
class MixBus {
public:
    float* data() { return samples_.data(); }

    void takeInto(std::span<float> out)
    {
        std::copy_n(samples_.begin(), out.size(), out.begin());
        std::copy_n(samples_.begin() + out.size(), kBlockFrames, samples_.begin());
        std::fill_n(samples_.begin() + kBlockFrames, out.size(), 0.0F);
    }

private:
    alignas(64) std::array<float, kMixFrames + kBlockFrames> samples_{};
};

} // namespace

struct StudioEngine::Impl {
    Impl(double rateHz, const module::Rom& rom) : ensemble(rateHz, rom), limiter(rateHz) {}

    MixBus left;
    MixBus right;
    Ensemble ensemble;
    Limiter limiter;
};

StudioEngine::StudioEngine(double rateHz, const module::Rom& rom) : impl_(std::make_unique<Impl>(rateHz, rom))
{
}

StudioEngine::~StudioEngine() = default;

void StudioEngine::load(const PreparedSound& sound)
{
    impl_->ensemble.load(sound);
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

void StudioEngine::render(StereoBlock out)
{
    for (std::size_t done = 0; done < out.size(); done += kMixFrames) {
        const StereoBlock part = out.part(done, std::min(kMixFrames, out.size() - done));
        impl_->ensemble.voices().render(static_cast<int>(part.size()), impl_->left.data(),
                                        impl_->right.data());
        impl_->left.takeInto(part.left);
        impl_->right.takeInto(part.right);
        impl_->limiter.process(part);
    }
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
