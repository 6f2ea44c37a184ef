#pragma once

#include <functional>

namespace timbrel::analysis {

/// Hears how much of a job is done, from 0 to 1. It may throw to stop the job.
using Checkpoint = std::function<void(double done)>;

} // namespace timbrel::analysis
