#include "engine/studio/sources/sieve/sieve_reducer.h"

#include "engine/studio/sources/sieve/parameters.h"
#include "engine/studio/sources/sieve/settings.h"

#include <cmath>

namespace timbrel::studio {
namespace {

class SieveReducer final : public Reducer {
    using Param = sieve::Param;

public:
    std::vector<const ParamSpec*> sweepable(const SourceParameters& values) const override
    {
        const sieve::Settings settings = sieve::settingsOf(values);
        std::vector<const ParamSpec*> specs;
        for (const Param parameter :
             {Param::Partials, Param::Tilt, Param::Sieve, Param::Stretch, Param::RootLevel})
            specs.push_back(&specOf(parameter));
        if (settings.ampSource == ModSource::None)
            specs.push_back(&specOf(Param::Delay));
        if (!settings.fmLfo)
            specs.push_back(&specOf(Param::FmAmount));
        if (settings.syncRatio)
            specs.push_back(&specOf(Param::SyncRatio));
        return specs;
    }

    void reduce(SourceParameters& values, Losses& losses) const override
    {
        const sieve::Settings settings = sieve::settingsOf(values);
        const sieve::Window window = sieve::windowOf(settings.shape);
        const bool keepsPitch = isHarmonicRatio(settings.pitchRatio);
        const double spacing = std::abs(settings.stretch) * (keepsPitch ? settings.pitchRatio : 1);
        losses.addIf(!keepsPitch, kTranspositionLoss);
        losses.addIf(window.end > 1 && spacing != 0 && !isHarmonicRatio(spacing) && !settings.syncRatio,
                     "Stretch: each partial moves to the nearest harmonic.");
        losses.addIf(window.end > 1 && settings.stereo != sieve::Stereo::Mono,
                     "Stereo: all partials move to the centre.");
        losses.addIf(settings.fmLfo && settings.fmDepth > 0, "FM from an LFO.");
        losses.addIf(settings.ampSource != ModSource::None &&
                         (settings.ampSource != ModSource::AmplitudeEnvelope || settings.travel.delay > 0),
                     "The ripple: all partials follow the amplitude envelope together.");

        if (!keepsPitch)
            assign(values, Param::Pitch, 0);
        if (settings.fmLfo)
            assign(values, Param::FmAmount, 0);
        assign(values, Param::Delay, settings.shape.comb);
        assign(values, Param::AmpSource, indexOf(ModSource::None));
        assign(values, Param::Stereo, indexOf(sieve::Stereo::Mono));
    }
};

} // namespace

const Reducer& sieveReducer()
{
    static const SieveReducer reducer;
    return reducer;
}

} // namespace timbrel::studio
