#include "editor/spectra/body_shapes.h"

#include <algorithm>
#include <cmath>

namespace timbrel::spectra {

std::array<double, kBandCount> BodyShape::gainsDb() const
{
    std::array<double, kBandCount> gains{};
    for (int band = 0; band < kBandCount; ++band) {
        double db = floorDb;
        for (const Resonance& resonance : resonances)
            db += resonance.db *
                  std::exp(-std::pow(std::log2(bandHz(band) / resonance.hz) / resonance.octaves, 2));
        gains[band] = std::clamp(std::round(10 * db) / 10, -12.0, 12.0);
    }
    return gains;
}

std::span<const BodyShape> bodyShapes()
{
    static constexpr BodyShape shapes[] = {
        {"Flat"},
        {"Warm", 0, {{{16000, -12, 2.5}}}},
        {"Bright", -6, {{{6000, 9, 2}}}},
        {"Hollow", 0, {{{900, -10, 1}}}},
        {"Nasal", -4, {{{1300, 10, 0.7}}}},
        {"Small wooden box", -6, {{{280, 8, 0.3}, {480, 9, 0.3}, {2600, 9, 0.7}}}},
        {"Large wooden box", -6, {{{100, 10, 0.35}, {200, 9, 0.35}, {1400, 6, 0.8}}}},
        {"Vowel \"ah\"", -11, {{{730, 18, 0.4}, {1150, 14, 0.3}, {2600, 11, 0.35}}}},
        {"Vowel \"ee\"", -11, {{{280, 19, 0.5}, {2300, 15, 0.3}, {3100, 11, 0.3}}}},
        {"Vowel \"oo\"", -11, {{{310, 20, 0.5}, {860, 13, 0.35}, {2300, 4, 0.3}}}},
    };
    return shapes;
}

} // namespace timbrel::spectra
