#include "engine/studio/sources/sieve/display.h"

#include "engine/model/units.h"

namespace timbrel::studio::sieve {
namespace {

// A byte holds a partial's side, and its height above the floor.
constexpr int kRightBit = 0x80;
constexpr double kStepsPerDb = 2;

} // namespace

void showPartials(const PerPartial& amplitudes, bool swapped, VoiceState& state)
{
    for (int i = 0; i < kPartialCount; ++i) {
        const double height = amplitudes[i] == 0 ? 0 : gainToDb(std::abs(amplitudes[i])) - kLowestLineDb;
        const long steps = std::lround(std::clamp(height, 0.0, -kLowestLineDb) * kStepsPerDb);
        state.partialLevels[i] =
            static_cast<std::uint8_t>(steps | (isOnRight(i + 1, swapped) ? kRightBit : 0));
    }
}

std::vector<Line> linesOf(const VoiceState& voice)
{
    const Settings settings = settingsOf(voice.sourceValues);
    const double fundamentalHz = voice.frequencyHz * settings.pitchRatio * settings.syncRatio.value_or(1);
    std::vector<Line> lines;
    for (int i = 0; i < kPartialCount; ++i) {
        const int steps = voice.partialLevels[i] & ~kRightBit;
        const Side side = (voice.partialLevels[i] & kRightBit) != 0 ? Side::Right : Side::Left;
        if (steps > 0)
            lines.push_back({i + 1, std::abs(fundamentalHz * partialRatio(i, settings.stretch)),
                             kLowestLineDb + steps / kStepsPerDb,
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
