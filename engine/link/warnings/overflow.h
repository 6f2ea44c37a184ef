#pragma once

#include "engine/module/harmonics.h"

#include <optional>

namespace timbrel::link {

struct Overflow {
    module::TablePosition position;
    int peak = 0; ///< As module::unwrappedPeak() gives it.
};

enum class Wheel : std::uint8_t { AtRest, Anywhere };

/// The highest wavetable peak above `threshold`, over every note, intensity and morph position, and over
/// the pitches that detuning, vibrato and the pitch envelope reach.
std::optional<Overflow> highestPeakAbove(int threshold, const module::PatchWords& patch, Wheel wheel);

} // namespace timbrel::link
