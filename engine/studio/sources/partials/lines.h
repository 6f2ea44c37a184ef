#pragma once

#include "engine/model/partial_zone.h"

#include <algorithm>
#include <array>

// A line is whatever has a level of its own: a band of noise or a partial. Every array of lines holds the
// bands first, so that one loop serves both, and is padded to whole vectors.

namespace timbrel::studio::partials {

inline constexpr int kWidestVector = 16;
inline constexpr int kFirstPartial = kNoiseBandCount;

/// The partials of one note. Those of blended zones that find no match take a place each.
inline constexpr int kMaxNotePartials = 768;

/// Takes whatever finds no room.
inline constexpr int kSpareLine = kFirstPartial + kMaxNotePartials;

template <typename Value>
struct alignas(64) PerLine : std::array<Value, kSpareLine + kWidestVector> {
};

constexpr int paddedLines(int partialCount)
{
    return kFirstPartial + (partialCount + kWidestVector - 1) / kWidestVector * kWidestVector;
}

/// Decibels at even steps of an octave, with straight lines between and level beyond both ends.
struct OctaveCurve {
    static constexpr int kStepsPerOctave = 24;
    static constexpr int kPoints = 12 * kStepsPerOctave;

    std::array<float, kPoints> db;

    /// `octaves` counts from the first point.
    float at(float octaves) const
    {
        const float place = std::clamp(octaves * kStepsPerOctave, 0.0F, kPoints - 1.01F);
        const auto point = static_cast<std::size_t>(place);
        return db[point] + (db[point + 1] - db[point]) * (place - static_cast<float>(point));
    }
};

/// Where the curves start: a zone's outline in octaves above its note, and the body filter's in hertz.
inline constexpr float kOutlineFirstOctave = -2;
inline constexpr float kBodyFirstHz = 16;

} // namespace timbrel::studio::partials
