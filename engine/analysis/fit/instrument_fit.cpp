#include "engine/analysis/fit/instrument_fit.h"

#include "engine/analysis/fit/envelope_fit.h"
#include "engine/analysis/fit/modulation_fit.h"
#include "engine/analysis/fit/wave_set_fill.h"
#include "engine/model/midi.h"
#include "engine/model/units.h"
#include "engine/module/tables.h"

namespace timbrel::analysis {
namespace {

constexpr std::size_t kMostShapingNotes = 6;
constexpr double kTableHeadroom = 0.95;

/// The notes that decide what all share: the loud ones, spread over the keyboard.
std::vector<const HarmonicNote*> shapingNotes(std::span<const HarmonicNote> notes,
                                              std::span<const LayerChoice> layers)
{
    std::vector<const HarmonicNote*> loud;
    for (std::size_t i = 0; i < notes.size(); ++i)
        if (layers[i].layer == kLayerCount - 1)
            loud.push_back(&notes[i]);
    std::ranges::sort(loud, {}, &HarmonicNote::key);
    if (loud.size() <= kMostShapingNotes)
        return loud;
    std::vector<const HarmonicNote*> spread(kMostShapingNotes);
    for (std::size_t i = 0; i < spread.size(); ++i)
        spread[i] = loud[i * (loud.size() - 1) / (spread.size() - 1)];
    return spread;
}

/// The most that the pre-emphasised harmonics of a key can add up to. Past 1 the module's wavetable may wrap.
double tableSum(const Instrument& instrument, int key)
{
    const auto& emphasis = module::tables().emphasis;
    double most = 0;
    for (int corner = 0; corner < kLayerCount * kWaveCount; ++corner) {
        const auto [layer, wave] = std::div(corner, kWaveCount);
        const Spectrum levels = instrument.waveSet.spectrumAt(
            {static_cast<double>(key), layer / (kLayerCount - 1.0), wave / (kWaveCount - 1.0)});
        double sum = 0;
        for (int h = 1; h <= kHarmonicCount && h * keyToHz(key) < module::kHighestFilterHz; ++h) {
            const auto entry = std::min(static_cast<std::size_t>(h * keyToHz(key)) / 16, emphasis.size() - 1);
            sum += levels[h - 1] * emphasis[entry] / 65536.0;
        }
        most = std::max(most, sum);
    }
    return most * dbToGain(instrument.patch.gainDb);
}

/// Turns down just the sectors that need it, so that the others keep the precision of their 8-bit levels.
void keepFromWrapping(Instrument& instrument)
{
    for (int key = kModuleHighestKey; key >= kModuleLowestKey; --key) {
        const auto excess = static_cast<float>(tableSum(instrument, key) / kTableHeadroom);
        for (int index = 0; index < kWaveformCount && excess > 1; ++index)
            if (sectorWeight(index / (kLayerCount * kWaveCount), key) > 0)
                for (float& level : instrument.waveSet.waveforms[index])
                    level /= excess;
    }
}

} // namespace

FittedInstrument fitInstrument(std::span<const HarmonicNote> notes,
                               std::span<const std::optional<int>> velocities, const Checkpoint& checkpoint)
{
    FittedInstrument fitted;
    Instrument& instrument = fitted.instrument;
    const std::vector<LayerChoice> layers = chooseLayers(notes, velocities);
    const std::vector<const HarmonicNote*> shaping = shapingNotes(notes, layers);
    fitEnvelopes(instrument.patch, shaping, [&](double done) { checkpoint(0.9 * done); });
    fitLfos(instrument.patch, shaping);

    std::vector<Waves> waves;
    for (std::size_t i = 0; i < notes.size(); ++i) {
        checkpoint(0.9 + 0.1 * static_cast<double>(i) / notes.size());
        waves.push_back(SpectraFit(notes[i]).under(instrument.patch, SpectraFit::Effort::Full).waves);
        fitted.velocities.push_back(velocityOfLayer(layers[i].layer));
    }
    fillWaveSet(instrument, notes, layers, waves);
    keepFromWrapping(instrument);
    for (Spectrum& spectrum : instrument.waveSet.waveforms)
        for (float& level : spectrum)
            level = std::round(level * 1e5F) / 1e5F; // Short numbers in the file.
    fitNoise(instrument, shaping);
    return fitted;
}

} // namespace timbrel::analysis
