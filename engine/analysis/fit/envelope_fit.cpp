#include "engine/analysis/fit/envelope_fit.h"

#include "engine/analysis/fit/contour.h"
#include "engine/analysis/fit/spectra_fit.h"
#include "engine/analysis/signal/distance.h"
#include "engine/model/performance.h"
#include "engine/model/units.h"

namespace timbrel::analysis {
namespace {

constexpr int kLeastScaledSemitones = 5;
constexpr double kLevelFloor = 0.02;
constexpr double kLongAfterSeconds = 20;
constexpr double kUsualReleaseMs = 70;
constexpr double kReleaseTimeConstants = 7;

/// The waveforms could take up any error in the amplitude envelope. This share of it counts all the same,
/// so that the envelope which a user goes on to edit is the note's own.
constexpr double kLevelErrorShare = 0.3;

/// A note's level at times that crowd towards its attack.
class LevelFit {
public:
    explicit LevelFit(const HarmonicNote& note) : key_(note.key)
    {
        const double peakDb = std::ranges::max(note.levelDb.values);
        const double end = note.frames.back().centreSeconds;
        for (double seconds = 0.0025; seconds <= end;) {
            const double step = std::clamp(seconds / 6, 0.0025, 0.5);
            const auto around = note.levelDb.between(seconds - step / 2.5, seconds + step / 2.5);
            const double level = dbToGain(median({around.begin(), around.end()}) - peakDb);
            points_.push_back({seconds, level, std::sqrt(step)});
            seconds += step;
        }
        // Nothing else would keep a held note from fading or swelling on after its recording ends.
        if (note.ending.held) {
            const auto last = note.levelDb.between(0.8 * end, end);
            points_.push_back(
                {kLongAfterSeconds + end, dbToGain(median({last.begin(), last.end()}) - peakDb), 1});
        }
    }

    double errorDb(const Patch& patch) const
    {
        const Course course(patch, EnvelopeId::Amplitude, key_);
        std::vector<double> levels;
        double wanted = 0;
        double given = 1e-9;
        for (const Point& point : points_) {
            levels.push_back(course.at(point.seconds));
            wanted += point.weight * point.level;
            given += point.weight * levels.back();
        }
        double error = 0;
        double weight = 1e-9;
        for (std::size_t i = 0; i < levels.size(); ++i) {
            const double ratio =
                (levels[i] * wanted / given + kLevelFloor) / (points_[i].level + kLevelFloor);
            error += points_[i].weight * std::abs(gainToDb(ratio));
            weight += points_[i].weight;
        }
        return error / weight;
    }

private:
    struct Point {
        double seconds;
        double level;
        double weight;
    };
    int key_;
    std::vector<Point> points_;
};

struct Candidate {
    Contour contour{};
    double cost = 0;
};

/// Turns one knob at a time for as long as that helps, with ever finer steps.
Candidate descend(Contour contour, std::span<const Knob> knobs, int rounds,
                  const std::function<double(const Contour&)>& costOf)
{
    Candidate best{contour, costOf(contour)};
    double stride = 0.12;
    for (int round = 0; round < rounds; ++round, stride *= 0.7)
        for (const Knob knob : knobs)
            for (const double sign : {1, -1}) {
                const Range range = rangeOf(knob);
                const double before = best.cost;
                for (bool better = true; better;) {
                    contour = best.contour;
                    contour[knob] = std::clamp(contour[knob] + sign * stride * (range.high - range.low),
                                               range.low, range.high);
                    const double cost = costOf(contour);
                    better = cost < best.cost - 1e-4;
                    if (better)
                        best = {contour, cost};
                }
                if (best.cost < before)
                    break;
            }
    return best;
}

class ContourSearch {
public:
    ContourSearch(Patch& patch, std::span<const HarmonicNote* const> notes, const Checkpoint& checkpoint)
        : patch_(patch), checkpoint_(checkpoint)
    {
        std::vector<double> lengths;
        std::size_t heldCount = 0;
        for (const HarmonicNote* note : notes) {
            levels_.emplace_back(*note);
            spectra_.emplace_back(*note);
            lengths.push_back(1000 * note->frames.back().centreSeconds);
            heldCount += note->ending.held;
        }
        held_ = 2 * heldCount > notes.size();
        bodyMs_ = median(lengths);
        const auto [lowest, highest] = std::ranges::minmax(notes, {}, &HarmonicNote::key);
        patch.splitKey = std::clamp((lowest->key + highest->key) / 2, kModuleLowestKey, kModuleHighestKey);
        keyReach_ = std::max((highest->key - lowest->key) / 2.0, 1.0);

        levelKnobs_ = {Knob::AttackMs, Knob::DecayRatio, Knob::DecayTimeMs, Knob::DecayMs,
                       Knob::SustainTimeMs};
        if (held_)
            levelKnobs_.push_back(Knob::SustainRatio);
        if (highest->key - lowest->key >= kLeastScaledSemitones)
            levelKnobs_.insert(levelKnobs_.end(), {Knob::AttackPerOctave, Knob::DecayPerOctave});
    }

    /// The error has several valleys, mostly by where the decay ends. Each gets a short look, and the best a
    /// long one.
    void run()
    {
        constexpr std::array kDecayShares{0.06, 0.2, 0.5};
        std::vector<Knob> knobs{Knob::MorphInDecay, Knob::MorphSustainMs, Knob::MorphInAttack};
        const auto fullCost = [this](const Contour& contour) { return cost(contour); };
        std::vector<Candidate> starts;
        for (const double share : kDecayShares) {
            starts.push_back(
                descend(levelStart(share * std::min(bodyMs_, 1000 * kMeasuredSeconds)), knobs, 2, fullCost));
            done_ += 0.15;
        }
        knobs.insert(knobs.end(), levelKnobs_.begin(), levelKnobs_.end());
        const Contour& start = std::ranges::min_element(starts, {}, &Candidate::cost)->contour;
        applyContour(patch_, descend(start, knobs, 7, fullCost).contour, held_, keyReach_);
    }

    bool isHeld() const { return held_; }

private:
    Contour levelStart(double decayMs)
    {
        std::vector<Knob> knobs = levelKnobs_;
        std::erase(knobs, Knob::DecayMs);
        std::vector<Candidate> tried;
        for (const double attackMs : {6, 60, 400}) {
            const double decay = std::log2(decayMs);
            Contour start{{std::log2(attackMs), decay, held_ ? 0.0 : -2.0, decay, 0, 10,
                           attackMs > 20 ? 0.2 : 0.02, 0.45, std::log2(2 * bodyMs_), 0, 0}};
            for (const Knob knob : allOf<Knob, kKnobCount>())
                start[knob] = std::clamp(start[knob], rangeOf(knob).low, rangeOf(knob).high);
            tried.push_back(
                descend(start, knobs, 8, [this](const Contour& contour) { return levelCost(contour); }));
        }
        return std::ranges::min_element(tried, {}, &Candidate::cost)->contour;
    }

    double levelCost(const Contour& contour)
    {
        applyContour(patch_, contour, held_, keyReach_);
        double total = 0;
        for (const LevelFit& level : levels_)
            total += level.errorDb(patch_);
        return total;
    }

    double cost(const Contour& contour)
    {
        done_ += (1 - done_) / 300;
        checkpoint_(std::min(done_, 1.0));
        double total = kLevelErrorShare * levelCost(contour);
        for (const SpectraFit& spectra : spectra_)
            total += spectra.under(patch_, SpectraFit::Effort::Rough).errorDb;
        return total;
    }

    Patch& patch_;
    const Checkpoint& checkpoint_;
    std::vector<LevelFit> levels_;
    std::vector<SpectraFit> spectra_;
    std::vector<Knob> levelKnobs_;
    bool held_ = false;
    double bodyMs_ = 0;
    double keyReach_ = 1;
    double done_ = 0;
};

/// Past the end of the recordings, the waveforms are fitted to nothing.
void stopMorphAtTheEnd(Patch& patch, std::span<const HarmonicNote* const> notes)
{
    double reached = 0;
    for (const HarmonicNote* note : notes)
        reached = std::max(reached,
                           Course(patch, EnvelopeId::Morph, note->key).at(note->frames.back().centreSeconds));
    for (Segment& segment : patch.envelopes[EnvelopeId::Morph].segments)
        segment.target = reached;
}

void fitRelease(Patch& patch, std::span<const HarmonicNote* const> notes)
{
    std::vector<double> times;
    for (const HarmonicNote* note : notes)
        if (note->ending.releaseSeconds)
            times.push_back(1000 * *note->ending.releaseSeconds);
    const double timeMs = times.empty() ? kUsualReleaseMs : std::clamp(median(times), 8.0, 600.0);
    patch.envelopes[EnvelopeId::Amplitude].segments[SectionId::Release].timeMs = timeMs;
    patch.sections[SectionId::Release].lengthMs = std::round(kReleaseTimeConstants * timeMs);
}

} // namespace

void fitEnvelopes(Patch& patch, std::span<const HarmonicNote* const> notes, const Checkpoint& checkpoint)
{
    ContourSearch search(patch, notes, checkpoint);
    search.run();
    if (search.isHeld())
        stopMorphAtTheEnd(patch, notes);
    fitRelease(patch, notes);
}

} // namespace timbrel::analysis
