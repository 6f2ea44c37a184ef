#pragma once

#include "engine/analysis/checkpoint.h"

#include <cstddef>

namespace timbrel::analysis {

/// Runs job 0 to `count` - 1 on all cores. `checkpoint` hears of them on the calling thread only. What it or
/// a job throws stops the others, and is thrown on.
void inParallel(std::size_t count, const std::function<void(std::size_t, const Checkpoint&)>& job,
                const Checkpoint& checkpoint);

} // namespace timbrel::analysis
