#pragma once

#include "editor/page/context.h"
#include "editor/spectra/output_analyser.h"

#include <QWidget>

namespace timbrel::editor {

class Painter;

/// The output as an oscilloscope and as a spectrum, side by side. It rests in silence.
class OutputView : public QWidget {
public:
    explicit OutputView(Context& context);

    QSize sizeHint() const override { return {300, 90}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintScope(Painter& painter, const QRectF& area);
    void paintSpectrum(Painter& painter, const QRectF& area);

    Context& context_;
    spectra::OutputAnalyser analyser_;
    double scopeReach_ = 1;
};

/// The peak level of both channels, and how much the limiter is taking off.
class LevelMeter : public QWidget {
public:
    explicit LevelMeter(Context& context);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    std::array<double, 3> lengths_{}; ///< Left, right and limiter, each 0..1.
};

} // namespace timbrel::editor
