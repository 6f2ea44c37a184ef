#include "engine/analysis/notes/pitch.h"

#include "engine/analysis/notes/strike_note.h"
#include "engine/analysis/notes/sweep.h"
#include "engine/analysis/signal/wobble.h"
#include "engine/model/midi.h"
#include "engine/model/performance.h"
#include "engine/model/units.h"

#include <array>

namespace timbrel::analysis {
namespace {

constexpr double kLongPitchWindowSeconds = 0.25;  // Parts the harmonics of A0.
constexpr double kShortPitchWindowSeconds = 0.04; // Freezes a wide vibrato.
constexpr int kAveragedPitchFrames = 5;
constexpr double kLeastTonalShare = 0.25;
constexpr double kLeastExplainedShare = 0.65;
constexpr double kLeastWideVibratoSemitones = 0.15;
constexpr double kShortestNoteSeconds = 0.06;
constexpr double kHighestBassHz = 150;
constexpr int kInspectedHarmonics = 16;

/// Rumble, and the thump of a hammer far below its string, say nothing about the note.
double powerOfNote(const PowerSpectrum& spectrum, std::span<const Partial> partials)
{
    const double lowHz = partials.empty() ? 0 : std::max(20.0, partials.front().hz / 4);
    return std::max(spectrum.powerBetween(lowHz, spectrum.hzAt(spectrum.power.size())), 1e-30);
}

double tonalShare(const PowerSpectrum& spectrum, std::span<const Partial> partials)
{
    double tonal = 0;
    for (const Partial& partial : partials)
        tonal += partial.amplitude * partial.amplitude;
    return tonal / powerOfNote(spectrum, partials);
}

/// The notes of a consonant chord are harmonics of a root that nobody plays. Unlike a note with a weak
/// fundamental, they leave that root's other harmonics empty.
bool isPhantomRoot(const PowerSpectrum& spectrum, std::span<const Partial> partials,
                   const HarmonicSeries& series)
{
    std::array<double, kInspectedHarmonics + 1> power{};
    for (int h = 1; h <= kInspectedHarmonics; ++h)
        power[h] = spectrum.powerBetween(series.hzOf(h) - series.toleranceHz(h) - spectrum.binHz,
                                         series.hzOf(h) + series.toleranceHz(h) + spectrum.binHz);
    // What lies on a faint root may be the instrument's knock.
    const auto isRoot = [&](const Partial& each) {
        return each.clarity > 0.5 && series.nearestHarmonic(each.hz) == 1 && series.explains(each);
    };
    if (power[1] < std::ranges::max(power) * dbToGain(2 * -15) && std::ranges::none_of(partials, isRoot))
        power[1] = 0;
    const double audible = std::ranges::max(power) * dbToGain(2 * -30);
    const auto sounds = [&](double each) { return each > audible; };
    if (sounds(power[1]))
        return false;

    const auto lowest = std::ranges::find_if(power, sounds) - power.begin();
    const auto count = std::ranges::count_if(power, sounds);
    if (count < (lowest == 2 ? 3 : lowest + 2) || lowest > 6)
        return true;
    if (count < 2 * kInspectedHarmonics / 3 && !(sounds(power[lowest + 1]) && sounds(power[lowest + 2])))
        return true;
    int gaps = 0;
    for (const int prime : {5, 7, 11, 13}) {
        const double beside = std::sqrt(power[prime - 1] * power[prime + 1]);
        gaps += beside > audible / 10 && power[prime] < beside * dbToGain(2 * -18);
    }
    return gaps >= 2;
}

/// A strong partial off the series that has an octave of its own is another note.
bool holdsSecondNote(std::span<const Partial> partials, const HarmonicSeries& series)
{
    const auto isStray = [&](const Partial& each) { return each.clarity > 0.9 && !series.explains(each); };
    for (const Partial& root : partials) {
        const auto isItsOctave = [&](const Partial& each) {
            return isStray(each) && std::abs(each.hz / root.hz - 2) < 0.02;
        };
        if (isStray(root) && root.amplitude > 0.2 * partials.front().amplitude &&
            root.hz < 6 * series.fundamentalHz && std::ranges::any_of(partials, isItsOctave))
            return true;
    }
    return false;
}

bool hasHarmonic(const HarmonicSeries& series, std::span<const Partial> partials, int harmonic)
{
    return std::ranges::any_of(partials, [&](const Partial& each) {
        return series.nearestHarmonic(each.hz) == harmonic && series.explains(each);
    });
}

/// High harmonics lie so close that a cymbal's partials fit some series by chance. Only a bass note can do
/// without its lowest ones.
bool isGrounded(const HarmonicSeries& series, std::span<const Partial> partials)
{
    return hasHarmonic(series, partials, 1) || hasHarmonic(series, partials, 2) ||
           (series.fundamentalHz < kHighestBassHz && series.explainedShare(partials) > 0.85);
}

PitchReading readSpectrum(const PowerSpectrum& spectrum, std::span<const Partial> partials)
{
    if (tonalShare(spectrum, partials) < kLeastTonalShare)
        return {SoundKind::Unpitched};
    const HarmonicSeries series = bestSeries(partials, keyToHz(kModuleLowestKey - 1), 20000);
    if (series.fundamentalHz == 0 || series.fundamentalHz > keyToHz(kModuleHighestKey + 1))
        return {SoundKind::OutOfRange, series.explainedShare(partials) > kLeastExplainedShare &&
                                               series.fundamentalHz < keyToHz(kMidiKeyCount)
                                           ? series
                                           : HarmonicSeries{0, 0}};
    if (series.explainedShare(partials) < kLeastExplainedShare || holdsSecondNote(partials, series) ||
        (series.fundamentalHz >= kHighestBassHz && !isGrounded(series, partials)))
        return {SoundKind::Chord};
    if (!isPhantomRoot(spectrum, partials, series))
        return {SoundKind::Note, series};
    // An organ stop with a fifth is heard an octave under its lowest pipe.
    const bool rootIsHeard = series.explainedShare(partials) > 0.9 && hasHarmonic(series, partials, 2) &&
                             hasHarmonic(series, partials, 3) && hasHarmonic(series, partials, 4);
    return {SoundKind::Chord, rootIsHeard ? series : HarmonicSeries{0, 0}};
}

struct Average {
    PowerSpectrum spectrum;
    std::vector<Partial> partials;
};

Average averageOf(Audio audio)
{
    FrameAnalyser analyser(std::min(kLongPitchWindowSeconds, audio.seconds()), audio.rateHz);
    const double window = analyser.windowSeconds();
    const double step = std::min(window / 2, (audio.seconds() - window) / (kAveragedPitchFrames - 1));
    PowerSpectrum sum = analyser.spectrumAt(audio, window / 2);
    const double firstPower = sum.powerBetween(0, audio.rateHz);
    for (int frame = 1; frame < kAveragedPitchFrames; ++frame) {
        // Later frames are raised towards the first, because the knock of the attack has left them.
        const PowerSpectrum& later = analyser.spectrumAt(audio, window / 2 + frame * step);
        const double gain = std::clamp(firstPower / (later.powerBetween(0, audio.rateHz) + 1e-30), 1.0, 30.0);
        std::ranges::transform(sum.power, later.power, sum.power.begin(),
                               [&](double a, double b) { return a + gain * b; });
    }
    return {sum, findPartials(sum, window)};
}

std::vector<PitchReading> readFrames(Audio audio, double windowSeconds, double stepSeconds,
                                     const Checkpoint& checkpoint)
{
    FrameAnalyser analyser(windowSeconds, audio.rateHz);
    std::vector<PitchReading> readings(static_cast<std::size_t>(audio.seconds() / stepSeconds));
    for (std::size_t i = 0; i < readings.size(); ++i) {
        checkpoint(static_cast<double>(i) / readings.size());
        const PowerSpectrum& spectrum = analyser.spectrumAt(audio, stepSeconds * i);
        readings[i] = readSpectrum(spectrum, findPartials(spectrum, windowSeconds));
    }
    return readings;
}

/// A wide vibrato splits every partial of a long frame, while short frames follow one note up and down.
std::optional<HarmonicSeries> seriesUnderVibrato(Audio audio)
{
    Curve keys{0.01, {}};
    for (const PitchReading& reading :
         readFrames(audio.between(0, 1), kShortPitchWindowSeconds, keys.stepSeconds, [](double) {}))
        keys.values.push_back(reading.kind == SoundKind::Note ? hzToKey(reading.series.fundamentalHz) : 0);
    if (keys.values.empty())
        return {};
    const double middle = median(keys.values);
    const auto strays = [&](double key) { return std::abs(key - middle) > 2; };
    if (middle == 0 || std::ranges::count_if(keys.values, strays) > std::ssize(keys.values) / 6)
        return {};
    std::ranges::replace_if(keys.values, strays, middle);
    if (!findWobble(keys, keys.seconds(), kLeastWideVibratoSemitones))
        return {};
    return HarmonicSeries{keyToHz(middle), 0};
}

Audio loudPartOf(Audio audio)
{
    const double start = audio.secondsToReach(0.4 * audio.peak());
    return audio.between(std::min(start, audio.seconds() - kLongPitchWindowSeconds), audio.seconds());
}

/// Whether at least two overtones lie more exactly on the series than a drum's would by chance.
bool hasOvertones(const HarmonicSeries& series, std::span<const Partial> partials)
{
    return std::ranges::count_if(partials, [&](const Partial& each) {
               const int harmonic = series.nearestHarmonic(each.hz);
               return harmonic > 1 && harmonic < 8 && each.clarity > 0.5 &&
                      std::abs(each.hz / series.hzOf(harmonic) - 1) < 0.008;
           }) >= 2;
}

/// The octave below a struck note may ring along and outlast it, as on a steel drum.
HarmonicSeries seriesOfAttack(Audio loud, const HarmonicSeries& series)
{
    const bool fadesFast =
        loud.between(kLongPitchWindowSeconds, 2 * kLongPitchWindowSeconds).peak() < 0.3 * loud.peak();
    return fadesFast && series.hzOf(2) < keyToHz(kModuleHighestKey)
               ? withoutFaintOctave(series, averageOf(loud.between(0, kLongPitchWindowSeconds)).partials)
               : series;
}

PitchReading readWhole(Audio loud, const Average& average)
{
    const auto& [spectrum, partials] = average;
    const PitchReading reading = readSpectrum(spectrum, partials);
    const double power = powerOfNote(spectrum, partials);
    const auto bellHz =
        bellNoteHz(partials, power, reading.isHarmonic() ? std::optional(reading.series) : std::nullopt);
    if (reading.kind == SoundKind::Note) {
        const bool plain = reading.series.explainedShare(partials) > 0.9;
        return bellHz && !plain ? PitchReading{SoundKind::Bell, {*bellHz, 0}}
                                : PitchReading{SoundKind::Note, seriesOfAttack(loud, reading.series)};
    }
    if (const auto series = seriesUnderVibrato(loud))
        return {SoundKind::Note, *series};
    return bellHz && reading.kind == SoundKind::Chord ? PitchReading{SoundKind::Bell, {*bellHz, 0}} : reading;
}

/// A cracked attack can hide the held note that follows it.
std::optional<PitchReading> readSettled(Audio loud)
{
    const Audio later = loud.between(std::min(0.8, loud.seconds() / 2), loud.seconds());
    if (later.seconds() < 0.5 || later.between(0.3, 0.5).peak() < 0.3 * loud.peak())
        return {};
    const auto [spectrum, partials] = averageOf(later);
    const PitchReading reading = readSpectrum(spectrum, partials);
    return reading.kind == SoundKind::Note && hasOvertones(reading.series, partials) ? std::optional(reading)
                                                                                     : std::nullopt;
}

/// Open strings and tines that ring along outlast a short note, but its attack is its own.
PitchReading readStruck(Audio loud, const Average& whole)
{
    const Average attack = averageOf(loud.between(0, kLongPitchWindowSeconds));
    if (const PitchReading first = readSpectrum(attack.spectrum, attack.partials);
        first.kind == SoundKind::Note && hasOvertones(first.series, attack.partials))
        return {SoundKind::Chord, first.series};
    for (const Average* each : {&attack, &whole})
        if (const auto hz = barNoteHz(each->partials, powerOfNote(each->spectrum, each->partials)))
            return {SoundKind::Bell, {*hz, 0}};
    return {SoundKind::Chord};
}

} // namespace

PitchReading findPitch(Audio audio)
{
    if (audio.seconds() < kShortestNoteSeconds)
        return {SoundKind::TooShort};
    const Audio loud = loudPartOf(audio);
    const Average average = averageOf(loud);
    PitchReading reading = readWhole(loud, average);
    if (const auto sweep = sweepOf(audio))
        return {reading.kind, reading.isHarmonic() ? reading.series : HarmonicSeries{sweep->values.back(), 0},
                true};
    if (!reading.isClear())
        reading = readSettled(loud).value_or(reading);
    if (!reading.isClear() && reading.kind == SoundKind::Chord)
        reading = readStruck(loud, average);
    reading.isDrum = reading.isClear() && !hasOvertones(reading.series, average.partials) &&
                     soundsLikeDrum(audio, reading.series.fundamentalHz);
    return reading;
}

PitchReading pitchNearKey(Audio audio, const PitchReading& found, int key)
{
    constexpr double reach = 0.7;
    if (found.kind == SoundKind::TooShort || found.kind == SoundKind::Unpitched || found.isDrum ||
        (found.isClear() && std::abs(hzToKey(found.series.fundamentalHz) - key) < reach))
        return found;
    const std::vector<Partial> partials = averageOf(loudPartOf(audio)).partials;
    const HarmonicSeries near = bestSeries(partials, keyToHz(key - reach), keyToHz(key + reach));
    // A series far under the note explains anything.
    const bool fits = near.fundamentalHz > 0 && near.explainedShare(partials) > kLeastExplainedShare &&
                      isGrounded(near, partials) && (hasOvertones(near, partials) || found.isHarmonic()) &&
                      (!found.isHarmonic() || near.fundamentalHz > found.series.fundamentalHz / 3.3);
    return fits ? PitchReading{SoundKind::Note, near} : found;
}

std::vector<PitchReading> pitchReadings(Audio audio, double stepSeconds, const Checkpoint& checkpoint)
{
    return readFrames(audio, 0.7 * kLongPitchWindowSeconds, stepSeconds, checkpoint);
}

} // namespace timbrel::analysis
