#pragma once

#include "editor/spectra/output_analyser.h"
#include "engine/model/param_spec.h"

#include <QPolygonF>
#include <QRectF>

#include <functional>

class QWidget;

namespace timbrel::editor {

class Context;
class Painter;

/// Decibels against pitch, from 20 Hz to 20 kHz.
struct FrequencyPlot {
    QRectF area;
    Range db{-24, 24};

    double xOf(double hz) const;
    double yOf(double gainDb) const;
    /// How wide the travel of a knob is that spreads frequencies by pitch.
    double pixelsFor(const ParamSpec& frequency) const;
    double pixelsPerDb() const { return area.height() / (db.high - db.low); }

    QPolygonF curveOf(const std::function<double(double hz)>& gainDbAt) const;
    /// The names of the frequencies stand just below the area.
    void paintGrid(Painter& painter) const;
};

/// The spectrum of the output, to stand behind a curve. It listens only while its view is in sight.
class LiveSpectrum {
public:
    /// Repaints `view` while there is sound.
    LiveSpectrum(Context& context, QWidget& view);

    void paint(Painter& painter, const FrequencyPlot& plot) const;

private:
    void listen(const Context& context, QWidget& view);

    spectra::OutputAnalyser analyser_;
    std::vector<double> heights_; ///< 0..1, evenly spaced in pitch. Empty in silence.
};

} // namespace timbrel::editor
