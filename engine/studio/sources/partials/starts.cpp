#include "engine/studio/sources/partials/starts.h"

#include "engine/model/midi.h"
#include "engine/model/source_spec.h"
#include "engine/model/units.h"
#include "engine/studio/sources/partials/parameters.h"

#include <numbers>

namespace timbrel::studio::partials {
namespace {

constexpr double kHighestHeardHz = 20000;

/// By Controller.
constexpr std::array kControllerSignals{ModSource::None,    ModSource::PitchBend,  ModSource::ModWheel,
                                        ModSource::Breath,  ModSource::Expression, ModSource::Foot,
                                        ModSource::Sustain, ModSource::Velocity};

void setKnob(Patch& patch, Param parameter, double value)
{
    setSourceValue(patch, specOf(parameter), value);
}

float levelDbOf(double amplitude)
{
    return static_cast<float>(gainToDb(std::max(amplitude, 1e-6)));
}

PartialZone steadyZone(int step)
{
    PartialZone zone{.held = true, .holdEndMs = 2000};
    PartialFrame frame;
    for (int harmonic = 1; std::ssize(zone.ratios) < kMaxPartials; harmonic += step) {
        zone.ratios.push_back(static_cast<float>(harmonic));
        frame.levelsDb.push_back(levelDbOf(1.0 / harmonic));
    }
    zone.frames = {frame};
    return zone;
}

struct Mode {
    double ratio;
    double amplitude;
    double fallDbPerSecond;
};

/// With a knock of noise at the start.
PartialZone ringingZone(int key, int velocity, const std::vector<Mode>& modes, float knockDb)
{
    PartialZone zone{.key = key, .velocity = velocity};
    for (const Mode& mode : modes)
        zone.ratios.push_back(static_cast<float>(mode.ratio));
    for (const float ms : {0.0F, 15.0F, 60.0F, 150.0F, 300.0F, 600.0F, 1200.0F, 2400.0F, 4000.0F}) {
        PartialFrame& frame = zone.frames.emplace_back(PartialFrame{.timeMs = ms});
        for (const Mode& mode : modes)
            frame.levelsDb.push_back(levelDbOf(mode.amplitude) -
                                     static_cast<float>(mode.fallDbPerSecond) * ms / 1000);
        for (int band = 0; band < kNoiseBandCount; ++band)
            frame.noiseDb[band] = knockDb - 0.7F * static_cast<float>(band) - 1.2F * ms;
    }
    return zone;
}

/// A stiff string plucked near its end. A softer pluck rounds off the corner.
PartialZone stringZone(int key, int velocity)
{
    const double noteHz = keyToHz(key);
    const double stiffness = 4e-5 * std::exp2((key - 48) / 12.0);
    const double cornerHz = velocity > 64 ? 6000 : 900;
    std::vector<Mode> modes;
    for (double n = 1; n <= kMaxPartials; ++n) {
        const double ratio = n * std::sqrt((1 + stiffness * n * n) / (1 + stiffness));
        const double hz = ratio * noteHz;
        if (hz > 1.5 * kHighestHeardHz)
            break;
        const double pluck = 0.08 + std::abs(std::sin(std::numbers::pi * n / 7.3));
        modes.push_back({ratio, 1.6 * pluck / n / std::hypot(1, hz / cornerHz), 3 + hz / 170});
    }
    return ringingZone(key, velocity, modes, velocity > 64 ? -24 : -36);
}

/// A bar with free ends.
PartialZone barZone(int key, int velocity)
{
    const double noteHz = keyToHz(key);
    const double cornerHz = std::max(2 * noteHz, velocity > 64 ? 5000.0 : 800.0);
    std::vector<Mode> modes;
    for (double n = 1; modes.empty() || modes.back().ratio * noteHz < kHighestHeardHz; ++n) {
        const double ratio = n == 1 ? 1 : std::pow((2 * n + 1) / 3.0112, 2);
        const double hz = ratio * noteHz;
        modes.push_back({ratio, 1.2 / std::sqrt(n) / (1 + std::pow(hz / cornerHz, 2)), 5 + hz / 90});
    }
    return ringingZone(key, velocity, modes, velocity > 64 ? -20 : -34);
}

/// Odd and even harmonics each go on from their own level, at the slope of the top octave.
std::vector<float> extendedLevelsDb(const Spectrum& spectrum, int count)
{
    // Against a saw's, so that a saw comes out exact.
    const auto levelIn = [&](int first, int last, int step) {
        double power = 0;
        for (int n = first; n <= last; n += step)
            power += std::pow(spectrum[n - 1] * static_cast<double>(n), 2);
        return std::sqrt(power * step / (last - first + step));
    };
    const double top = levelIn(25, 32, 1);
    const double slope =
        top > 0 ? std::log(top / std::max(levelIn(13, 16, 1), 1e-6)) / std::log(28.5 / 14.5) : 0;
    const std::array byParity{levelIn(26, 32, 2), levelIn(25, 31, 2)};
    std::vector<float> levels;
    for (int n = 1; n <= count; ++n)
        levels.push_back(levelDbOf(n <= kHarmonicCount
                                       ? spectrum[n - 1]
                                       : byParity[n % 2] * std::pow(n / 28.5, std::min(slope, 0.0)) / n));
    return levels;
}

PartialZone extendedZone(const WaveSet& waveSet, int sector, int layer, int velocity)
{
    constexpr float kWaveMs = 500;
    PartialZone zone{.key = sectorKey(sector), .velocity = velocity, .held = true};
    zone.holdEndMs = kWaveMs * (kWaveCount - 1);
    // It also plays down to the sector below.
    const int count =
        std::min(kMaxPartials, static_cast<int>(kHighestHeardHz / keyToHz(sectorKey(sector - 1))));
    for (int n = 1; n <= count; ++n)
        zone.ratios.push_back(static_cast<float>(n));
    for (int wave = 0; wave < kWaveCount; ++wave)
        zone.frames.push_back(
            {kWaveMs * static_cast<float>(wave), extendedLevelsDb(waveSet.at(sector, layer, wave), count)});
    return zone;
}

PartialSet tidySet(std::vector<PartialZone> zones)
{
    std::ranges::for_each(zones, tidy);
    return {.zones = PartialZones(std::move(zones))};
}

} // namespace

Instrument plainInstrument(PartialSet set)
{
    Patch patch{.name = set.name, .source = std::string(kPartialsSource), .partialSet = set.name};
    Envelope& amplitude = patch.envelopes[EnvelopeId::Amplitude];
    amplitude.initial = 1;
    amplitude.segments[SectionId::Release].timeMs = 80;
    patch.sections[SectionId::Release].lengthMs = 700;
    return {.patch = std::move(patch), .partialSet = std::move(set)};
}

std::span<const Choice> startChoices()
{
    static constexpr Choice choices[] = {
        {"saw", "Saw"}, {"square", "Square"}, {"string", "String"}, {"bar", "Bar"}};
    return choices;
}

PartialSet startingSet(Start start)
{
    if (start == Start::Saw || start == Start::Square)
        return tidySet({steadyZone(start == Start::Saw ? 1 : 2)});
    std::vector<PartialZone> zones;
    for (int key = 24; key <= 96; key += 24)
        for (const int velocity : {20, 127})
            zones.push_back(start == Start::String ? stringZone(key, velocity) : barZone(key, velocity));
    return tidySet(std::move(zones));
}

Instrument startingInstrument(const std::string& name, Start start)
{
    Instrument instrument = plainInstrument(startingSet(start));
    instrument.patch.name = name;
    instrument.patch.gainDb = -10;
    if (start == Start::Saw || start == Start::Square) {
        setKnob(instrument.patch, Param::Variation, 0);
        setKnob(instrument.patch, Param::Scatter, 0);
        instrument.patch.envelopes[EnvelopeId::Amplitude].initial = 0;
    }
    return instrument;
}

Instrument extendedInstrument(const Instrument& waveSetInstrument)
{
    const WaveSet& waveSet = waveSetInstrument.waveSet;
    const bool byVelocity = waveSet.intensitySource == Controller::Velocity;
    // The velocities that come closest to playing each layer alone, or an even spread for a controller.
    const std::array velocities = byVelocity ? std::array{1, 50, 96} : std::array{1, 64, 127};
    std::vector<PartialZone> zones;
    for (int sector = 0; sector < kSectorCount; ++sector)
        for (int layer = 0; layer < (waveSet.intensitySource == Controller::None ? 1 : kLayerCount); ++layer)
            zones.push_back(extendedZone(waveSet, sector, layer, velocities[layer]));

    Instrument made{.patch = waveSetInstrument.patch, .bodyFilter = waveSetInstrument.bodyFilter};
    made.partialSet = tidySet(std::move(zones));
    Patch& patch = made.patch;
    patch.source = kPartialsSource;
    patch.sourceValues.clear();
    patch.waveSet.clear();
    patch.inertWords.clear();
    for (const Param off : {Param::Speed, Param::Damping, Param::Variation, Param::Scatter})
        setKnob(patch, off, 0);
    const auto route = [&](ModSource source, Param target, double depth) {
        if (patch.modulation.size() < kMaxModRoutes)
            patch.modulation.push_back(
                {.source = source, .depth = depth, .target = std::string(specOf(target).key)});
    };
    route(ModSource::MorphEnvelope, Param::Position, 1);
    if (!byVelocity && waveSet.intensitySource != Controller::None) {
        route(ModSource::Velocity, Param::Dynamics, -0.5);
        route(kControllerSignals[indexOf(waveSet.intensitySource)], Param::Dynamics, 0.5);
    }
    return made;
}

} // namespace timbrel::studio::partials
