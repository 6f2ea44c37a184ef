#include "engine/studio/sources/morph/blend.h"

#include <complex>

namespace timbrel::studio::morph {
namespace {

/// The Fourier coefficient c, for which the harmonic is Re(c e^(2 pi i n phase)).
std::complex<double> coefficientOf(Wave wave, int number)
{
    const double nPi = number * std::numbers::pi;
    const bool odd = number % 2 == 1;
    switch (wave) {
    case Wave::Square:
        return odd ? (number % 4 == 1 ? 4 : -4) / nPi : 0;
    case Wave::Saw:
        return {0, 2 / nPi};
    case Wave::Triangle:
        return odd ? -8 / (nPi * nPi) : 0;
    case Wave::Sine:
        break;
    }
    return number == 1 ? 1 : 0;
}

} // namespace

PerWave<double> Blend::gains() const
{
    const double quarter = volume / 4;
    return {{(1 + y) * quarter, (1 - y) * quarter, (1 + x) * quarter, (1 - x) * quarter}};
}

double Blend::valueAt(double turns) const
{
    double sum = 0;
    for (const Wave wave : kWaves) {
        const double shifted = turns + phaseTurns[wave];
        sum += gains()[wave] * shapeAt(wave, static_cast<float>(shifted - std::floor(shifted)));
    }
    return sum;
}

double Blend::harmonic(int number) const
{
    std::complex<double> sum = 0;
    for (const Wave wave : kWaves)
        sum += gains()[wave] * coefficientOf(wave, number) *
               std::polar(1.0, 2 * std::numbers::pi * number * phaseTurns[wave]);
    return std::abs(sum);
}

} // namespace timbrel::studio::morph
