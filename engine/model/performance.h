#pragma once

#include <array>
#include <string>
#include <vector>

namespace timbrel {

// What one module holds. A library may go past all of these, and then plays in Studio only.
inline constexpr int kModuleSlotCount = 18;
inline constexpr int kModulePerformanceCount = 8;
inline constexpr int kModulePartCount = 6;
inline constexpr int kProcessorCount = 6;
inline constexpr int kTonesPerProcessor = 4;
inline constexpr int kModuleLowestKey = 21;
inline constexpr int kModuleHighestKey = 108;
inline constexpr int kModuleShortestHaasMs = 1;
inline constexpr int kModuleLongestHaasMs = 25;

inline constexpr int kMaxParts = 16;

/// One patch on one MIDI channel.
struct Part {
    std::string patch; ///< A name in the library, or empty for a channel that plays nothing.
    double volume = 1;
    double pan = 0;
    int lowKey = 0;
    int highKey = 127;
    int transpose = 0; ///< In semitones. The key range is that of the keys pressed, before they are moved.

    bool holds(int key) const { return key >= lowKey && key <= highKey; }

    bool operator==(const Part&) const = default;
};

struct Performance {
    std::string name;
    std::string description{};
    std::vector<Part> parts{};                            ///< By MIDI channel, from 0.
    std::array<int, kProcessorCount> processorChannels{}; ///< The channel, from 0, that each one serves.
    double haasMs = 10;
    /// Notes from any channel go to every part whose range holds them, and controllers to all parts.
    bool keyboardRouting = false;

    bool operator==(const Performance&) const = default;
};

struct PatchSet {
    std::string name;
    std::string description{};
    std::vector<std::string> patches{};      ///< Names in the library, by slot. Repeats are allowed.
    std::vector<std::string> performances{}; ///< Names in the library.
    int performanceBank = 0;
    int patchBank = 1;

    bool operator==(const PatchSet&) const = default;
};

} // namespace timbrel
