#include "engine/studio/sources/sieve/sieve_source.h"

#include "engine/studio/sources/sieve/parameters.h"
#include "engine/studio/sources/sieve/sieve_reducer.h"
#include "engine/studio/sources/sieve/sieve_voice.h"

namespace timbrel::studio {
namespace {

class SieveSource final : public Source {
public:
    explicit SieveSource(double rateHz) : ground_(rateHz)
    {
        voices_.reserve(kVoiceSlots);
        for (int slot = 0; slot < kVoiceSlots; ++slot)
            voices_.emplace_back(ground_, slot);
    }

    SourceVoice& voice(int slot) override { return voices_[slot]; }

    void load(SourcePart& part, bool edited) override
    {
        if (!edited)
            ground_.parts[part.index()].newestRecording = nullptr;
    }

    void control(SourcePart& part, int controller, int value) override
    {
        auto& controllers = ground_.parts[part.index()].controllers;
        controllers[controller] = static_cast<float>(value) / 127;
        if (controller == cc::kResetControllers)
            controllers.fill(0);
    }

    void gesture(SourcePart& part, const Gesture& gesture) override
    {
        if (gesture.kind == sieve::kResetGesture.kind && gesture.index == sieve::kResetGesture.index)
            ++ground_.parts[part.index()].resetCount;
    }

private:
    sieve::Ground ground_;
    std::vector<sieve::SieveVoice> voices_;
};

} // namespace

SourceType sieveSource()
{
    return {.spec = {sieve::kKey, "Sieve", sieve::parameters()},
            .create = [](double rateHz) -> std::unique_ptr<Source> {
                return std::make_unique<SieveSource>(rateHz);
            },
            .readsLfos = true,
            .reducer = &sieveReducer()};
}

} // namespace timbrel::studio
