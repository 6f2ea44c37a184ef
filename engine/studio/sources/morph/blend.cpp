#include "engine/studio/sources/morph/blend.h"

namespace timbrel::studio::morph {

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

} // namespace timbrel::studio::morph
