#include "engine/analysis/zone/zone_measure.h"

#include "engine/analysis/signal/distance.h"
#include "engine/analysis/zone/click.h"
#include "engine/analysis/zone/frames.h"
#include "engine/analysis/zone/noise_fit.h"
#include "engine/analysis/zone/sines.h"
#include "engine/analysis/zone/tracks.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace timbrel::analysis {
namespace {

constexpr std::size_t kMostLines = 800;
constexpr double kUsualSpacingHz = 100; // Of partials that are no series.
constexpr float kKeptRangeDb = 78;      // A partial that never comes this near the loudest is left out.
constexpr float kWeighedRangeDb = 72;   // Errors matter less and less towards this far under the loudest.

float powerToDb(float power)
{
    return std::max(10 * std::log10(power + 1e-20F), kSilentDb);
}

/// How much a moment counts: by its length, and more in the attack and less in a long tail.
std::vector<float> importanceOf(std::span<const double> moments)
{
    std::vector<float> weights(moments.size());
    for (std::size_t i = 0; i < moments.size(); ++i) {
        const double length = i == 0 ? moments[1] / 2 : moments[i] - moments[i - 1];
        const double late = moments[i] / kMeasuredSeconds;
        weights[i] = static_cast<float>(length * (1 + 0.04 / (moments[i] + 0.025)) /
                                        (1 + std::min(std::pow(late / 1.2, 8), 3 * late)));
    }
    return weights;
}

WeightedLevels weighed(std::vector<float> power, std::span<const float> importance, float loudestDb,
                       float share)
{
    WeightedLevels levels{std::move(power), {importance.begin(), importance.end()}};
    for (std::size_t i = 0; i < levels.db.size(); ++i) {
        levels.db[i] = powerToDb(levels.db[i]);
        const float underDb = loudestDb - levels.db[i];
        // The loudest moments carry most of the note's energy, and set how loud all the rest seems.
        levels.weights[i] *= share * (std::clamp((kWeighedRangeDb - underDb) / 30, 0.03F, 1.0F) +
                                      std::max(2.5F - underDb / 8, 0.0F));
    }
    return levels;
}

/// The whole sound in broad bands, so that the frames also follow its noise.
std::vector<WeightedLevels> bandLevels(const Table& brief, std::span<const double> moments,
                                       std::span<const float> importance)
{
    constexpr std::size_t joined = 4;
    const float loudestDb = powerToDb(std::ranges::max(brief.cells()));
    std::vector<WeightedLevels> all;
    for (std::size_t band = 0; band < brief.columns(); band += joined) {
        Curve curve{kMelScales[0].stepSeconds(), std::vector<double>(brief.rows())};
        for (std::size_t row = 0; row < brief.rows(); ++row)
            curve.values[row] = std::reduce(&brief[row][band], &brief[row][band] + joined) / joined;
        std::vector<float> power;
        for (const double moment : moments) {
            const double reach = std::min(moment / 8, 0.03);
            const auto part = curve.between(moment - reach, moment + reach);
            power.push_back(
                static_cast<float>(std::reduce(part.begin(), part.end()) / static_cast<double>(part.size())));
        }
        all.push_back(weighed(std::move(power), importance, loudestDb, 2 * joined));
    }
    return all;
}

/// Hum and whine keep their level while a struck note dies. Under a held note only the mains give them away.
bool isRoomTone(const Track& track, std::span<const double> moments, float loudest, bool held)
{
    if (track.line.harmonic || moments.back() < 0.8)
        return false;
    const auto levelsBetween = [&](double from, double to) {
        std::vector<double> levels;
        for (std::size_t i = 0; i < moments.size(); ++i)
            if (moments[i] >= from * moments.back() && moments[i] <= to * moments.back())
                levels.push_back(powerToDb(track.power[i]));
        return levels;
    };
    const std::vector<double> late = levelsBetween(0.5, 1);
    const double levelDb = median(late);
    // A bass string's partial can hold its level for seconds too, but less exactly than a clear hum does.
    const double leewayDb = levelDb > powerToDb(loudest) - 35 ? 0.8 : 2;
    const bool steady = levelDb > kSilentDb + 3 &&
                        quantile(late, 0.8) - quantile(late, 0.2) < 1.25 * leewayDb &&
                        std::abs(median(levelsBetween(0.15, 0.5)) - levelDb) < leewayDb &&
                        median(levelsBetween(0.05, 0.2)) < levelDb + 2.5 * leewayDb;
    const auto isMultipleOf = [&](double mainsHz) {
        return track.line.hz < 10.5 * mainsHz &&
               std::abs(std::remainder(track.line.hz, mainsHz)) < 0.012 * track.line.hz;
    };
    return levelDb < powerToDb(loudest) - 20 && (held ? isMultipleOf(50) || isMultipleOf(60) : steady);
}

std::vector<Line> linesOf(Audio steadied, const ZoneSources& sources)
{
    const double pitchHz = sources.pitch.centreHz;
    if (!sources.held || !sources.harmonic)
        return linesOfStruck(steadied, sources.harmonic ? pitchHz : kUsualSpacingHz);
    const std::vector<Line> lines = linesOfHeld(steadied, pitchHz);
    return sources.pitch.cents.values.empty() ? withRanksParted(steadied, pitchHz, lines) : lines;
}

std::vector<Line> strongestLines(std::vector<Line> lines)
{
    if (lines.size() > kMostLines) {
        std::ranges::sort(lines, std::greater{}, &Line::power);
        lines.resize(kMostLines);
        std::ranges::sort(lines, {}, &Line::hz);
    }
    return lines;
}

struct Chosen {
    double hz = 0;
    WeightedLevels levels;
    double worth = 0;
};

struct ChosenPartials {
    std::vector<Chosen> note; ///< The worthiest first.
    std::vector<Chosen> room;
};

ChosenPartials choosePartials(std::vector<Track> tracks, std::span<const double> moments,
                              std::span<const float> importance, bool held)
{
    float loudest = 0;
    for (const Track& track : tracks)
        loudest = std::max(loudest, std::ranges::max(track.power));
    ChosenPartials chosen;
    for (Track& track : tracks) {
        if (powerToDb(std::ranges::max(track.power)) < powerToDb(loudest) - kKeptRangeDb)
            continue;
        double loudness = 0;
        for (std::size_t i = 0; i < moments.size(); ++i)
            loudness += importance[i] * std::sqrt(std::sqrt(track.power[i]));
        std::vector<Chosen>& kind = isRoomTone(track, moments, loudest, held) ? chosen.room : chosen.note;
        // High partials lie many to a band of hearing, and each matters less.
        const auto share = static_cast<float>(1 / (1 + track.line.hz / 2000));
        kind.push_back({track.line.hz, weighed(std::move(track.power), importance, powerToDb(loudest), share),
                        loudness});
    }
    std::ranges::stable_sort(chosen.note, std::greater{}, &Chosen::worth);
    return chosen;
}

void addPartials(PartialZone& zone, std::span<const Chosen> partials, double pitchHz,
                 std::span<const double> moments, std::span<const std::size_t> frames)
{
    for (const Chosen& partial : partials) {
        zone.ratios.push_back(static_cast<float>(partial.hz / pitchHz));
        const std::vector<float> levels = levelsInFrames(partial.levels, moments, frames);
        for (std::size_t frame = 0; frame < frames.size(); ++frame)
            zone.frames[frame].levelsDb.push_back(std::max(levels[frame], kSilentDb));
    }
}

void addRoom(MelSpectrograms& explained, Audio room)
{
    if (room.samples.empty())
        return;
    const MelSpectrograms heard = melSpectrograms(room.samples);
    for (std::size_t scale = 0; scale < heard.size(); ++scale)
        for (std::size_t band = 0; band < heard[scale].columns(); ++band) {
            // The first rows overhang its start.
            const std::size_t first = std::min<std::size_t>(2, heard[scale].rows() - 1);
            float sum = 0;
            for (std::size_t row = first; row < heard[scale].rows(); ++row)
                sum += heard[scale][row][band];
            for (std::size_t row = 0; row < explained[scale].rows(); ++row)
                explained[scale][row][band] += sum / static_cast<float>(heard[scale].rows() - first);
        }
}

} // namespace

std::size_t framesThatFit(std::size_t partialCount, std::size_t pitchPointCount)
{
    const std::size_t levels = kCompactZoneLevels - std::min<std::size_t>(pitchPointCount, kMaxPitchPoints);
    return std::min<std::size_t>(levels / std::max<std::size_t>(partialCount, 1), kMaxZoneFrames);
}

PartialZone measureZone(const ZoneSources& sources, Detail detail, const Checkpoint& checkpoint)
{
    const double pitchHz = sources.pitch.centreHz;
    const Steadied steadied(sources.note, sources.pitch.cents);
    const MelSpectrograms recorded = melSpectrograms(sources.note.samples);
    const std::optional<Click> click = Click::in(steadied.audio());
    const NoiseFloor floor(click ? click->tail() : steadied.audio(),
                           sources.harmonic ? pitchHz : kUsualSpacingHz);
    checkpoint(0.25);

    const std::vector<double> moments =
        click ? click->momentsUntil(sources.seconds)
              : momentsUntil(sources.seconds, sources.harmonic ? pitchHz : INFINITY);
    const std::vector<float> importance = importanceOf(moments);
    const TrackSources heard{steadied,    floor, recorded[0], sources.room, sources.harmonic ? pitchHz : 0,
                             sources.held};
    std::vector<Track> tracks =
        click ? click->tracks(moments)
              : followLines(strongestLines(linesOf(steadied.audio(), sources)), moments, heard);
    ChosenPartials partials = choosePartials(std::move(tracks), moments, importance, sources.held);
    partials.note.resize(std::min<std::size_t>(partials.note.size(), detail.partials));
    checkpoint(0.6);

    std::vector<WeightedLevels> guides = bandLevels(recorded[0], moments, importance);
    for (const Chosen& partial :
         std::span(partials.note).first(std::min<std::size_t>(partials.note.size(), 128)))
        guides.push_back(partial.levels);
    const std::size_t mostFrames = framesThatFit(partials.note.size(), sources.pitch.cents.values.size());
    const std::vector<std::size_t> frames =
        chooseFrames(guides, moments, std::min<std::size_t>(detail.frames, mostFrames));

    PartialZone zone{.held = sources.held, .pitchStepMs = 1000 * sources.pitch.cents.stepSeconds};
    for (const double cents : sources.pitch.cents.values)
        if (zone.pitchCents.size() < kMaxPitchPoints)
            zone.pitchCents.push_back(static_cast<float>(cents));
    if (zone.pitchCents.empty())
        zone.pitchStepMs = PartialZone{}.pitchStepMs;
    for (const std::size_t frame : frames)
        zone.frames.push_back({.timeMs = static_cast<float>(1000 * moments[frame])});
    addPartials(zone, partials.note, pitchHz, moments, frames);
    checkpoint(0.7);

    // The room's tones are played too, or noise would be fitted in their place.
    PartialZone tonal = zone;
    addPartials(tonal, partials.room, pitchHz, moments, frames);
    MelSpectrograms explained = melSpectrograms(sinesOf(tonal, pitchHz, sources.note.samples.size()));
    addRoom(explained, sources.room);
    checkpoint(0.9);
    fitNoiseBands(zone.frames, recorded, explained, floor);
    // Its tail is too short to show how fast it falls, and would hiss on.
    if (click)
        zone.frames.back().noiseDb = kNoNoise;
    return zone;
}

} // namespace timbrel::analysis
