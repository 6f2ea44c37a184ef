#include "engine/studio/sources/morph/morph_reducer.h"

#include "engine/studio/sources/morph/parameters.h"
#include "engine/studio/sources/morph/settings.h"

namespace timbrel::studio {
namespace {

class MorphReducer final : public Reducer {
    using Param = morph::Param;

public:
    std::vector<const ParamSpec*> sweepable(const SourceParameters& /*values*/) const override
    {
        return {&specOf(Param::WaveX),       &specOf(Param::WaveY),    &specOf(Param::SinePhase),
                &specOf(Param::SquarePhase), &specOf(Param::SawPhase), &specOf(Param::TrianglePhase)};
    }

    void reduce(SourceParameters& values, Losses& losses) const override
    {
        const Values<Param> now(values);
        losses.addIf(true, "Live control: the pad voice, the game controller and Morph's MIDI controllers.");
        losses.addIf(now.isOn(Param::Snap), "Snap: the module plays in equal temperament.");
        losses.addIf(now[Param::Vibrato] > 0 && now[Param::VibratoDepth] > 0, "Morph's own vibrato.");
        assign(values, Param::Snap, 0);
        assign(values, Param::Vibrato, 0);
        if (!isHarmonicRatio(morph::targetHz(values, 1))) {
            losses.addIf(true, kTranspositionLoss);
            for (const Param parameter : {Param::Octave, Param::Coarse, Param::Fine})
                assign(values, parameter, specOf(parameter).initial);
        }
    }
};

} // namespace

const Reducer& morphReducer()
{
    static const MorphReducer reducer;
    return reducer;
}

} // namespace timbrel::studio
