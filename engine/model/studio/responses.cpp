#include "engine/model/studio/responses.h"

#include "engine/model/units.h"

#include <complex>
#include <numbers>

namespace timbrel {
namespace {

constexpr double kButterworth2 = std::numbers::sqrt2;
constexpr std::array kButterworth4{1.8477590650225735, 0.7653668647301796};

/// What full resonance leaves of the damping: a Q of about 45 at 12 dB and 85 at 24 dB.
constexpr double kResonanceOctaves = 6;

/// The first three formants of a man's A, E, I, O and U, in round figures.
constexpr std::array<std::array<double, 3>, 5> kFormantsHz{
    {{730, 1090, 2440}, {480, 1840, 2480}, {270, 2290, 3010}, {480, 840, 2410}, {300, 750, 2240}}};

FilterDesign vowelDesign(const Filter& filter)
{
    // Neighbours have opposite signs, or they would cancel between their peaks.
    constexpr std::array kGains{3.0, -2.0, 2.0};
    constexpr std::array kWidths{0.26, 0.16, 0.12};
    const double place = std::clamp(filter.vowel, 0.0, 1.0) * (kFormantsHz.size() - 1);
    const std::size_t lower = std::min(static_cast<std::size_t>(place), kFormantsHz.size() - 2);
    const double scale = std::sqrt(filter.cutoffHz / 1000);
    const double narrowing = std::exp2(-2.5 * filter.resonance);
    FilterDesign design{.count = 3, .parallel = true};
    for (std::size_t i = 0; i < design.count; ++i)
        design.sections[i] = {scale * std::lerp(kFormantsHz[lower][i], kFormantsHz[lower + 1][i],
                                                place - static_cast<double>(lower)),
                              {.band = kGains[i] * kWidths[i] * std::sqrt(narrowing)},
                              {1, kWidths[i] * narrowing, 1}};
    return design;
}

double randomInCycle(double cycle, std::uint32_t seed)
{
    std::uint32_t x = seed + 0x9E3779B9U * static_cast<std::uint32_t>(static_cast<std::int64_t>(cycle) + 1);
    x = (x ^ (x >> 16U)) * 0x85EBCA6BU;
    x = (x ^ (x >> 13U)) * 0xC2B2AE35U;
    return static_cast<std::int32_t>(x ^ (x >> 16U)) * 0x1p-31;
}

} // namespace

double FilterDesign::gainDbAt(double hz) const
{
    std::complex<double> total = parallel ? 0 : 1;
    for (std::size_t i = 0; i < count; ++i) {
        const double x = hz / sections[i].hz;
        const auto at = [x](const Quadratic& q) { return std::complex(q.low - q.high * x * x, q.band * x); };
        const std::complex<double> response = at(sections[i].zeros) / at(sections[i].poles);
        total = parallel ? total + response : total * response;
    }
    return gainToDb(std::abs(total));
}

FilterDesign designOf(const Filter& filter)
{
    const double narrowing = std::exp2(-kResonanceOctaves * filter.resonance);
    // The pass band gives way by up to 9 dB, so that the peak does not take the note far above its level.
    const double gain = std::sqrt(std::sqrt(narrowing));
    const auto section = [&](Quadratic zeros, double damping) {
        return AnalogueSection{filter.cutoffHz, zeros, {1, damping, 1}};
    };
    const auto single = [&](Quadratic zeros) {
        return FilterDesign{{section(zeros, kButterworth2 * narrowing)}, 1};
    };
    const auto pair = [&](Quadratic first, Quadratic second) {
        return FilterDesign{{section(first, kButterworth4[0]), section(second, kButterworth4[1] * narrowing)},
                            2};
    };
    switch (filter.type) {
    case FilterType::LowPass12:
        return single({.low = gain});
    case FilterType::LowPass24:
        return pair({.low = 1}, {.low = gain});
    case FilterType::HighPass12:
        return single({.high = gain});
    case FilterType::HighPass24:
        return pair({.high = 1}, {.high = gain});
    case FilterType::BandPass: // It passes the same power of noise however narrow it is.
        return single({.band = kButterworth2 * std::sqrt(narrowing)});
    case FilterType::Notch:
        return {{section({.high = 1, .low = 1}, kButterworth2 * std::sqrt(narrowing))}, 1};
    case FilterType::Vowel:
        return vowelDesign(filter);
    case FilterType::Off:
        break;
    }
    return {};
}

FilterDesign equaliserDesign(const EffectValues& values)
{
    using enum EqualiserParam;
    const double low = dbToGain(values[LowGain] / 2);
    const double mid = dbToGain(values[MidGain] / 2);
    const double high = dbToGain(values[HighGain] / 2);
    const double lowSlope = kButterworth2 * std::sqrt(low);
    const double highSlope = kButterworth2 * std::sqrt(high);
    return {{{{values[LowFrequency], {low, low * lowSlope, low * low}, {low, lowSlope, 1}},
              {values[MidFrequency], {1, mid / values[MidQ], 1}, {1, 1 / (mid * values[MidQ]), 1}},
              {values[HighFrequency], {high * high, high * highSlope, high}, {1, highSlope, high}}}},
            3};
}

double adsrFall(double progress)
{
    // An exponential, lowered by what is left after five time constants so that it arrives.
    constexpr double kLeft = 0.006737946999085467;
    return progress >= 1 ? 0 : (std::exp(-5 * progress) - kLeft) / (1 - kLeft);
}

double modLfoValue(ModLfoWave wave, double cycles, std::uint32_t seed)
{
    const double cycle = std::floor(cycles);
    const double x = cycles - cycle;
    switch (wave) {
    case ModLfoWave::Sine:
        return std::sin(2 * std::numbers::pi * x);
    case ModLfoWave::Triangle:
        return x < 0.75 ? 1 - std::abs(4 * x - 1) : 4 * x - 4;
    case ModLfoWave::SawUp:
        return 2 * x - 1;
    case ModLfoWave::SawDown:
        return 1 - 2 * x;
    case ModLfoWave::Square:
        return x < 0.5 ? 1 : -1;
    case ModLfoWave::Steps:
        return randomInCycle(cycle, seed);
    case ModLfoWave::Wander:
        break;
    }
    return std::lerp(randomInCycle(cycle, seed), randomInCycle(cycle + 1, seed), x * x * (3 - 2 * x));
}

} // namespace timbrel
