#pragma once

#include "engine/model/sound.h"

#include <bitset>

namespace timbrel::editor {

// What the module makes of a patch, worked out by the emulation's own functions.

/// The harmonics that are drawn but that the module prunes, or that lie above its band limit.
std::bitset<kHarmonicCount> droppedHarmonics(const Instrument& instrument, const WavePosition& position);

struct ResponsePoint {
    double hz = 0;
    double db = 0; ///< On the scale of the bands, not of the highest band.
};

struct BodyResponse {
    std::vector<ResponsePoint> points; ///< Thinned for drawing, with every narrow fault kept.
    std::bitset<kBandCount> strays;    ///< It is audibly off the drawn line between this band and the next.
};

BodyResponse moduleResponseOf(const BodyFilter& filter);

} // namespace timbrel::editor
