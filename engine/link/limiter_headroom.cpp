#include "engine/link/limiter_headroom.h"

#include "engine/link/warnings/limiter_peaks.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/parameters.h"
#include "engine/model/units.h"

#include <algorithm>
#include <cmath>
#include <deque>
#include <mutex>
#include <utility>

namespace timbrel::link {
namespace {

/// Fitted to the Module engine: docs/hardware.md.
constexpr double kClickingPeakDb = 2.4;

/// Covers the estimate's error, and the rare chord that is worse than any of a hundred.
constexpr double kSafeHeadroomDb = 3;

constexpr int kMostGainSteps = 6;

/// The editor asks about the same few patches after every edit, from several threads.
double rememberedPeakOf(const module::PatchWords& words)
{
    constexpr std::size_t kRemembered = 64;
    using Known = std::pair<module::PatchWords, double>;
    static std::mutex mutex;
    static std::deque<Known> recent;
    {
        const std::scoped_lock lock(mutex);
        if (const auto found = std::ranges::find(recent, words, &Known::first); found != recent.end())
            return found->second;
    }
    const double peak = suddenPeakOfChords(words);
    const std::scoped_lock lock(mutex);
    recent.emplace_front(words, peak);
    if (recent.size() > kRemembered)
        recent.pop_back();
    return peak;
}

double tenthsAbove(double db)
{
    return std::ceil(10 * db) / 10;
}

void scaleMix(Envelope& mix, double factor)
{
    const Range times = findParameter<Segment>("timeMs")->spec.range;
    mix.initial *= factor;
    for (Segment& segment : mix.segments) {
        segment.target *= factor;
        segment.targetUp *= factor;
        segment.targetDown *= factor;
        if (segment.shape == Shape::Linear) // Its time is that of the whole way from 0 to 1.
            segment.timeMs = std::min(segment.timeMs / factor, times.high);
    }
}

} // namespace

double limiterHeadroomDb(const Instrument& instrument)
{
    return kClickingPeakDb - gainToDb(std::max(rememberedPeakOf(wordsOf(instrument)), 1e-3));
}

std::optional<double> gainWithoutClicks(Instrument instrument)
{
    constexpr double kCloseEnoughDb = 0.3; // The harmonics move in steps.
    const ParamSpec& spec = findParameter<Patch>("gainDb")->spec;
    double& gainDb = instrument.patch.gainDb;
    for (int step = 0; step < kMostGainSteps; ++step) {
        const double missingDb = kSafeHeadroomDb - limiterHeadroomDb(instrument);
        if (missingDb < kCloseEnoughDb)
            return gainDb;
        gainDb = spec.constrain(-tenthsAbove(missingDb - gainDb));
    }
    return std::nullopt;
}

void makeRoomForChords(Instrument& instrument)
{
    Patch& patch = instrument.patch;
    const double headroomDb = limiterHeadroomDb(instrument);
    if (headroomDb >= 0)
        return;
    const double cutDb = tenthsAbove(kSafeHeadroomDb - headroomDb);
    const auto shifted = [](std::string_view key, double db) {
        return findParameter<Patch>(key)->spec.constrain(std::round(10 * db) / 10);
    };
    patch.gainDb = shifted("gainDb", patch.gainDb - cutDb);
    patch.makeUpDb = shifted("makeUpDb", patch.makeUpDb + cutDb);
    for (const EnvelopeId id : {EnvelopeId::NoiseMix, EnvelopeId::TransientMix})
        if (Envelope& mix = patch.envelopes[id]; mix != defaultEnvelopes()[id])
            scaleMix(mix, dbToGain(-cutDb));
}

} // namespace timbrel::link
