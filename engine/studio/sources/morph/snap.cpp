#include "engine/studio/sources/morph/snap.h"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <limits>

namespace timbrel::studio::morph {
namespace {

constexpr Degrees only(std::initializer_list<int> degrees)
{
    unsigned mask = 0;
    for (const int degree : degrees)
        mask |= 1U << degree;
    return static_cast<Degrees>(mask);
}

} // namespace

Degrees degreesOf(Scale scale, Degrees custom)
{
    switch (scale) {
    case Scale::Major:
        return only({0, 2, 4, 5, 7, 9, 11});
    case Scale::Minor:
        return only({0, 2, 3, 5, 7, 8, 10});
    case Scale::Jazz:
        return only({0, 3, 5, 6, 7, 10, 11});
    case Scale::Custom:
        return custom != 0 ? custom : kAllDegrees;
    case Scale::Chromatic:
        break;
    }
    return kAllDegrees;
}

double keyNoteHz(int key, double a4Hz)
{
    return a4Hz * std::exp2((key - kKeyOfA) / 12.0);
}

double snapped(double hz, Degrees degrees, double keyHz)
{
    const double keyBelow = keyHz * std::exp2(std::floor(std::log2(hz / keyHz)));
    double nearest = hz;
    double smallestRatio = std::numeric_limits<double>::max();
    for (int degree = 0; degree < kDegreeCount; ++degree) {
        if ((degrees >> degree & 1) == 0)
            continue;
        for (const double octave : {0.5, 1.0, 2.0}) {
            const double candidate = keyBelow * octave * kDegreeRatios[degree];
            if (const double ratio = std::max(candidate / hz, hz / candidate); ratio < smallestRatio) {
                smallestRatio = ratio;
                nearest = candidate;
            }
        }
    }
    return nearest;
}

} // namespace timbrel::studio::morph
