#include "engine/studio/sources/sieve/display.h"

#include "engine/model/units.h"

namespace timbrel::studio::sieve {
namespace {

struct ShownPartials {
    static constexpr char kTag = 'S';
    PerPartial amplitudes{};
    bool swapped = false;
};

} // namespace

void showPartials(const PerPartial& amplitudes, bool swapped, VoiceState& state)
{
    state.display.show(ShownPartials{amplitudes, swapped});
}

std::vector<Line> linesOf(const VoiceState& voice)
{
    const ShownPartials shown = voice.display.as<ShownPartials>().value_or(ShownPartials{});
    const Settings settings = settingsOf(voice.sourceValues);
    const double fundamentalHz = voice.frequencyHz * settings.pitchRatio * settings.syncRatio.value_or(1);
    std::vector<Line> lines;
    for (int i = 0; i < kPartialCount; ++i) {
        const double db = std::min(gainToDb(std::abs(shown.amplitudes[i])), 0.0);
        const Side side = isOnRight(i + 1, shown.swapped) ? Side::Right : Side::Left;
        if (db > kLowestLineDb)
            lines.push_back({i + 1, std::abs(fundamentalHz * partialRatio(i, settings.stretch)), db,
                             i == 0 || settings.stereo == Stereo::Mono ? Side::Both : side});
    }
    return lines;
}

std::vector<Line> linesOf(const SourceParameters& parameters, double noteHz)
{
    VoiceState voice{.frequencyHz = static_cast<float>(noteHz), .sourceValues = parameters};
    showPartials(amplitudesOf(settingsOf(parameters).shape), false, voice);
    return linesOf(voice);
}

} // namespace timbrel::studio::sieve
