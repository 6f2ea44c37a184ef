#pragma once

#include <QString>

#include <cmath>

namespace timbrel::editor {

/// Of a ratio of small whole numbers.
inline int denominatorOf(double fraction)
{
    int denominator = 1;
    while (std::abs(std::remainder(fraction * denominator, 1)) > 1e-6)
        ++denominator;
    return denominator;
}

/// "-7/4", or "2" for a whole number.
inline QString fractionText(double fraction)
{
    const int denominator = denominatorOf(fraction);
    const QString numerator = QString::number(std::lround(fraction * denominator));
    return denominator == 1 ? numerator : numerator + '/' + QString::number(denominator);
}

} // namespace timbrel::editor
