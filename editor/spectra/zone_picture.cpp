#include "editor/spectra/zone_picture.h"

#include <algorithm>
#include <cmath>

namespace timbrel::editor {
namespace {

/// The ratio at which the scale turns from linear to logarithmic.
constexpr double kKneeRatio = 4;

int shadeOf(float db)
{
    return static_cast<int>((1 - db / kSilentDb) * (kZoneShades - 1));
}

struct RowSpan {
    int first;
    int end;
};

} // namespace

ZoneAxes ZoneAxes::fitting(const PartialZone& zone)
{
    const double lastMs = std::max<double>(zone.frames.back().timeMs, zone.held ? zone.holdEndMs : 0);
    const double heardRatio = noiseEdgeRatio(zone, kNoiseBandCount);
    return {.lengthMs = lastMs > 0 ? std::max(50.0, 1.08 * lastMs) : 2000,
            .topRatio = 1.05 * std::max<double>(heardRatio, zone.ratios.empty() ? 0 : zone.ratios.back())};
}

double ZoneAxes::across(double ms) const
{
    return std::sqrt(std::max(ms, 0.0) / lengthMs);
}

double ZoneAxes::msAt(double across) const
{
    return across > 0 ? across * across * lengthMs : 0;
}

double ZoneAxes::up(double ratio) const
{
    return (std::log1p(ratio / kKneeRatio) / std::log1p(topRatio / kKneeRatio) - zoomLow) /
           (zoomHigh - zoomLow);
}

double ZoneAxes::ratioAt(double up) const
{
    return kKneeRatio * std::expm1(std::lerp(zoomLow, zoomHigh, up) * std::log1p(topRatio / kKneeRatio));
}

void ZoneAxes::zoom(double factor, double aboutUp)
{
    const double span = std::clamp((zoomHigh - zoomLow) / factor, 0.01, 1.0);
    zoomLow = std::clamp(std::lerp(zoomLow, zoomHigh, aboutUp) - aboutUp * span, 0.0, 1 - span);
    zoomHigh = zoomLow + span;
}

std::vector<std::uint8_t> drawZone(const PartialZone& zone, const ZoneAxes& axes, ZoneLayer layer, int width,
                                   int height)
{
    const auto rowAt = [&](double ratio) { return (1 - axes.up(ratio)) * height; };
    const auto inView = [&](double row) {
        return static_cast<int>(std::clamp<double>(std::round(row), 0, height));
    };
    std::vector<RowSpan> bands(kNoiseBandCount);
    for (int band = 0; band < kNoiseBandCount; ++band)
        bands[band] = {inView(rowAt(noiseEdgeRatio(zone, band + 1))),
                       inView(rowAt(noiseEdgeRatio(zone, band)))};
    std::vector<RowSpan> partials;
    partials.reserve(zone.ratios.size());
    for (const float ratio : zone.ratios) {
        // Thick where harmonics are far apart, and one pixel where they crowd.
        const double half = std::clamp(std::round((rowAt(ratio) - rowAt(ratio + 1)) / 3), 1.0, 3.0) / 2;
        partials.push_back({inView(rowAt(ratio) - half), inView(rowAt(ratio) + half)});
    }

    const auto stride = static_cast<std::size_t>(width);
    std::vector<std::uint8_t> pixels(stride * static_cast<std::size_t>(height));
    for (int x = 0; x < width; ++x) {
        const auto shade = [&](RowSpan rows, int value) {
            for (int row = rows.first; row < rows.end; ++row) {
                std::uint8_t& pixel = pixels[row * stride + x];
                pixel = std::max(pixel, static_cast<std::uint8_t>(value));
            }
        };
        const PartialFrame frame = zone.frameAt(axes.msAt((x + 0.5) / width));
        for (std::size_t band = 0; band < bands.size(); ++band)
            shade(bands[band], shadeOf(frame.noiseDb[band]));
        for (std::size_t i = 0; i < partials.size() && layer == ZoneLayer::Partials; ++i)
            if (const int value = shadeOf(frame.levelsDb[i]); value > 0)
                shade(partials[i], kZoneShades + value);
    }
    return pixels;
}

} // namespace timbrel::editor
