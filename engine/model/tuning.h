#pragma once

#include "engine/model/midi.h"

#include <array>

namespace timbrel {

/// The frequency of every key. An unmapped key has 0 and stays silent.
struct Tuning {
    std::array<double, kMidiKeyCount> keyHz = equalTemperament();

    static std::array<double, kMidiKeyCount> equalTemperament()
    {
        std::array<double, kMidiKeyCount> frequencies{};
        for (int key = 0; key < kMidiKeyCount; ++key)
            frequencies[key] = keyToHz(key);
        return frequencies;
    }

    bool operator==(const Tuning&) const = default;
};

} // namespace timbrel
