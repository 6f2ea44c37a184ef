#include "engine/studio/sources/partials/prepared_zone.h"

#include "engine/model/midi.h"
#include "engine/model/units.h"
#include "engine/studio/ramps.h"

#include <numeric>

namespace timbrel::studio::partials {
namespace {

constexpr float kSlowestTailDbPerSecond = 1.5F;
constexpr float kFastestFallDbPerSecond = 600;

std::vector<float> rowOf(const PartialFrame& frame, int lineCount)
{
    std::vector<float> row(static_cast<std::size_t>(lineCount), kSilentDb);
    std::ranges::copy(frame.noiseDb, row.begin());
    std::ranges::copy(frame.levelsDb, row.begin() + kFirstPartial);
    return row;
}

float powerOfDb(float db)
{
    return db > kSilentDb ? std::exp(db * 0.23025851F) : 0;
}

float totalDb(std::span<const float> row)
{
    return 10 * std::log10(std::transform_reduce(row.begin(), row.end(), 1e-10F, std::plus(), powerOfDb));
}

/// How fast each line falls between two times, by least squares. The last entry is for their total.
std::vector<float> fallsBetween(const PartialZone& zone, int lineCount, double fromMs, double toMs)
{
    constexpr int kReach = 4;
    constexpr float kSumOfSquares = 60;
    std::vector<float> falls(static_cast<std::size_t>(lineCount) + 1);
    const double stepMs = (toMs - fromMs) / (2 * kReach);
    for (int step = -kReach; step <= kReach && stepMs > 0.01; ++step) {
        std::vector<float> row = rowOf(zone.frameAt(fromMs + (step + kReach) * stepMs), lineCount);
        row.push_back(totalDb(row));
        const auto weight = static_cast<float>(-1000 * step / (kSumOfSquares * stepMs));
        for (std::size_t line = 0; line < row.size(); ++line)
            falls[line] += weight * row[line];
    }
    for (float& fall : falls)
        fall = std::clamp(fall, 0.0F, kFastestFallDbPerSecond);
    return falls;
}

void layOutRows(PreparedZone& made)
{
    const PartialZone& zone = *made.zone;
    const auto add = [&](const PartialFrame& frame) {
        const std::vector<float> row = rowOf(frame, made.lineCount);
        made.timesMs.push_back(frame.timeMs);
        made.rowsDb.insert(made.rowsDb.end(), row.begin(), row.end());
    };
    for (const PartialFrame& frame : zone.frames) {
        if (zone.releaseMs > 0 && frame.timeMs >= static_cast<float>(zone.releaseMs)) {
            add(zone.frameAt(zone.releaseMs));
            break;
        }
        add(frame);
    }
}

void measureLines(PreparedZone& made)
{
    const auto count = static_cast<std::size_t>(made.lineCount);
    made.strengths.assign(count, 0);
    made.linePeaksDb.assign(count, kSilentDb);
    made.linePeaksMs.assign(count, 0);
    made.peakDb = kSilentDb;
    for (std::size_t frame = 0; frame < made.timesMs.size(); ++frame) {
        const std::span row(made.row(frame), count);
        made.peakDb = std::max(made.peakDb, totalDb(row));
        for (std::size_t line = 0; line < count; ++line) {
            made.strengths[line] += powerOfDb(row[line]);
            if (row[line] > made.linePeaksDb[line]) {
                made.linePeaksDb[line] = row[line];
                made.linePeaksMs[line] = made.timesMs[frame];
            }
        }
    }
    const float power = std::accumulate(made.strengths.begin(), made.strengths.end(), 1e-20F);
    for (float& strength : made.strengths) {
        strength = std::sqrt(strength / power);
        made.strengthRoots.push_back(std::pow(strength, kBlendRoot));
    }

    made.octaves.assign(count, 0);
    for (int line = 0; line < kFirstPartial + made.partialCount; ++line) {
        const double ratio = line < kFirstPartial ? kNoiseBands.centresHz[line] / keyToHz(made.zone->key)
                                                  : made.zone->ratios[line - kFirstPartial];
        made.octaves[line] = static_cast<float>(std::max(0.0, std::log2(ratio)));
    }
}

void measureFalls(PreparedZone& made)
{
    const PartialZone& zone = *made.zone;
    const double endMs = made.timesMs.back();
    made.tailDbPerSecond = fallsBetween(zone, made.lineCount, endMs / 2, endMs);
    // A line that beats, or has sunk into the room's noise, seems not to fall at all.
    const float least = std::max(kSlowestTailDbPerSecond, 0.6F * made.tailDbPerSecond.back());
    for (float& fall : made.tailDbPerSecond)
        fall = std::max(fall, least);

    constexpr double kReleaseSpanMs = 250;
    const double lastMs = std::min<double>(zone.frames.back().timeMs, endMs + kReleaseSpanMs);
    made.releaseDbPerSecond = fallsBetween(zone, made.lineCount, endMs, lastMs);
    for (float& fall : made.releaseDbPerSecond)
        fall = std::max(fall, made.releaseDbPerSecond.back() / 2);
}

/// A line that has died goes on falling below silence, or a slower decay would lift it onto a plateau.
void continueDeadLines(PreparedZone& made)
{
    const auto count = static_cast<std::size_t>(made.lineCount);
    for (std::size_t line = 0; line < count; ++line) {
        std::size_t dead = made.timesMs.size();
        while (dead > 0 && made.row(dead - 1)[line] <= kSilentDb)
            --dead;
        if (dead == 0 || dead == made.timesMs.size())
            continue;
        const float dbPerMs =
            (made.linePeaksDb[line] - kSilentDb) / (made.timesMs[dead] - made.linePeaksMs[line]);
        for (std::size_t frame = dead; frame < made.timesMs.size(); ++frame)
            made.rowsDb[frame * count + line] -= dbPerMs * (made.timesMs[frame] - made.timesMs[dead]);
        made.tailDbPerSecond[line] = std::max(made.tailDbPerSecond[line], 1000 * dbPerMs);
    }
}

struct OutlinePoint {
    float octave;
    float db;
};

/// The strongest partial near each harmonic, with the gaps of a hollow spectrum bridged.
std::vector<OutlinePoint> outlinePoints(const PreparedZone& made)
{
    std::vector<OutlinePoint> peaks;
    long lastHarmonic = -1;
    for (int i = 0; i < made.partialCount; ++i) {
        const float ratio = made.zone->ratios[i];
        const float strength = made.strengths[kFirstPartial + i];
        if (strength <= 0)
            continue;
        const OutlinePoint point{std::log2(ratio), 20 * std::log10(strength)};
        if (const long harmonic = std::max(1L, std::lround(ratio)); harmonic != lastHarmonic) {
            lastHarmonic = harmonic;
            peaks.push_back(point);
        } else if (point.db > peaks.back().db) {
            peaks.back() = point;
        }
    }
    std::vector<OutlinePoint> points = peaks;
    for (std::size_t i = 1; i + 1 < peaks.size(); ++i)
        points[i].db = std::max(peaks[i].db, std::min(peaks[i - 1].db, peaks[i + 1].db) - 3);
    return points;
}

void traceOutline(PreparedZone& made)
{
    constexpr float kTopFallDbPerOctave = 18;
    const std::vector<OutlinePoint> points = outlinePoints(made);
    for (int i = 0; i < OctaveCurve::kPoints && !points.empty(); ++i) {
        const float octave = kOutlineFirstOctave + static_cast<float>(i) / OctaveCurve::kStepsPerOctave;
        const auto above = std::ranges::upper_bound(points, octave, {}, &OutlinePoint::octave);
        float& db = made.outline.db[i];
        if (above == points.begin()) {
            db = above->db;
            continue;
        }
        const OutlinePoint& below = *(above - 1);
        db = above == points.end()
                 ? below.db - kTopFallDbPerOctave * (octave - below.octave)
                 : between(below.db, above->db, (octave - below.octave) / (above->octave - below.octave));
    }
}

std::vector<float> turnsOf(const PartialZone& zone)
{
    const std::vector<float>& cents = zone.pitchCents;
    const auto reach = static_cast<std::size_t>(std::max(1.0, 40 / zone.pitchStepMs));
    std::vector<float> turns;
    for (std::size_t i = reach; i + reach < cents.size(); ++i) {
        const double ms = static_cast<double>(i) * zone.pitchStepMs;
        const auto [low, high] = std::ranges::minmax(std::span(cents).subspan(i - reach, 2 * reach + 1));
        if (ms >= zone.holdStartMs && ms <= zone.holdEndMs && (cents[i] == low || cents[i] == high))
            turns.push_back(static_cast<float>(ms));
    }
    return turns;
}

} // namespace

const NoiseBands kNoiseBands = [] {
    const double lowestHz = noiseBandEdgeHz(0);
    const double firstWidthHz = noiseBandEdgeHz(1) - lowestHz;
    const double widening = (noiseBandEdgeHz(2) - noiseBandEdgeHz(1)) / firstWidthHz;
    NoiseBands made{.cornerHz = static_cast<float>(firstWidthHz / (widening - 1) - lowestHz),
                    .perNeper = static_cast<float>(1 / std::log(widening))};
    for (int band = 0; band < kNoiseBandCount; ++band)
        made.centresHz[band] = static_cast<float>(noiseBandEdgeHz(band + 0.5));
    return made;
}();

PreparedZone::PreparedZone(PartialZones::Shared shared)
    : zone(std::move(shared)), partialCount(static_cast<int>(zone->ratios.size())),
      lineCount(paddedLines(partialCount)), turnsMs(turnsOf(*zone))
{
    layOutRows(*this);
    lengthMs = zone->held ? zone->holdEndMs : timesMs.back();
    measureLines(*this);
    measureFalls(*this);
    continueDeadLines(*this);
    traceOutline(*this);
}

} // namespace timbrel::studio::partials
