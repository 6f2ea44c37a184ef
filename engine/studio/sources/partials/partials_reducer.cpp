#include "engine/studio/sources/partials/partials_reducer.h"

#include "engine/studio/sources/partials/parameters.h"

#include <cmath>

namespace timbrel::studio {
namespace {

using PartialsParam = partials::Param;

// The waveforms lie where an exponential morph envelope passes them, which is closest together at the start.
const double kMorphReached = -std::expm1(-kTimeConstantsPerNote);
constexpr Taper kNoteTimeTaper{
    [](double position, double, double) {
        return -std::log1p(-kMorphReached * std::min(position, 1.0)) / kTimeConstantsPerNote;
    },
    [](double value, double, double) { return -std::expm1(-kTimeConstantsPerNote * value) / kMorphReached; }};

class PartialsReducer final : public Reducer {
public:
    std::vector<const ParamSpec*> sweepable(const SourceParameters& values) const override
    {
        using enum PartialsParam;
        std::vector<const ParamSpec*> specs;
        if (Values<PartialsParam>(values)[Speed] > 0)
            specs.push_back(&kNoteTimeSpec);
        for (const PartialsParam parameter : {Position, Morph, Dynamics, Tilt, OddEven, Formant, Count})
            specs.push_back(&specOf(parameter));
        return specs;
    }

    void reduce(SourceParameters& values, Losses& losses) const override
    {
        losses.addIf(Values<PartialsParam>(values)[PartialsParam::Spread] > 0, "The stereo spread.");
        assign(values, PartialsParam::Variation, 0);
    }
};

} // namespace

const ParamSpec kNoteTimeSpec{.key = "time",
                              .label = "Time",
                              .unit = Unit::Level,
                              .taper = &kNoteTimeTaper,
                              .help = "How far through the note, from the end of its attack."};

const Reducer& partialsReducer()
{
    static const PartialsReducer reducer;
    return reducer;
}

} // namespace timbrel::studio
