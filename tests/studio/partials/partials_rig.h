#pragma once

#include "engine/model/source_spec.h"
#include "engine/model/units.h"
#include "engine/studio/sources/partials/parameters.h"
#include "engine/studio/sources/partials/starts.h"
#include "tests/studio/rig/fine_measure.h"
#include "tests/studio/rig/player.h"

#include <gtest/gtest.h>

namespace timbrel::test::partials {

using studio::partials::Param;
using Knobs = std::vector<std::pair<Param, double>>;

inline constexpr double kA3Hz = 220;
inline constexpr int kA3 = 57;

inline PartialZone steady(std::vector<float> ratios, std::vector<float> levelsDb = {})
{
    levelsDb.resize(ratios.size());
    return {.key = kA3, .held = true, .ratios = std::move(ratios), .frames = {{0, std::move(levelsDb)}}};
}

/// Its partials fall from 0 dB to these levels in half a second.
inline PartialZone struck(std::vector<float> ratios, std::vector<float> endLevelsDb)
{
    PartialZone zone = steady(std::move(ratios));
    zone.held = false;
    zone.frames.push_back({500, std::move(endLevelsDb)});
    return zone;
}

inline void turn(Instrument& instrument, const Knobs& knobs)
{
    for (const auto& [parameter, value] : knobs)
        setSourceValue(instrument.patch, specOf(parameter), value);
}

/// Quiet enough to pass the limiter untouched, alike at every velocity and on every strike.
inline Instrument playing(std::vector<PartialZone> zones, const Knobs& knobs = {})
{
    Instrument instrument =
        studio::partials::plainInstrument({.name = "Test", .zones = PartialZones(std::move(zones))});
    instrument.patch.gainDb = -12;
    instrument.patch.velocityCurve = VelocityCurve::Fixed;
    turn(instrument, {{Param::Variation, 0}});
    turn(instrument, knobs);
    return instrument;
}

inline Signal noteOf(const Instrument& instrument, double seconds = 0.3, int key = kA3, int velocity = 100)
{
    Player player(instrument);
    player.on(key, velocity);
    return player.play(seconds).left;
}

/// The amplitude of a WaveSet's harmonic at level 1, in such a patch.
inline double unitAmplitude()
{
    static const double amplitude = [] {
        Instrument sine{playing({}).patch, uniformWaveSet("Sine", {1})};
        sine.patch.source = kWaveSetSource;
        sine.patch.sourceValues.clear();
        return noteOf(sine).between(0.1, 0.3).amplitudeAt(kA3Hz);
    }();
    return amplitude;
}

inline double dbAt(const Signal& signal, double hz)
{
    return decibels(signal.amplitudeAt(hz) / unitAmplitude());
}

/// As the level of a sine with the same power.
inline double powerDb(const Signal& signal)
{
    return decibels(signal.rms() * std::sqrt(2.0) / unitAmplitude());
}

inline Signal around(const Signal& signal, double seconds)
{
    return signal.between(seconds - 0.025, seconds + 0.025);
}

} // namespace timbrel::test::partials
