#pragma once

#include "editor/document/document.h"
#include "editor/spectra/wave_grid.h"

namespace timbrel::editor {

/// Which waveforms of the selected patch's WaveSet are being edited, for all parts of the page.
class WaveFocus : public QObject {
    Q_OBJECT

public:
    explicit WaveFocus(Document& document);

    /// Silence while the patch has none.
    const WaveSet& waveSet() const;
    /// The one that is shown. It is always among the selected.
    spectra::WaveAddress cursor() const { return cursor_; }
    const Spectrum& spectrum() const { return waveSet().waveforms[cursor_.index()]; }
    const spectra::WaveMask& selected() const { return selected_; }
    void select(spectra::WaveAddress cursor, const spectra::WaveMask& others = {});

    void editWaveSet(const QString& label, const std::function<void(WaveSet&)>& change);
    /// Gives each selected waveform the spectrum that `make` returns for its index.
    void replaceSelected(const QString& label, const std::function<Spectrum(int index)>& make);

Q_SIGNALS:
    void moved();

private:
    void followPatch();

    Document& document_;
    std::optional<int> patch_;
    spectra::WaveAddress cursor_;
    spectra::WaveMask selected_;
};

/// "Soft", "Medium" or "Hard".
QString layerName(int layer);
/// "F3, soft, waveform 1"
QString describeWave(spectra::WaveAddress address);

/// Where a level stands, 0..1, on a scale that ends 54 dB down.
inline constexpr double kLevelFloorDb = -54;
double decibelHeightOf(double level);

} // namespace timbrel::editor
