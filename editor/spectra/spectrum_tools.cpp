#include "editor/spectra/spectrum_tools.h"

#include "engine/model/units.h"

#include <numbers>

namespace timbrel::spectra {
namespace {

/// `levelOf` takes the harmonic's index. Levels past 1 scale the whole spectrum down, keeping its shape.
template <typename LevelOf>
Spectrum spectrumFrom(const LevelOf& levelOf)
{
    Spectrum result{};
    for (int index = 0; index < kHarmonicCount; ++index)
        result[index] = static_cast<float>(levelOf(index));
    return std::ranges::max(result) > 1 ? normalised(result) : result;
}

double drawbarLevel(int harmonic)
{
    constexpr std::array levels{1.0, 0.8, 0.6, 0.5, 0.0, 0.3, 0.0, 0.35};
    return harmonic <= std::ssize(levels) ? levels[harmonic - 1] : 0;
}

} // namespace

Spectrum Preset::spectrum() const
{
    return normalised(spectrumFrom([this](int index) { return levelOf(index + 1); }));
}

std::span<const Preset> presets()
{
    static constexpr Preset all[] = {
        {"Sine", [](int n) { return n == 1 ? 1.0 : 0.0; }},
        {"Triangle", [](int n) { return n % 2 / static_cast<double>(n * n); }},
        {"Square", [](int n) { return n % 2 / static_cast<double>(n); }},
        {"Saw", [](int n) { return 1.0 / n; }},
        {"Pulse, 25 %", [](int n) { return std::abs(std::sin(n * std::numbers::pi / 4)) / n; }},
        {"Pulse, 10 %", [](int n) { return std::abs(std::sin(n * std::numbers::pi / 10)) / n; }},
        {"Plucked string", [](int n) { return std::abs(std::sin(n * std::numbers::pi / 7)) / (n * n); }},
        {"Drawbars", drawbarLevel},
        {"Octaves", [](int n) { return (n & (n - 1)) == 0 ? 1 / std::sqrt(n) : 0.0; }},
        {"Silence", [](int) { return 0.0; }},
    };
    return all;
}

Spectrum normalised(const Spectrum& spectrum)
{
    Spectrum result = spectrum;
    if (const float strongest = std::ranges::max(spectrum); strongest > 0)
        for (float& level : result)
            level /= strongest;
    return result;
}

Spectrum tilted(const Spectrum& spectrum, double dbPerOctave, int from)
{
    return spectrumFrom([&](int index) {
        return spectrum[index] * dbToGain(dbPerOctave * std::max(0.0, std::log2((index + 1.0) / from)));
    });
}

Spectrum balanced(const Spectrum& spectrum, double oddToEven)
{
    return spectrumFrom([&](int index) {
        const bool isEven = index % 2 == 1;
        return index == 0 ? spectrum[0]
                          : spectrum[index] * std::min(1.0, 1 + (isEven ? oddToEven : -oddToEven));
    });
}

Spectrum randomised(const Spectrum& spectrum, double spreadDb, std::mt19937& random)
{
    std::uniform_real_distribution offsetDb(-spreadDb, spreadDb);
    return spectrumFrom([&](int index) { return spectrum[index] * dbToGain(offsetDb(random)); });
}

Spectrum withoutWeak(const Spectrum& spectrum, double belowDb)
{
    const double least = std::ranges::max(spectrum) * dbToGain(-belowDb);
    return spectrumFrom([&](int index) { return spectrum[index] < least ? 0 : spectrum[index]; });
}

Cycle cycleOf(const Spectrum& spectrum)
{
    static const Cycle sine = [] {
        Cycle points{};
        for (int i = 0; i < kCyclePoints; ++i)
            points[i] = static_cast<float>(std::sin(2 * std::numbers::pi * i / kCyclePoints));
        return points;
    }();
    Cycle sum{};
    for (int index = 0; index < kHarmonicCount; ++index)
        for (int i = 0; i < kCyclePoints; ++i)
            sum[i] += spectrum[index] * sine[(index + 1) * i % kCyclePoints];
    return sum;
}

} // namespace timbrel::spectra
