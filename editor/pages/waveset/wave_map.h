#pragma once

#include "editor/pages/waveset/wave_focus.h"
#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// All 75 waveforms: sectors from left to right, layers from the bottom up, and five in each block.
class WaveMap : public Graph {
public:
    WaveMap(Context& context, WaveFocus& focus);

    QRectF cellOf(spectra::WaveAddress address) const;

    QSize minimumSizeHint() const override { return {600, 90}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// What a thumbnail was last drawn from.
    struct Thumbnail {
        Spectrum spectrum{};
        QRgb colour = 0;
        QImage image;
    };

    QRectF grid() const;
    QRectF blockOf(int sector, int layer) const;
    spectra::WaveAddress addressAt(QPointF point) const;
    void paintCell(Painter& painter, spectra::WaveAddress address);
    void paintNotes(Painter& painter) const;

    WaveFocus& focus_;
    spectra::WaveMask kept_; ///< What was selected before a drag that adds to it.
    std::array<Thumbnail, kWaveformCount> thumbnails_;
};

} // namespace timbrel::editor
