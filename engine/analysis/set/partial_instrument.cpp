#include "engine/analysis/set/partial_instrument.h"

#include "engine/analysis/set/resonances.h"
#include "engine/model/midi.h"
#include "engine/model/units.h"
#include "engine/studio/sources/partials/parameters.h"
#include "engine/studio/sources/partials/starts.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <set>

namespace timbrel::analysis {
namespace {

constexpr int kSoftLayerVelocity = 40;
constexpr int kLoudLayerVelocity = 100;
constexpr double kZoneLoudnessDb = -9; // That of the factory patches.
constexpr double kRingingReleaseMs = 900;
constexpr double kReleaseLengths = 9; // Time constants, until it is 78 dB down.
constexpr double kLoudnessSeconds = 0.15;
/// Many libraries bring every file to one level, and then only brightness tells a hard note from a soft one.
constexpr double kDbPerOctaveOfBrightness = 15;

struct Strength {
    double loudnessDb = 0;
    double forceDb = 0; ///< Its loudness, and more for a bright sound.
};

double powerOfFrame(const PartialFrame& frame)
{
    const auto add = [](double sum, float db) { return sum + dbToGain(2 * db); };
    return std::accumulate(frame.levelsDb.begin(), frame.levelsDb.end(), 0.0, add) +
           std::accumulate(frame.noiseDb.begin(), frame.noiseDb.end(), 0.0, add);
}

Strength strengthOf(const Note& note)
{
    const PartialZone& zone = note.zone;
    constexpr double stepMs = 10;
    constexpr auto span = static_cast<std::size_t>(1000 * kLoudnessSeconds / stepMs);
    std::vector<double> powers;
    double octaves = 0;
    double total = 1e-30;
    for (int step = 0; step * stepMs <= std::min(zone.frames.back().timeMs, 3000.0F); ++step) {
        const PartialFrame frame = zone.frameAt((step + 0.5) * stepMs);
        powers.push_back(powerOfFrame(frame));
        for (std::size_t i = 0; i < zone.ratios.size(); ++i) {
            const double gain = dbToGain(frame.levelsDb[i]);
            // What lies under the note is knock and rumble, of which a soft note has more.
            const double weight = zone.ratios[i] > 0.8 || !note.pitched ? gain : 0;
            octaves += weight * std::log2(zone.ratios[i] * note.pitchHz);
            total += weight;
        }
    }
    double loudest = 0;
    double running = 0;
    for (std::size_t i = 0; i < powers.size(); ++i) {
        running += powers[i] - (i >= span ? powers[i - span] : 0);
        loudest = std::max(loudest, running / span);
    }
    // A click is not made as loud as a note: its peak would be far higher.
    loudest = std::max(loudest, std::ranges::max(powers) / 2);
    for (const PartialFrame& frame : zone.frames)
        loudest = std::max(loudest, powerOfFrame(frame) / 4);
    const double loudnessDb = gainToDb(std::sqrt(loudest)) + zone.gainDb;
    return {loudnessDb, zone.gainDb + kDbPerOctaveOfBrightness * octaves / total};
}

/// Spreads one key's notes, the weakest first, from soft to loud, around those that were given a velocity.
void chooseVelocities(std::span<const std::size_t> layers, std::span<const PlacedNote> notes,
                      std::span<PartialZone> zones)
{
    std::set<int> taken;
    for (const std::size_t index : layers)
        if (notes[index].velocity)
            taken.insert(zones[index].velocity = *notes[index].velocity);
    const auto gaps = static_cast<int>(layers.size()) - 1;
    const int softest = std::max(kSoftLayerVelocity - 5 * std::max(gaps - 2, 0), 1);
    for (int rank = gaps; rank >= 0; --rank) {
        if (notes[layers[rank]].velocity)
            continue;
        int velocity =
            kLoudLayerVelocity - (kLoudLayerVelocity - softest) * (gaps - rank) / std::max(gaps, 1);
        if (taken.contains(velocity) && velocity - kSoftLayerVelocity > 20 &&
            !taken.contains(kSoftLayerVelocity))
            velocity = kSoftLayerVelocity;
        for (int tries = 0; taken.contains(velocity) && tries < 127; ++tries)
            velocity = velocity > 1 ? velocity - 1 : 127;
        taken.insert(zones[layers[rank]].velocity = velocity);
    }
}

using NotesByKey = std::map<int, std::vector<std::size_t>>;

/// Every key is equally loud. The velocity curve makes a soft layer quieter, and the layer adds what more the
/// recordings usually drop by, so that no key stands out for an uneven take.
void levelKeys(std::span<PartialZone> zones, std::span<const Strength> strengths, const NotesByKey& byKey)
{
    std::map<int, std::vector<double>> dropsDb;
    for (const auto& [key, layers] : byKey) {
        const std::size_t top =
            std::ranges::max(layers, {}, [&](std::size_t i) { return zones[i].velocity; });
        for (const std::size_t i : layers) {
            const double curveDb =
                gainToDb(moduleVelocityGain(zones[i].velocity) / moduleVelocityGain(zones[top].velocity));
            dropsDb[zones[i].velocity].push_back(
                std::min(strengths[i].loudnessDb - strengths[top].loudnessDb - curveDb, 0.0));
        }
    }
    for (std::size_t i = 0; i < zones.size(); ++i)
        zones[i].gainDb += kZoneLoudnessDb - strengths[i].loudnessDb + median(dropsDb[zones[i].velocity]);
}

/// The patch's release must leave room for those that were recorded, and lets a bell ring.
void setRelease(Patch& patch, std::span<const PlacedNote> notes)
{
    Segment& release = patch.envelopes[EnvelopeId::Amplitude].segments[SectionId::Release];
    std::vector<double> timesMs;
    for (const PlacedNote& placed : notes) {
        const Note& note = *placed.note;
        const double recordedMs = note.zone.releaseMs > 0 ? 3000 * note.ending.releaseSeconds.value_or(0) : 0;
        timesMs.push_back(note.rings ? kRingingReleaseMs
                                     : std::clamp(recordedMs, release.timeMs, kRingingReleaseMs));
    }
    release.timeMs = std::round(median(timesMs));
    patch.sections[SectionId::Release].lengthMs = kReleaseLengths * release.timeMs;
}

/// A kit keeps its balance.
void levelKit(std::span<PartialZone> zones, std::span<const Strength> strengths)
{
    const double loudestDb = std::ranges::max(strengths, {}, &Strength::loudnessDb).loudnessDb;
    for (PartialZone& zone : zones)
        zone.gainDb += kZoneLoudnessDb - loudestDb;
}

} // namespace

Instrument partialInstrumentOf(std::span<const PlacedNote> notes, ZoneLayout layout)
{
    std::vector<PartialZone> zones;
    std::vector<Strength> strengths;
    NotesByKey byKey;
    for (const PlacedNote& placed : notes) {
        byKey[placed.key].push_back(zones.size());
        PartialZone& zone = zones.emplace_back(placed.note->zone);
        // A kit's sounds are not brought into tune.
        if (layout == ZoneLayout::Kit)
            for (float& ratio : zone.ratios)
                ratio *= static_cast<float>(placed.note->pitchHz / keyToHz(placed.key));
        zone.key = placed.key;
        strengths.push_back(strengthOf(*placed.note));
    }
    for (auto& [key, layers] : byKey) {
        std::ranges::stable_sort(layers, {}, [&](std::size_t i) { return strengths[i].forceDb; });
        chooseVelocities(layers, notes, zones);
    }
    if (layout == ZoneLayout::Kit)
        levelKit(zones, strengths);
    else
        levelKeys(zones, strengths, byKey);
    std::ranges::for_each(zones, [](PartialZone& zone) { normalise(zone); });

    Instrument instrument =
        studio::partials::plainInstrument({.layout = layout, .zones = PartialZones(std::move(zones))});
    if (layout == ZoneLayout::Kit)
        return instrument;
    setRelease(instrument.patch, notes);
    if (const double anchor = anchorOf(instrument.partialSet.zones); anchor > 0)
        instrument.patch.sourceValues.emplace(specOf(studio::partials::Param::FormantHold).key, anchor);
    return instrument;
}

} // namespace timbrel::analysis
