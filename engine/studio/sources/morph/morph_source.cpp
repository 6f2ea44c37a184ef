#include "engine/studio/sources/morph/morph_source.h"

#include "engine/studio/sources/morph/morph_reducer.h"
#include "engine/studio/sources/morph/morph_voice.h"

namespace timbrel::studio {
namespace {

class MorphSource final : public Source {
public:
    explicit MorphSource(double rateHz) : ground_(rateHz), voices_(kVoiceSlots, morph::MorphVoice(ground_)) {}

    SourceVoice& voice(int slot) override { return voices_[slot]; }

    void load(SourcePart& part, bool edited) override
    {
        ground_.parts[part.index()].load(part.instrument().settings, edited);
    }

    void control(SourcePart& part, int controller, int value) override
    {
        ground_.parts[part.index()].control(controller, value);
    }

    void gesture(SourcePart& part, const Gesture& gesture) override
    {
        morph::Controls& controls = ground_.parts[part.index()];
        controls.gesture(gesture);
        if (!controls.padSounds())
            part.releaseKeyless();
        else if (part.leads())
            part.startKeyless();
    }

private:
    morph::Ground ground_;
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
