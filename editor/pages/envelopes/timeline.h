#pragma once

#include "engine/model/patch.h"

#include <QPolygonF>
#include <QRectF>

namespace timbrel::editor {

/// How long a section that never ends is drawn.
inline constexpr double kHeldMs = 2000;

/// What one envelope does in one section of one note.
struct Stretch {
    Segment segment;
    double startLevel = 0;
    double ms = 0; ///< As drawn.
    bool endless = false;
    bool reached = true; ///< False after an endless section, which only the release follows.

    double levelAt(double elapsedMs) const;
};

PerSection<Stretch> stretchesOf(const Patch& patch, EnvelopeId envelope, double semitonesFromSplit = 0);

/// Lays the four sections across a graph. Time runs evenly within each, but a section's width grows only as
/// the cube root of its length, so that a 5 ms attack and a 5 s decay can both be seen and dragged.
class Timeline {
public:
    /// With `pixelsPerWeight`, keeps that scale for as long as it fits.
    Timeline(const Patch& patch, const QRectF& area, double pixelsPerWeight = 0);

    double pixelsPerWeight() const { return pixelsPerWeight_; }
    double left(SectionId section) const { return edges_[indexOf(section)]; }
    double right(SectionId section) const { return edges_[indexOf(section) + 1]; }
    double pixelsPerMs(SectionId section) const { return (right(section) - left(section)) / ms_[section]; }
    double y(double height) const { return area_.bottom() - height * area_.height(); }

    /// The length that would put the section's end at `x`.
    double lengthEndingAt(SectionId section, double x) const;

    QPolygonF curveOf(const PerSection<Stretch>& stretches, EnvelopeId envelope) const;

private:
    QRectF area_;
    PerSection<double> ms_{};
    std::array<double, kSectionCount + 1> edges_{};
    double pixelsPerWeight_ = 0;
};

} // namespace timbrel::editor
