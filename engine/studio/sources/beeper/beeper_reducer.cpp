#include "engine/studio/sources/beeper/beeper_reducer.h"

#include "engine/studio/sources/beeper/edge_renderer.h"
#include "engine/studio/sources/beeper/parameters.h"
#include "engine/studio/sources/beeper/program.h"
#include "engine/studio/sources/beeper/speaker.h"

#include <cmath>
#include <set>

namespace timbrel::studio {
namespace {

/// The speaker's filters change a little with the rate, and this is the usual one.
constexpr double kSpeakerRateHz = 48000;

class BeeperReducer final : public Reducer {
    using Param = beeper::Param;
    using Values = studio::Values<Param>;

public:
    std::vector<const ParamSpec*> sweepable(const SourceParameters& values) const override
    {
        SourceParameters reduced = values;
        Losses ignored;
        reduce(reduced, ignored);
        std::vector<const ParamSpec*> specs;
        for (int tone = 0; tone < beeper::kToneCount; ++tone)
            if (Values(reduced).isOn(channelParam(Param::On1, tone)))
                specs.push_back(&specOf(channelParam(Param::Duty1, tone)));
        return specs;
    }

    void reduce(SourceParameters& values, Losses& losses) const override
    {
        const Values now(values);
        const bool shared = now.as<beeper::Voicing>(Param::Voicing) == beeper::Voicing::Shared;
        losses.addIf(true, "The tick grid's roughness and detuning.");
        losses.addIf(shared, "Shared voicing: the notes of a chord no longer meet in one mix.");
        losses.addIf(shared ? now[Param::NoiseSplit] > 0 : now.isOn(Param::NoiseOn),
                     "Noise: only the tones are kept.");
        losses.addIf(now[Param::Budget] < 100 || now.isOn(Param::PhaseReset), "The buzz of the frames.");
        losses.addIf(now[Param::Jitter] > 0, "Jitter.");
        losses.addIf(now[Param::Glide] > 0, "The stepped glide.");
        losses.addIf(now.as<beeper::Rendering>(Param::Rendering) != beeper::Rendering::Clean,
                     "The rendering's aliasing.");

        reduceTones(values, shared, losses);
        for (const Param parameter : {Param::Budget, Param::PhaseReset, Param::Jitter, Param::Glide,
                                      Param::Rendering, Param::NoiseOn})
            assign(values, parameter, specOf(parameter).initial);
        assign(values, Param::Voicing, indexOf(beeper::Voicing::PerNote));
        assign(values, Param::Speaker, indexOf(beeper::SpeakerKind::Off));
    }

    double colourAt(const SourceParameters& values, double hz) const override
    {
        const auto kind = Values(values).as<beeper::SpeakerKind>(Param::Speaker);
        return kind == beeper::SpeakerKind::Off ? 1 : beeper::Speaker(kind, kSpeakerRateHz).gainAt(hz);
    }

    double exactHz(const SourceParameters& values, double hz) const override
    {
        // Just past a whole delta, so that truncation leaves every harmonic of it whole too.
        const double stepHz = beeper::kClockHz / Values(values)[Param::TickLength] / 65536;
        return (std::round(hz / stepHz) + 0.01) * stepHz;
    }

    /// What lies between the harmonics is the tick grid's own aliasing.
    double reach() const override { return 0.1; }

private:
    /// Leaves at least one tone, and each on a harmonic of its own.
    static void reduceTones(SourceParameters& values, bool shared, Losses& losses)
    {
        const Values now(values);
        std::vector<int> tones;
        for (int tone = 0; tone < beeper::kToneCount; ++tone) {
            if (!shared && now.isOn(channelParam(Param::On1, tone)))
                tones.push_back(tone);
            assign(values, channelParam(Param::On1, tone), 0);
        }
        if (tones.empty())
            tones.push_back(0);
        if (tones.size() > 1 && now.as<beeper::Mix>(Param::Mix) == beeper::Mix::Interleave) {
            losses.addIf(true, "Interleaving: only the first tone is kept.");
            tones.resize(1);
        }
        std::set<double> taken;
        for (const int tone : tones) {
            const double ratio = std::exp2(now[channelParam(Param::Offset1, tone)] / 12);
            const double harmonic = std::max(1.0, std::round(ratio));
            const bool isFree = taken.insert(harmonic).second;
            losses.addIf(!isFree || !isHarmonicRatio(ratio),
                         "Offsets: each tone moves to the nearest harmonic, and stops beating.");
            assign(values, channelParam(Param::On1, tone), isFree ? 1 : 0);
            assign(values, channelParam(Param::Offset1, tone), 12 * std::log2(harmonic));
        }
    }
};

} // namespace

const Reducer& beeperReducer()
{
    static const BeeperReducer reducer;
    return reducer;
}

} // namespace timbrel::studio
