#include "engine/analysis/fit/wave_set_fill.h"

#include "engine/model/units.h"

namespace timbrel::analysis {
namespace {

constexpr double kLeastLayerGapDb = 4;
constexpr double kUnevennessDbPerSemitone = 0.75; // No instrument is equally loud on every key.
constexpr double kPeakLoudness = 0.36;
constexpr int kSectorSemitones = sectorKey(1) - sectorKey(0);
constexpr int kCorrectionRounds = 12;
constexpr float kMostCorrection = 3;
constexpr float kTinyLevel = 1e-6F;

/// One harmonic of one waveform, on a key where it was recorded.
struct KeyLevel {
    int key;
    float level;
};
using PerSector = std::array<float, kSectorCount>;

/// Straight lines between the known levels, which are sorted by key, and level beyond both ends.
float levelOnKey(std::span<const KeyLevel> known, int key)
{
    const auto above = std::ranges::lower_bound(known, key, {}, &KeyLevel::key);
    if (above == known.begin() || above == known.end())
        return (above == known.end() ? known.back() : known.front()).level;
    const KeyLevel& below = *std::prev(above);
    return std::lerp(below.level, above->level,
                     static_cast<float>(key - below.key) / (above->key - below.key));
}

/// A note between two sectors is heard as their blend, so the sectors are corrected until that blend fits.
PerSector sectorLevels(std::span<const KeyLevel> known)
{
    PerSector first{};
    for (int sector = 0; sector < kSectorCount; ++sector)
        first[sector] = levelOnKey(known, sectorKey(sector)) + kTinyLevel;
    PerSector levels = first;
    for (int round = 0; round < kCorrectionRounds && known.size() > 1; ++round) {
        PerSector miss{};
        PerSector support{};
        for (const KeyLevel& each : known) {
            float blend = 0;
            for (int sector = 0; sector < kSectorCount; ++sector)
                blend += sectorWeight(sector, each.key) * levels[sector];
            for (int sector = 0; sector < kSectorCount; ++sector) {
                const float share = sectorWeight(sector, each.key) * levels[sector] / blend;
                miss[sector] += share * std::log((each.level + kTinyLevel) / blend);
                support[sector] += share;
            }
        }
        for (int sector = 0; sector < kSectorCount; ++sector)
            levels[sector] = std::clamp(levels[sector] * std::exp(miss[sector] / (support[sector] + 0.1F)),
                                        first[sector] / kMostCorrection, first[sector] * kMostCorrection);
    }
    return levels;
}

struct PlacedWaves {
    int key;
    const Waves* waves;
    float gain;
};

void fillLayer(WaveSet& waveSet, int layer, std::vector<PlacedWaves> placed)
{
    std::ranges::sort(placed, {}, &PlacedWaves::key);
    std::vector<KeyLevel> known(placed.size());
    for (int wave = 0; wave < kWaveCount; ++wave)
        for (int h = 0; h < kHarmonicCount; ++h) {
            std::ranges::transform(placed, known.begin(), [&](const PlacedWaves& each) {
                return KeyLevel{each.key, each.gain * (*each.waves)[wave][h]};
            });
            const PerSector levels = sectorLevels(known);
            for (int sector = 0; sector < kSectorCount; ++sector)
                waveSet.at(sector, layer, wave)[h] = levels[sector];
        }
}

void blendLayer(WaveSet& waveSet, int layer, int from, int to)
{
    for (int sector = 0; sector < kSectorCount; ++sector)
        for (int wave = 0; wave < kWaveCount; ++wave)
            std::ranges::transform(waveSet.at(sector, from, wave), waveSet.at(sector, to, wave),
                                   waveSet.at(sector, layer, wave).begin(),
                                   [](float a, float b) { return (a + b) / 2; });
}

} // namespace

float sectorWeight(int sector, int key)
{
    const int inside = std::clamp(key, sectorKey(0), sectorKey(kSectorCount - 1));
    return std::max(1 - static_cast<float>(std::abs(inside - sectorKey(sector))) / kSectorSemitones, 0.0F);
}

std::vector<LayerChoice> chooseLayers(std::span<const HarmonicNote> notes,
                                      std::span<const std::optional<int>> velocities)
{
    std::vector<LayerChoice> choices(notes.size());
    double widest = kLeastLayerGapDb;
    for (std::size_t i = 0; i < notes.size(); ++i)
        for (const HarmonicNote& other : notes) {
            const double allowance = kUnevennessDbPerSemitone * std::abs(other.key - notes[i].key);
            choices[i].quieterDb = std::max(choices[i].quieterDb, other.peakDb - notes[i].peakDb - allowance);
            widest = std::max(widest, choices[i].quieterDb);
        }
    for (LayerChoice& choice : choices)
        if (choice.quieterDb < kLeastLayerGapDb)
            choice = {};
        else
            choice.layer = choice.quieterDb > 0.75 * widest ? 0 : 1;
    for (std::size_t i = 0; i < velocities.size(); ++i)
        if (const std::optional<int> velocity = velocities[i])
            choices[i].layer =
                static_cast<int>(std::lround(intensityOfVelocity(*velocity) * (kLayerCount - 1) - 0.1));
    // The other layers are filled from the top one, so the loudest that there is takes its place.
    const int top = std::ranges::max(choices, {}, &LayerChoice::layer).layer;
    for (LayerChoice& choice : choices)
        if (choice.layer == top)
            choice = {};
    return choices;
}

int velocityOfLayer(int layer)
{
    constexpr std::array<int, kLayerCount> velocities{1, 51, 100};
    return velocities[layer];
}

void fillWaveSet(Instrument& instrument, std::span<const HarmonicNote> notes,
                 std::span<const LayerChoice> layers, std::span<const Waves> fitted)
{
    constexpr int kTop = kLayerCount - 1;
    std::array<std::vector<PlacedWaves>, kLayerCount> placed;
    for (std::size_t i = 0; i < notes.size(); ++i) {
        // Velocity supplies part of the drop to a softer layer; the waveforms hold the rest.
        const double velocityDb = gainToDb(moduleVelocityGain(velocityOfLayer(kTop)) /
                                           moduleVelocityGain(velocityOfLayer(layers[i].layer)));
        const double gainDb = std::min(velocityDb - layers[i].quieterDb, 0.0) - notes[i].peakDb;
        placed[layers[i].layer].push_back({notes[i].key, &fitted[i], static_cast<float>(dbToGain(gainDb))});
    }

    WaveSet& waveSet = instrument.waveSet;
    fillLayer(waveSet, kTop, placed[kTop]);
    fillLayer(waveSet, 0, placed[placed[0].empty() ? kTop : 0]);
    if (placed[1].empty())
        blendLayer(waveSet, 1, 0, kTop);
    else
        fillLayer(waveSet, 1, placed[1]);
    waveSet.intensitySource = Controller::Velocity;

    float highest = kTinyLevel;
    for (const Spectrum& spectrum : waveSet.waveforms)
        highest = std::max(highest, std::ranges::max(spectrum));
    for (Spectrum& spectrum : waveSet.waveforms)
        for (float& level : spectrum)
            level /= highest;
    instrument.patch.gainDb = std::clamp(std::floor(10 * gainToDb(kPeakLoudness * highest)) / 10, -24.0, 0.0);
}

} // namespace timbrel::analysis
