#pragma once

#include <array>

namespace timbrel::studio {

// Elliptic half-band low-passes, as two chains of first-order all-passes that take turns with the samples
// (Valenzuela and Constantinides). The even coefficients make one chain and the odd ones the other. Each
// passes up to the share of the lower rate given here, and stops its mirror image by that many dB.
inline constexpr std::array kSteepestHalfBand{0.032155645, 0.121315319, 0.249157908, 0.394457209, 0.540447376,
                                              0.678349655, 0.807473848, 0.934021959}; // 0.44, 113
inline constexpr std::array kSteepHalfBand{0.054217526, 0.196797970, 0.383087327,
                                           0.573136411, 0.748720944, 0.914293710};               // 0.44, 85
inline constexpr std::array kGentleHalfBand{0.042454710, 0.170739850, 0.393319893, 0.745713589}; // 0.25, 116
inline constexpr std::array kGentlestHalfBand{0.112484668, 0.540805537};                         // 0.125, 94

} // namespace timbrel::studio
