#pragma once

#include "engine/analysis/analyse.h"
#include "engine/analysis/set/measurements.h"
#include "engine/model/error.h"
#include "tests/support/synthetic_note.h"

#include <gtest/gtest.h>

#include <cmath>

namespace timbrel::test {

inline constexpr int kTakeRateHz = 22050;

inline files::Recording takeOf(std::vector<float> samples)
{
    return {"take.wav", std::move(samples), kTakeRateHz};
}

/// The notes one after another, each from the end of the release before it.
inline files::Recording takeOf(std::initializer_list<SyntheticNote> notes)
{
    std::vector<float> track;
    for (const SyntheticNote& note : notes)
        mixInto(track, note.render(kTakeRateHz), track.size());
    return takeOf(std::move(track));
}

inline files::Recording chordOf(const std::vector<double>& keys, SyntheticNote note)
{
    std::vector<float> track;
    for (const double key : keys) {
        note.key = key;
        mixInto(track, note.render(kTakeRateHz));
    }
    return takeOf(std::move(track));
}

struct Mode {
    double ratio = 1;
    double level = 1;
};

/// A struck body with these modes, of which the high ones die first.
inline files::Recording strikeOf(double key, std::span<const Mode> modes)
{
    std::vector<float> track;
    for (const Mode& mode : modes)
        mixInto(track, SyntheticNote{.key = key + 12 * std::log2(mode.ratio),
                                     .harmonics = {mode.level},
                                     .gain = 0.1,
                                     .attackSeconds = 0.002,
                                     .decaySeconds = 0.6 / std::sqrt(mode.ratio)}
                           .render(kTakeRateHz));
    return takeOf(std::move(track));
}

/// Noise that dies away, like a snare's.
inline files::Recording hissingHit()
{
    std::vector<float> samples = whiteNoise(kTakeRateHz / 2, 0.5F);
    for (std::size_t i = 0; i < samples.size(); ++i)
        samples[i] *= std::exp(-15.0F * static_cast<float>(i) / kTakeRateHz);
    return takeOf(std::move(samples));
}

/// The notes that a WaveSet would be fitted to.
inline std::vector<analysis::Note> notesIn(const files::Recording& recording, std::optional<int> key = {})
{
    const analysis::Options options{.key = key};
    const auto quiet = [](double) {};
    const auto takes = std::make_shared<const std::vector<analysis::Take>>(
        analysis::hearRecordings({recording}, options, quiet));
    std::vector<analysis::Note> notes;
    for (const auto& each :
         analysis::measureSounds({takes, ""}, selectSounds(*takes, options).sounds, {}, quiet).notes)
        notes.push_back(*each.note);
    return notes;
}

/// The text of the Error that `action` throws, or an empty one.
inline std::string refusalBy(const std::function<void()>& action)
{
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return {};
}

} // namespace timbrel::test
