#pragma once

#include "editor/spectra/zone_edits.h"

#include <cstdint>

namespace timbrel::editor {

/// Where times and ratios lie on a picture of a zone, each from 0 to 1. Both scales give the start the most
/// room: that is where the attack and the strong partials are.
struct ZoneAxes {
    static ZoneAxes fitting(const PartialZone& zone);

    double across(double ms) const;
    double msAt(double across) const;
    double up(double ratio) const;
    double ratioAt(double up) const;

    /// Keeps what is at this height where it is. A factor above 1 zooms in.
    void zoom(double factor, double aboutUp);

    double lengthMs = 1000;
    double topRatio = 32;
    double zoomLow = 0; ///< The part of the ratios that is in view.
    double zoomHigh = 1;

    bool operator==(const ZoneAxes&) const = default;
};

/// Pixel values below this are noise, and from it on partials, each from silent up to 0 dB.
inline constexpr int kZoneShades = 128;

/// `width` x `height` pixels, row by row from the top. The noise layer is shown without the partials.
std::vector<std::uint8_t> drawZone(const PartialZone& zone, const ZoneAxes& axes, ZoneLayer layer, int width,
                                   int height);

} // namespace timbrel::editor
