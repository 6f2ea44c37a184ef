#include "engine/studio/sources/morph/morph_source.h"

#include "engine/studio/sources/morph/morph_reducer.h"
#include "engine/studio/sources/morph/morph_voice.h"

namespace timbrel::studio {
namespace {

class MorphSource final : public Source {
public:
    explicit MorphSource(double rateHz) : voices_(kVoiceSlots, morph::MorphVoice(rateHz, parts_)) {}

    SourceVoice& voice(int slot) override { return voices_[slot]; }

    void load(SourcePart& part, bool edited) override
    {
        parts_[part.index()].load(part.instrument().settings, edited);
    }

    void control(SourcePart& part, int controller, int value) override
    {
        parts_[part.index()].control(controller, value);
    }

    void gesture(SourcePart& part, const Gesture& gesture) override
    {
        morph::Controls& controls = parts_[part.index()];
        controls.gesture(gesture);
        if (!controls.padSounds())
            part.releaseKeyless();
        else if (part.leads())
            part.startKeyless();
    }

private:
    morph::PartControls parts_{};
    std::vector<morph::MorphVoice> voices_;
};

} // namespace

SourceType morphSource()
{
    return {.spec = {morph::kKey, "Morph", morph::parameters()},
            .create = [](double rateHz) -> std::unique_ptr<Source> {
                return std::make_unique<MorphSource>(rateHz);
            },
            .reducer = &morphReducer()};
}

} // namespace timbrel::studio
