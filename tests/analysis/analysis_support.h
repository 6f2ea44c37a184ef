#pragma once

#include "engine/analysis/analyse.h"
#include "engine/model/error.h"
#include "tests/support/synthetic_note.h"

#include <gtest/gtest.h>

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
