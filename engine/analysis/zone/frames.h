#pragma once

#include <span>
#include <vector>

namespace timbrel::analysis {

/// A level over the moments of a note, and how much an error matters at each.
struct WeightedLevels {
    std::vector<float> db;
    std::vector<float> weights;
};

/// The moments, at most `mostFrames` of them, between which straight lines follow all the levels best.
std::vector<std::size_t> chooseFrames(std::span<const WeightedLevels> levels, std::span<const double> moments,
                                      std::size_t mostFrames);

/// The level in each frame that brings the lines between them closest to all the moments.
std::vector<float> levelsInFrames(const WeightedLevels& levels, std::span<const double> moments,
                                  std::span<const std::size_t> frames);

} // namespace timbrel::analysis
