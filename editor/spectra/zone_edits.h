#pragma once

#include "engine/model/partial_zone.h"

#include <cstdint>
#include <optional>

// Edits to one zone of a PartialSet. They leave it to be tidied.

namespace timbrel::editor {

enum class ZoneLayer : std::uint8_t { Partials, Noise };
enum class Stroke : std::uint8_t { Paint, Erase, Smooth };

/// One touch of the brush.
struct Dab {
    Stroke stroke = Stroke::Paint;
    ZoneLayer layer = ZoneLayer::Partials;
    double fromMs = 0;
    double toMs = 0;
    double lowRatio = 0;
    double highRatio = 0;
    float levelDb = 0; ///< What is painted.
};

/// Adds frames while there is room for them, so that the sound on either side stays as it was.
void applyDab(PartialZone& zone, const Dab& dab);

/// Adds a silent partial, unless one lies between the two ratios or the zone is full.
void providePartial(PartialZone& zone, double ratio, double lowRatio, double highRatio);

/// Adds a frame that changes nothing, unless one is within `reachMs` or the zone is full.
void provideFrame(PartialZone& zone, double timeMs, double reachMs);

int nearestFrame(const PartialZone& zone, double timeMs);
std::optional<int> nearestPartial(const PartialZone& zone, double ratio);

/// Where a band of noise begins, as a ratio to the zone's note.
double noiseEdgeRatio(const PartialZone& zone, double edge);

} // namespace timbrel::editor
