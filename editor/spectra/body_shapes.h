#pragma once

#include "engine/model/body_filter.h"

#include <span>
#include <string_view>

namespace timbrel::spectra {

/// A starting point for a body filter: up to three bell-shaped resonances over a level floor.
struct BodyShape {
    struct Resonance {
        double hz = 1000;
        double db = 0;
        double octaves = 1; ///< From the centre to where about a third is left.
    };

    std::string_view label;
    double floorDb = 0;
    std::array<Resonance, 3> resonances{};

    std::array<double, kBandCount> gainsDb() const;
};

std::span<const BodyShape> bodyShapes();

} // namespace timbrel::spectra
