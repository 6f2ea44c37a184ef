#include "engine/files/spectral/conversions.h"

#include "engine/link/words/quantise.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace timbrel::files::spectral {
namespace {

using link::toSignedWord;
using link::toWord;
using module::Word;

constexpr double kFullWord = 65535;

/// Rule 3: 100 % of vibrato is about a semitone.
constexpr double kFullVibratoWord = 3897;

Word copied(const Row& row, std::string_view column)
{
    return toWord(row.number(column));
}

Word sourceWord(const Row& row, std::string_view column)
{
    const int source = row.whole(column);
    return source >= 0 && source <= module::kVelocity ? static_cast<Word>(source) : 0;
}

/// Rules 1 and 5.
Word percentWord(double percent)
{
    return toWord(percent * kFullWord / 100);
}

/// Rules 2 and 3.
Word envelopeLevelWord(double percent, int envelope)
{
    return toWord(percent * (envelope == module::kVibratoDepth ? kFullVibratoWord : kFullWord) / 100);
}

/// Rule 4; of low confidence for vibrato.
Word linearDeltaWord(double delta, int envelope)
{
    return toWord(envelope == module::kVibratoDepth && delta > 0
                      ? std::max(1.0, delta * kFullVibratoWord / kFullWord)
                      : delta);
}

/// Rule 6, of low confidence: per cent of the word that it modifies, for each semitone.
module::KeyScale keyScaleFrom(const Row& row, const std::string& column, Word base, int unitsPerWord)
{
    const auto wordFrom = [&](const char* side) {
        return toSignedWord(base * row.number(column + side) * unitsPerWord / 100);
    };
    return {wordFrom("_keyscale_upper"), wordFrom("_keyscale_lower")};
}

/// Rule 10: the highest peak of any waveform.
double peakOf(const StoredLevels& levels)
{
    constexpr int kPoints = 2048;
    using HalfCycle = std::array<double, kPoints / 2>;
    static const std::vector<HalfCycle> sines = [] {
        std::vector<HalfCycle> rows(module::kHarmonics);
        for (int h = 0; h < module::kHarmonics; ++h)
            for (int n = 0; n < kPoints / 2; ++n)
                rows[h][n] = std::sin(2 * std::numbers::pi * (h + 1) * n / kPoints);
        return rows;
    }();
    double peak = kFullWord;
    for (const auto& waveform : levels) {
        if (std::accumulate(waveform.begin(), waveform.end(), 0) <= peak)
            continue;
        HalfCycle sum{};
        for (int h = 0; h < module::kHarmonics; ++h)
            for (int n = 0; n < kPoints / 2; ++n)
                sum[n] += waveform[h] * sines[h][n];
        for (const double value : sum)
            peak = std::max(peak, std::abs(value));
    }
    return peak;
}

bool hasKeyScaling(const module::SectionWords& section)
{
    constexpr module::KeyScale kNone;
    return section.lengthScale != kNone ||
           std::ranges::any_of(section.segments, [&](const module::SegmentWords& segment) {
               return segment.targetScale != kNone || segment.linearScale != kNone ||
                      segment.exponentialScale != kNone;
           });
}

} // namespace

module::HeaderWords headerWordsFrom(const Row& patch)
{
    const bool inHertz = patch.whole("detuning_mode_id") != 0;
    const auto detuneWord = [&](std::string_view column) { // Rule 8.
        return inHertz ? toWord(patch.number(column) * 65536 * 24 / 1e6) : percentWord(patch.number(column));
    };
    return {.oscillators = copied(patch, "active_layers"),
            .randomDetune = percentWord(patch.number("degree_of_random_detuning")),
            .randomPhase = percentWord(patch.number("degree_of_random_phase")),
            .alternateDetune = percentWord(patch.number("degree_of_regular_detuning")),
            .velocityCurve = copied(patch, "pitch_bend_enabled"),
            .glideOn = copied(patch, "portamento_enabled"),
            .glideRate = copied(patch, "portamento_rate"), // Rule 9, of low confidence.
            .legatoOn = copied(patch, "sustain_enabled"),
            .detuneInIncrements = copied(patch, "detuning_mode_id"),
            .detune = {detuneWord("layer0_st_inc_q11_5_detune"), detuneWord("layer1_st_inc_q11_5_detune")},
            .gain = percentWord(patch.number("layer2_st_inc_q11_5_detune")),
            .split = copied(patch, "key_scale_split_note_id")};
}

void readSectionRow(const Row& section, module::SectionWords& words)
{
    words.active = copied(section, "flag_active");
    words.length = copied(section, "end_time_ms");
    words.lengthScale = keyScaleFrom(section, "end_time_ms", words.length, 32);
    words.loopMode = copied(section, "inharmonic_sample_playback_mode_id");
    words.source = copied(section, "inharmonic_sample_id");
}

module::SegmentWords segmentWordsFrom(const Row& config, int envelope)
{
    const Word target = envelopeLevelWord(config.number("depth_env_target"), envelope);
    const Word linearRate = linearDeltaWord(config.number("depth_env_lin_delta"), envelope);
    const Word exponentialRate = percentWord(config.number("depth_env_exp_multiplier"));
    return {.shape = copied(config, "depth_env_type_id"),
            .target = target,
            .targetScale = keyScaleFrom(config, "depth_env_target", target, 1),
            .linearRate = linearRate,
            .exponentialRate = exponentialRate,
            .linearScale = keyScaleFrom(config, "depth_env_lin_delta", linearRate, 32),
            .exponentialScale = keyScaleFrom(config, "depth_env_exp_multiplier", exponentialRate, 32)};
}

module::EnvelopeWords envelopeWordsFrom(const Row& control, int envelope)
{
    return {envelopeLevelWord(control.number("depth_initial_level"), envelope),
            sourceWord(control, "gain_cc_source")};
}

module::LfoWords lfoWordsFrom(const Row& config, int lfo)
{
    const double stepsPerSecond = lfo == module::kTremolo ? 1000 : 100; // Rule 7.
    return {.rate = toWord(config.number("default_wt_inc_q11_5") * 65536 / stepsPerSecond),
            .depthSource = sourceWord(config, "depth_cc_source"),
            .on = copied(config, "enabled"),
            .wave = copied(config, "lfo_wave_type_id"),
            .rateSource = sourceWord(config, "freq_cc_source")};
}

module::WaveSetWords waveSetWordsFrom(const Row& waveSet, const StoredLevels& levels)
{
    module::WaveSetWords words{.intensitySource = sourceWord(waveSet, "intensity_controller_source"),
                               .secondSource = sourceWord(waveSet, "waveform_controller_source"),
                               .mode = copied(waveSet, "timbre_mode")};
    const long divisor = std::lround(peakOf(levels)); // Rule 10.
    for (std::size_t w = 0; w < levels.size(); ++w)
        for (int h = 0; h < module::kHarmonics; ++h)
            words.waveforms[w][h] = static_cast<std::uint8_t>((510 * levels[w][h] + divisor) / (2 * divisor));
    return words;
}

// Rule 11. Rule 12, the slopes, is FilterSlopes::Original, since it has to follow later edits.
std::array<Word, module::kBands> bandWordsFrom(const std::array<int, module::kBands>& levels)
{
    const int highest = std::ranges::max(levels);
    std::array<Word, module::kBands> words{};
    std::ranges::transform(levels, words.begin(), [&](int level) {
        return toWord(highest > 0 ? level * kFullWord / highest : kFullWord);
    });
    return words;
}

// Rule 13.
int volumeByteFrom(std::optional<double> percent)
{
    return std::min<int>(toWord(percent.value_or(100) * 255 / 100), 255);
}

int haasFrom(std::optional<double> delayMs)
{
    return std::clamp<int>(toWord(delayMs.value_or(module::kLongestHaas)), 1, module::kLongestHaas);
}

std::vector<std::string_view> doubtfulRulesOf(const module::PatchWords& patch)
{
    const auto hasLinearVibrato = [](const module::SectionWords& section) {
        const module::SegmentWords& depth = section.segments[module::kVibratoDepth];
        return depth.shape == module::kLinear && depth.linearRate > 0;
    };
    std::vector<std::string_view> rules;
    if (std::ranges::any_of(patch.sections, hasKeyScaling))
        rules.emplace_back("key scaling");
    if (patch.lfos[module::kVibrato].on != 0 && std::ranges::any_of(patch.sections, hasLinearVibrato))
        rules.emplace_back("a linear rise of vibrato");
    if (patch.header.glideOn != 0)
        rules.emplace_back("the portamento rate");
    return rules;
}

} // namespace timbrel::files::spectral
