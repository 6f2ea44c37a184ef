#pragma once

#include "editor/page/context.h"
#include "editor/pages/waveset/wave_focus.h"
#include "editor/spectra/spectrum_tools.h"
#include "engine/studio/sources/sieve/amplitudes.h"

#include <QWidget>

class QMenu;

namespace timbrel::editor {

/// The tools and the generator, which act on all selected waveforms.
class WaveTools : public QWidget {
public:
    WaveTools(Context& context, WaveFocus& focus);

private:
    /// Tilt and balance start again from the waveforms as they were, so they can be turned back.
    struct Shaping {
        double dbPerOctave = 0;
        double oddToEven = 0;
        int fromHarmonic = 1;
    };

    QLayout* makeButtons();
    void transform(const QString& label, const std::function<Spectrum(const Spectrum&)>& tool);
    void fillShapeMenu(QMenu& menu);
    void fillAxisMenu(QMenu& menu, const QString& label,
                      void (*tool)(WaveSet&, const spectra::WaveMask&, spectra::Axis));
    void copy() const;
    void paste();
    void reshape();
    void forgetShaping();
    void generate();

    Context& context_;
    WaveFocus& focus_;
    Shaping shaping_;
    std::optional<WaveSet> unshaped_;
    bool isReshaping_ = false;
    studio::sieve::Shape generator_;
    std::mt19937 random_{std::random_device{}()};
};

} // namespace timbrel::editor
