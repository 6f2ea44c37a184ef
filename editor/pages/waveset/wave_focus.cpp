#include "editor/pages/waveset/wave_focus.h"

#include "editor/document/qt_text.h"
#include "engine/model/midi.h"
#include "engine/model/units.h"

#include <utility>

namespace timbrel::editor {

WaveFocus::WaveFocus(Document& document) : document_(document)
{
    connect(&document, &Document::wasReset, this, [this] { patch_.reset(); });
    connect(&document, &Document::changed, this, &WaveFocus::followPatch);
    followPatch();
}

void WaveFocus::followPatch()
{
    if (std::exchange(patch_, document_.selection().patch) == document_.selection().patch)
        return;
    // Start on what a note near middle C plays. Where all waveforms are the same, they stay so until the
    // user picks some: one drawing is then heard on every key.
    const WaveSet& set = waveSet();
    const bool uniform = std::ranges::count(set.waveforms, set.waveforms[0]) == kWaveformCount;
    select({.sector = 2, .layer = set.intensitySource == Controller::Velocity ? kLayerCount - 1 : 0},
           uniform ? ~spectra::WaveMask{} : spectra::WaveMask{});
}

const WaveSet& WaveFocus::waveSet() const
{
    static const WaveSet silence;
    return document_.waveSet() ? *document_.waveSet() : silence;
}

void WaveFocus::select(spectra::WaveAddress cursor, const spectra::WaveMask& others)
{
    cursor_ = cursor;
    selected_ = others;
    selected_.set(cursor.index());
    emit moved();
}

void WaveFocus::editWaveSet(const QString& label, const std::function<void(WaveSet&)>& change)
{
    document_.edit(label, [&](Library& library) {
        if (WaveSet* set = findNamed(library.waveSets, document_.patch().waveSet))
            change(*set);
    });
}

void WaveFocus::replaceSelected(const QString& label, const std::function<Spectrum(int)>& make)
{
    editWaveSet(label, [&](WaveSet& set) {
        for (int index = 0; index < kWaveformCount; ++index)
            if (selected_[index])
                set.waveforms[index] = make(index);
    });
}

QString layerName(int layer)
{
    constexpr const char* names[kLayerCount] = {"Soft", "Medium", "Hard"};
    return names[layer];
}

QString describeWave(spectra::WaveAddress address)
{
    return QString("%1, %2, waveform %3")
        .arg(toQt(keyName(sectorKey(address.sector))), layerName(address.layer).toLower())
        .arg(address.wave + 1);
}

double decibelHeightOf(double level)
{
    return std::clamp(1 - gainToDb(level) / kLevelFloorDb, 0.0, 1.0);
}

} // namespace timbrel::editor
